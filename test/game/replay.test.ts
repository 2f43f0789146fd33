import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { box } from 'frusta';
import { burst, ghostInput, playReplay, readReplay, recordReplay, replayTicks, tween } from 'frusta/game';
import { expect, test } from 'vitest';
import { litPixels, start } from './support.ts';

const FIXTURE = new URL('fixtures/version-1.replay.json', import.meta.url);

function scene(engine) {
  const ship = engine.spawn({ mesh: box(), material: { emission: 'tomato' }, freeFlight: {} });
  const sparks = engine.spawn({ parent: ship, particles: { rate: 80, speed: [1, 3], sizes: [0.6] } });
  tween(engine.spawn({ mesh: box(), billboard: 'screen' }), { position: [2, 1, -6] }, { seconds: 3 });
  engine.spawn({ camera: {}, follow: { target: ship, turn: 'heading' } });
  engine.systems.add('fire', ({ input }) => input.pressed('confirm') && burst(sparks, 30));
}

test('a replay gives the same world and pixels at any frame rate, whatever the player does meanwhile', async () => {
  const game = await start(scene);
  const { engine } = game;
  const recording = recordReplay(engine, { data: { seed: 3 } });
  game.hold(['KeyW', 'KeyJ'], 20).tap('Space').tap('Space');
  engine.input.bind({ up: ['KeyR'] });
  engine.input.move('MouseX', 33.3);
  game.hold(['KeyR', 'Mouse0'], 28);
  const replay = readReplay({ name: 'run.json', bytes: new TextEncoder().encode(JSON.stringify(recording.stop())) });
  expect([replayTicks(replay), replay.spans.length, replay.data]).toEqual([50, 5, { seed: 3 }]);
  const outcome = () => [engine.camera.worldMatrix, engine.render()];
  const expected = outcome();
  expect(litPixels(expected[1])).toBeGreaterThan(100);

  for (const rate of [7, 60, 144]) {
    engine.reset();
    scene(engine);
    engine.input.bind({ forward: ['KeyP'] });
    const playback = playReplay(engine, replay);
    for (let frame = 0; frame < rate; frame++) {
      engine.input.press('KeyD');
      engine.advance(1 / rate);
      engine.draw();
    }
    expect(playback.done).toBe(true);
    expect(outcome()).toEqual(expected);
    expect(game.step().engine.input.held('right')).toBe(true);
  }
});

test('any run of events is replayed tick for tick, from wherever the recording began', async () => {
  const { engine } = await start();
  const event = fc.tuple(fc.constantFrom('Space', 'Enter', 'KeyW'), fc.constantFrom(0, 0, 0.3, 1));
  const read = (input) =>
    ['confirm', 'forward', 'Space'].map((name) => [input.value(name), input.pressed(name), input.released(name)]);
  const run = (events) => {
    for (const [control, value] of events) engine.input.press(control, value);
    engine.step();
    return read(engine.input);
  };
  fc.assert(
    fc.property(fc.array(fc.array(event, { maxLength: 3 }), { minLength: 2 }), ([first, ...ticks]) => {
      run(first);
      const recording = recordReplay(engine);
      const seen = ticks.map(run);
      const ghost = ghostInput(
        readReplay({ name: 'run', bytes: new TextEncoder().encode(JSON.stringify(recording.stop())) }),
      );
      expect(ticks.map(() => ghost.latch() ?? read(ghost))).toEqual(seen);
    }),
    { seed: 6, numRuns: 200 },
  );
});

test('a version 1 file still opens and means the same', async () => {
  const totals = { way: 0, shots: 0, mouse: 0 };
  const game = await start((engine) =>
    engine.systems.add('count', ({ input }) => {
      totals.way += input.value('go');
      totals.shots += Number(input.pressed('fire'));
      totals.mouse += input.value('MouseX');
    }),
  );
  game.play(FIXTURE);
  expect(totals).toEqual({ way: 10 + 2 - 5, shots: 2, mouse: -12 });
  expect(readReplay({ name: 'old', bytes: readFileSync(FIXTURE) }).data).toEqual({ seed: 7 });
});

test("the game's own reset is part of a run, and a change of scene ends it", async () => {
  const { engine } = await start();
  const playback = playReplay(engine, readReplay({ name: 'old', bytes: readFileSync(FIXTURE) }));
  const recording = recordReplay(engine);
  engine.systems.add('restart', () => engine.reset());
  engine.step(3);
  expect([playback.done, engine.input.held('go')]).toEqual([false, true]);
  engine.reset();
  engine.step();
  expect([playback.done, engine.input.held('go'), replayTicks(recording.stop())]).toEqual([true, false, 3]);
});

test.each([
  ['{"version": 2, "frames": []}', 'a.json: this replay is version 2, and this Frusta reads up to version 1'],
  [
    '{"version": 1, "bindings": {}, "spans": [{"ticks": 0, "controls": {}}]}',
    'a.json: spans[0].ticks: expected at least 1',
  ],
  ['{"version": 1, "spans": []}', 'a.json: bindings: this field is required'],
  ['null', 'a.json: expected an object'],
  ['{"version": 1,', 'a.json: line 1'],
])('%s is refused', (text, message) => {
  expect(() => readReplay({ name: 'a.json', bytes: new TextEncoder().encode(text) })).toThrow(message);
});
