import { after, ghostInput, mixerOf, pause, recordReplay, replayTicks, resume } from 'frusta/game';
import { expect, test } from 'vitest';
import { formatTime, Run, runGame } from '../../scenes/games/shell/index.ts';
import { start } from './support.ts';

/** Walk ten steps to the right within a second. */
function race(engine, version?) {
  runGame(engine, {
    ...{ name: 'race', title: 'Race', tagline: '', keys: [], accent: 'gold', better: 'lower' },
    formatScore: formatTime,
    keepsGhost: true,
    version,
    build(run) {
      const runner = engine.spawn({ name: 'runner' });
      after(engine, 1, () => run.lose());
      engine.systems.add('walk', ({ input }) => {
        if (run.state === 'playing') runner.position = [runner.position[0] + input.value('right'), 0, 0];
        if (runner.position[0] >= 10) run.win(run.seconds);
      });
      return { runner };
    },
  });
}

test('a pause stops the clock, the timers and the picture, and spares the systems that are named', async () => {
  const game = await start();
  const { engine } = game;
  const log = [];
  const top = engine.spawn({ spin: [0, 50, 0] });
  after(engine, 0.1, () => log.push('timer'));
  engine.systems.add('menu', () => log.push('menu'));
  engine.systems.enable('orbit', false);
  game.step(2);
  pause(engine, { except: ['menu'] });
  engine.advance(0.09);
  engine.draw();
  expect([engine.time.ticks, engine.time.seconds, engine.time.lag]).toEqual([2, 0.04, 0]);
  expect([top.rotation[1], log]).toEqual([expect.closeTo(2), Array(7).fill('menu')]);
  resume(engine);
  expect(game.until(() => log.includes('timer'))).toBe(3);
  pause(engine);
  game.step().engine.reset();
  expect(engine.systems.list().flatMap(({ name, enabled }) => (enabled ? [] : [name]))).toEqual(['orbit']);
  expect(() => pause(engine, { except: ['absent'] })).toThrow(/no system "absent"/);
});

test('a game goes through its states, and keeps only a better score', async () => {
  const game = await start(race);
  const run = () => Run.of(game.engine);
  game.step(100);
  const states = [run().state];
  for (const control of ['TouchTap', 'KeyP', 'PadStart']) {
    game.tap(control).step();
    states.push(run().state);
  }
  expect(states).toEqual(['title', 'playing', 'paused', 'playing']);
  game.until(() => run().state === 'lost');
  game.tap('Space');
  expect([run().state, run().seconds]).toEqual(['lost', 1]);

  const results = [5, 0, 9].map((wait) => {
    game.tap('KeyR').step(wait).hold('ArrowRight', 10);
    return [run().state, run().best, run().end.isBest];
  });
  expect(results).toEqual([
    ['won', undefined, true],
    ['won', 0.3, true],
    ['won', 0.2, false],
  ]);
  expect(mixerOf(game.tap('KeyM').engine).muted).toBe(true);
});

test('holding the restart key restarts once, and other keys stay held', async () => {
  const { engine } = (await start(race)).hold(['KeyR', 'KeyD']).step(6);
  expect([engine.time.ticks, engine.find('runner').position[0]]).toEqual([5, 5]);
});

test('a replay goes through pauses and restarts, and the ghost leaves them out', async () => {
  const game = await start(race);
  const recording = recordReplay(game.engine);
  game.tap('Space').hold('KeyD', 3).tap('KeyR').hold('KeyD').step(4).tap('KeyP').step(30).tap('KeyP').step(9);
  const replayed = (await start(race)).play(recording.stop());
  expect(Run.of(replayed.engine).end).toEqual({ state: 'won', seconds: 0.2, score: 0.2, note: '', isBest: true });

  const { ghost } = Run.of(game.tap('KeyR').engine);
  const input = ghostInput(ghost);
  input.latch();
  expect([replayTicks(ghost), input.value('right')]).toEqual([10, 1]);
});

test("a run carries the game's own state, and a score or a ghost of another version is not used", async () => {
  const { engine } = (await start(race)).tap('Space').hold('KeyD', 10);
  expect(Run.of(engine).data.runner.position).toEqual([10, 0, 0]);
  const stored = [2, 1].map((version) => {
    engine.reset();
    race(engine, version);
    return [Run.of(engine).best, Run.of(engine).ghost !== undefined];
  });
  expect(stored).toEqual([
    [undefined, false],
    [0.2, true],
  ]);
});

test('times round before they are split', () => {
  expect([0, 9.5, 59.999, 67.42].map(formatTime)).toEqual(['0:00.00', '0:09.50', '1:00.00', '1:07.42']);
});
