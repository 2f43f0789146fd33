import { readdirSync, readFileSync } from 'node:fs';
import { addPhysics } from 'frusta/physics';
import { expect, test } from 'vitest';
import { GRACE_TICKS, GRAVITY, JUMP_SPEED } from '../../scenes/games/platformer/hero.ts';
import { Run } from '../../scenes/games/shell/index.ts';
import { expectNear } from '../game/support.ts';
import { eventually, PATIENCE_MS, runFrames } from '../support/browser.ts';
import { openArcade, startGame } from './support.ts';

/** From tools/record-platformer.ts. */
const WINNING_RUN = new URL('fixtures/platformer.json', import.meta.url);
const { expectSameFinalFrame } = await openArcade();

async function begin() {
  const game = (await startGame('platformer')).tap('Space').step(10);
  const { engine } = game;
  const physics = await addPhysics(engine, { gravity: [0, -GRAVITY, 0] });
  const [run, hero] = [Run.of(engine), engine.find('hero')];
  const spawned = (name) => engine.entities.filter((entity) => entity.name === name && !entity.parent);
  const drop = (position) => physics.teleport(hero, position);
  const isUp = () => physics.velocity(hero)[1] > JUMP_SPEED / 2;
  return { game, engine, physics, run, state: run.data, hero, spawned, drop, isUp };
}

test(
  'the recorded run wins, with the same final frame in Node and in Chromium, and then keys and fingers play again',
  async () => {
    const { game, page } = await expectSameFinalFrame('platformer', WINNING_RUN);
    const { end, data } = Run.of(game.engine);
    expect([end.state, data]).toMatchObject(['won', { hearts: 5, stomps: 4 }]);
    expect(await page.evaluate(() => Number(localStorage.getItem('frusta.platformer.v1.best')))).toBe(end.score);

    const place = () => page.evaluate(() => frusta.engine.find('hero').position);
    await page.keyboard.press('KeyR');
    await runFrames(page, 2);
    await page.keyboard.down('ArrowUp');
    await runFrames(page, 4, 100);
    await page.keyboard.up('ArrowUp');
    expectNear(await place(), [0, 0, -0.2], 0.4);

    const cdp = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      cdp.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    await touch('touchStart', [100, 100]);
    await touch('touchMove', [30, 100]);
    await eventually(() => runFrames(page, 1).then(() => page.evaluate(() => frusta.stage.hud.children.length))).toBe(
      2,
    );
    await touch('touchStart', [30, 100], [228, 52]);
    await runFrames(page, 3, 100);
    expect(await place()).toSatisfy(([x, y]) => x < -0.5 && y > 1.5);
    expect(await page.evaluate(() => frusta.errors)).toEqual([]);

    // The same run goes the same way after a restart as on a fresh engine.
    game.step(50).play(WINNING_RUN);
    expect(Run.of(game.engine).end).toEqual({ ...end, isBest: false });
  },
  PATIENCE_MS,
);

test('a jump is the higher the longer it is held, and there is no second in the air', async () => {
  const { game, physics, hero } = await begin();
  const heights = [1, 8, 40].map((held) => {
    let top = 0;
    for (let tick = 0; tick < 50; tick++) {
      game[tick < held || tick === 10 ? 'hold' : 'release']('Space').step();
      top = Math.max(top, hero.position[1]);
    }
    game.release('Space').until(() => physics.ground(hero));
    return top;
  });
  expectNear(heights, [0.92, 1.9, JUMP_SPEED ** 2 / (2 * GRAVITY)], 0.15);
});

test.each([
  [GRACE_TICKS - 2, true],
  [GRACE_TICKS + 1, false],
])('a press %d ticks after an edge, or before a landing, jumps: %s', async (ticks, jumps) => {
  const { game, physics, hero, drop, isUp } = await begin();
  game.hold('KeyS').until(() => !physics.ground(hero));
  game.release('KeyS').step(ticks).tap('Space');
  expect(isUp()).toBe(jumps);

  drop([0, 3, 2]);
  const fall = game.step().until(() => physics.ground(hero));
  drop([0, 3, 2]);
  game.step(1 + fall - ticks).hold('Space', ticks + 2);
  expect(isUp()).toBe(jumps);
});

test('it stands, runs, jumps, falls and lands, and forward is away from the camera', async () => {
  const { game, engine, hero } = await begin();
  engine.camera.set({ follow: { ...engine.camera.get('follow'), azimuth: 90 } });
  expect(hero.get('animation').at).toBe(0);
  game.hold('KeyW', 20);
  expectNear([hero.get('animation').at, hero.position[0], hero.position[2]], [7, -2.3, 2], 0.1);
  game.hold('Space');
  const clips = Array.from({ length: 70 }, () => game.step() && (hero.get('animation').clip ?? 'gait'));
  expect(clips.filter((clip, i) => clip !== clips[i - 1])).toEqual(['Jump', 'Fall', 'Land', 'gait']);
});

test('a beetle hurts from the side, once, and is flattened from above', async () => {
  const { game, state, spawned, drop, isUp } = await begin();
  const [beetle] = spawned('Beetle');
  drop([beetle.position[0] + 1.5, 1.85, beetle.position[2]]);
  game.until(() => state.hearts === 4, 40);
  game.step(20);
  drop([beetle.position[0] + 0.3, 3.2, beetle.position[2]]);
  game.until(() => state.stomps === 1, 30);
  expect([isUp(), state.hearts, game.step(30) && beetle.alive]).toEqual([true, 4, false]);
});

test('the bridge hangs in a curve, and dips where the hero stands', async () => {
  const { game, physics, hero, spawned, drop } = await begin();
  const planks = spawned('Plank');
  const heights = () => planks.map(({ position }) => position[1]);
  const unladen = game.step(50) && heights();
  expectNear([unladen[0], unladen[5], unladen[11]], [1.7, 1.2, 1.7], 0.1);
  drop(planks[2].position.with(1, 2));
  game.step(100);
  expect([planks.indexOf(physics.ground(hero)), heights()[2] < unladen[2] - 0.05]).toEqual([2, true]);
});

test('a fall costs a heart and goes back to the last flag; the fifth loses, and R starts afresh', async () => {
  const { game, engine, run, state, hero, spawned, drop } = await begin();
  const [, flag] = spawned('Checkpoint');
  drop(flag.position.with(1, 2));
  game.step(5);
  for (let hearts = 4; hearts >= 0; hearts--) {
    drop([30, 0, 0]);
    game.until(() => state.hearts === hearts, 100);
    expectNear(hero.position, flag.position, 1.1);
  }
  expect(run.state).toBe('lost');

  const afterRestarts = (count) => {
    for (let restart = 0; restart < count; restart++) game.tap('KeyR').step(2).engine.draw();
    return [engine.stats.memoryBytes, engine.entities.length, Run.of(engine).data.hearts];
  };
  const settled = afterRestarts(3);
  expect([afterRestarts(10), settled[2]]).toEqual([settled, 5]);
});

test('the game is under 400 lines', () => {
  const folder = 'scenes/games/platformer';
  const code = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  expect(code.flatMap((name) => readFileSync(`${folder}/${name}`, 'utf8').trimEnd().split('\n')).length).toBeLessThan(
    400,
  );
});
