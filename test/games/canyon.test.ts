import { readFileSync } from 'node:fs';
import { castRays, seededRandom } from 'frusta';
import { playReplay, readReplay, replayTicks } from 'frusta/game';
import { expect, test } from 'vitest';
import { ARCHES, PILLARS, RINGS } from '../../scenes/games/canyon/course.ts';
import { Run } from '../../scenes/games/shell/index.ts';
import { eventually, PATIENCE_MS, runFrames } from '../support/browser.ts';
import { openArcade, startGame } from './support.ts';

/** From tools/record-canyon.ts. */
const WINNING_RUN = new URL('fixtures/canyon.json', import.meta.url);
const replay = readReplay({ name: 'canyon.json', bytes: readFileSync(WINNING_RUN) });
const { expectSameFinalFrame, openGame } = await openArcade();

const stateOf = ({ engine }) => Run.of(engine).state;
const raceOf = (engine) => Run.of(engine).data;
const flightOf = ({ engine }) => raceOf(engine).flight;

test(
  'the recorded run wins, with the same final frame in Node and in Chromium, and its time and ghost outlast the page',
  async () => {
    const { game, page } = await expectSameFinalFrame('canyon', WINNING_RUN);
    const { end } = Run.of(game.engine);
    expect(end).toMatchObject({ state: 'won', isBest: true, note: `${RINGS.length} of ${RINGS.length} rings` });
    expect(await page.evaluate(() => Number(localStorage.getItem('frusta.canyon.v1.best')))).toBe(end.score);

    await page.reload();
    await page.waitForFunction(() => 'frusta' in window, undefined, { polling: 50 });
    await page.keyboard.press('Space');
    await runFrames(page, 4);
    expect(await page.evaluate(() => frusta.engine.find('ghost')?.name)).toBe('ghost');

    const isLabelled = async (visible) => {
      await page.evaluate((visible) => void frusta.engine.find('ghost').set({ visible }), visible);
      await runFrames(page, 1, 0);
      return page.evaluate(
        () =>
          frusta.stage.hud.children.flatMap(({ children }) => children).find(({ text }) => text === 'BEST')?.renderable,
      );
    };
    await eventually(() => isLabelled(true)).toBe(true);
    expect(await isLabelled(false)).toBe(false);
  },
  PATIENCE_MS,
);

test(
  'in a page, Space starts and the arrows steer',
  async () => {
    const { page, faults } = await openGame('canyon');
    await page.keyboard.press('Space');
    await runFrames(page, 3);
    await page.keyboard.down('ArrowUp');
    await runFrames(page, 5, 100);
    const [, height, z] = await page.evaluate(() => frusta.engine.find('craft').position);
    expect(height).toBeGreaterThan(14);
    expect(z).toBeLessThan(-15);
    expect([...faults, ...(await page.evaluate(() => frusta.errors))]).toEqual([]);
  },
  PATIENCE_MS,
);

test('the clock waits on the title screen and in a pause', async () => {
  const game = await startGame('canyon');
  expect(flightOf(game.step(100))).toMatchObject({ distance: 0, secondsLeft: 16 });
  game.tap('Space').step(50).tap('KeyP').step();
  const paused = { ...flightOf(game) };
  expect([stateOf(game.step(100)), flightOf(game)]).toEqual(['paused', paused]);
  expect(flightOf(game.tap('KeyP').step(5)).distance).toBeGreaterThan(paused.distance);
});

test.each([
  ['a gamepad', ['LeftStickRight', 'LeftStickUp', 'PadRT']],
  ['touch', ['TouchRight', 'TouchUp', 'TouchDrag']],
])('%s steers and boosts', async (_, controls) => {
  const flight = flightOf((await startGame('canyon')).tap('Space').hold(controls, 25));
  expect(flight.offset).toBeGreaterThan(8);
  expect(flight.height).toBeGreaterThan(14);
  expect(flight.boosting).toBe(true);
});

test('flying over the rings runs out of time, stores nothing, and R starts afresh', async () => {
  const game = await startGame('canyon');
  const start = { ...flightOf(game.tap('Space')) };
  game.hold('KeyW').until(() => stateOf(game) !== 'playing');
  expect(Run.of(game.engine).end).toMatchObject({ state: 'lost', note: expect.stringContaining('Out of time') });
  game.release('KeyW').tap('KeyR');
  expect([stateOf(game), flightOf(game)]).toEqual(['playing', start]);
  expect([Run.of(game.engine).best, game.engine.find('ghost')]).toEqual([undefined, undefined]);
});

test('the third crash wrecks the craft', async () => {
  const game = (await startGame('canyon')).tap('Space');
  for (const { distance, offset } of PILLARS.slice(0, 3)) {
    expect(stateOf(game.step(80))).toBe('playing');
    Object.assign(flightOf(game), { distance, offset, height: 10 });
    game.step();
  }
  expect(Run.of(game.engine).end).toMatchObject({ state: 'lost', note: expect.stringContaining('Wrecked') });
  expect(game.step(20).engine.find('craft').get('mesh')).toBeUndefined();
});

test('the camera stays out of the rock, along the walls and through pillars and arches', async () => {
  const game = (await startGame('canyon')).tap('Space');
  const { engine } = game;
  const random = seededRandom(3);
  const ways = [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 0, 1],
    [0, 0, -1],
    [0, 1, 0],
  ];
  const filter = (entity) => entity.get('material').shading === 'unlit' && entity.get('mesh').corners.length > 2000;
  const faults = [];
  function flyFrom(spot, keys, ticks) {
    Object.assign(flightOf(game), spot, { sideSpeed: 0, climbSpeed: 0, grace: 0 });
    game.step().engine.camera.set({ follow: engine.camera.get('follow') });
    game.hold(keys);
    for (let tick = 0; tick < ticks; tick++) {
      Object.assign(flightOf(game), { hull: 3, secondsLeft: 9 });
      const origin = game.step().engine.camera.position;
      const hits = castRays(
        engine,
        ways.map((direction) => ({ origin, direction })),
        { filter },
      );
      const isInside = hits.filter((hit) => hit && !hit.front).length > 1;
      if (isInside || hits.some((hit) => hit?.distance < 0.4)) faults.push(origin);
    }
    game.release(keys);
  }
  for (const keys of [['KeyA', 'KeyS'], ['KeyD'], ['KeyA', 'KeyW'], ['KeyD', 'KeyW']]) flyFrom({}, keys, 120);
  for (const { distance, offset } of PILLARS.slice(0, 12))
    flyFrom({ distance: distance - 14, offset: offset + random(-2, 2), height: random(2, 20) }, [], 45);
  for (const { distance, height } of ARCHES.slice(0, 3))
    flyFrom({ distance: distance - 14, offset: 0, height: height - 3 }, [], 45);
  expect(faults.length).toBe(0);
});

test('the ghost flies the best run exactly, and changes nothing', async () => {
  const game = (await startGame('canyon')).play(replay);
  const [{ score }, first] = [Run.of(game.engine).end, { ...flightOf(game) }];

  playReplay(game.step(50).engine, replay);
  game.step(1000);
  expect(game.engine.find('ghost').position).toEqual(game.engine.find('craft').position);
  expect(raceOf(game.engine).ghost.leadOver(flightOf(game))).toBeCloseTo(0);
  game.step(replayTicks(replay) - 1000);
  expect(flightOf(game)).toEqual(first);
  expect(Run.of(game.engine)).toMatchObject({ best: score, end: { score, isBest: false } });

  game.tap('KeyR').step(200);
  expect(raceOf(game.engine).ghost.leadOver(flightOf(game))).toBeGreaterThan(0.3);
});

test('memory is flat over 100 restarts', async () => {
  const game = await startGame('canyon');
  const { engine } = game;
  const afterRestarts = (count) => {
    for (let restart = 0; restart < count; restart++) game.tap('KeyR').step(5).engine.draw();
    return [engine.stats.memoryBytes, engine.entities.length, engine.systems.list().length];
  };
  const settled = afterRestarts(3);
  expect(afterRestarts(100)).toEqual(settled);
});
