import { readFileSync } from 'node:fs';
import { readReplay } from 'frusta/game';
import { addPhysics } from 'frusta/physics';
import { expect, test } from 'vitest';
import { GRAVITY } from '../../scenes/games/marble/ball.ts';
import { layOut, pointOn } from '../../scenes/games/marble/course.ts';
import { LEVELS } from '../../scenes/games/marble/levels.ts';
import { MUSIC } from '../../scenes/games/marble/sounds.ts';
import { Run } from '../../scenes/games/shell/index.ts';
import { PATIENCE_MS, runFrames } from '../support/browser.ts';
import { openArcade, startGame } from './support.ts';

/** From tools/record-marble.ts. */
const WINNING_RUN = new URL('fixtures/marble.json', import.meta.url);
const { expectSameFinalFrame } = await openArcade();

const runOf = ({ engine }) => Run.of(engine);
const journeyOf = (game) => runOf(game).data;
const ballOf = ({ engine }) => engine.find('ball');
const physicsOf = ({ engine }) => addPhysics(engine, { gravity: GRAVITY });
const begin = async () => (await startGame('marble')).tap('Space').step(10);

test(
  'the recorded run wins, with the same final frame in Node and in Chromium, and then real keys play again',
  async () => {
    const { game, page } = await expectSameFinalFrame('marble', WINNING_RUN);
    const { end } = runOf(game);
    expect([end, journeyOf(game)]).toMatchObject([
      { state: 'won', isBest: true },
      { level: 2, lives: 7 },
    ]);
    expect(await page.evaluate(() => Number(localStorage.getItem('frusta.marble.v1.best')))).toBe(end.score);

    await page.keyboard.press('KeyR');
    await runFrames(page, 2);
    await page.keyboard.down('ArrowUp');
    await runFrames(page, 8, 100);
    expect(await page.evaluate(() => frusta.engine.find('ball').position[2])).toBeCloseTo(-7.5, -0.5);
    expect(await page.evaluate(() => frusta.errors)).toEqual([]);

    // The same run again is no better, and goes the same way after a restart as on a fresh engine.
    game.step(50).play(readReplay({ name: 'marble.json', bytes: readFileSync(WINNING_RUN) }));
    expect(runOf(game)).toMatchObject({ best: end.score, end: { ...end, isBest: false } });
  },
  PATIENCE_MS,
);

test('no course doubles back, since the camera never turns', () => {
  for (const piece of LEVELS.flatMap(({ pieces }) => layOut(pieces)))
    expect(Math.abs(piece.heading + piece.turn)).toBeLessThanOrEqual(45);
});

test.each([
  ['keys', ['KeyW', 'KeyD'], 'Space'],
  ['a gamepad', ['LeftStickUp', 'LeftStickRight'], 'PadA'],
  ['touch', ['TouchUp', 'TouchRight'], 'TouchTap'],
])('it rolls with %s, and jumps only from the ground', async (_, controls, jump) => {
  const game = (await begin()).hold(controls, 20);
  const [x, , z] = ballOf(game).position;
  expect(x).toBeGreaterThan(0.5);
  expect(z).toBeCloseTo(-4 - x, 1);
  const heights = Array.from({ length: 14 }, () => ballOf(game.tap(jump).step()).position[1]);
  expect(Math.max(...heights)).toBeCloseTo(0.5 + 8.5 ** 2 / (2 * 24), 1);
});

test('the ball and the clock wait on the title screen and in a pause', async () => {
  const game = (await startGame('marble')).hold('KeyW', 30);
  expect(ballOf(game).position[2]).toBeCloseTo(-4);
  game.tap('Space').hold('KeyW', 30).tap('KeyP').step();
  const paused = [ballOf(game).position, runOf(game).seconds];
  expect([ballOf(game.step(50)).position, runOf(game).seconds]).toEqual(paused);
  expect(ballOf(game.tap('KeyP').step(5)).position[2]).toBeLessThan(paused[0][2]);
});

test('a fall costs a life and goes back to the last checkpoint', async () => {
  const game = await begin();
  const gate = game.engine.find('checkpoint').position;
  (await physicsOf(game)).teleport(ballOf(game), gate);
  game
    .step(5)
    .hold('KeyA')
    .until(() => journeyOf(game).lives === 4);
  const [x, , z] = ballOf(game.release('KeyA').step(80)).position;
  expect([x, z]).toEqual([expect.closeTo(gate[0], 1), expect.closeTo(gate[2], 1)]);
});

test('the music is loaded behind the title, and the next level is made in the break before it', async () => {
  const game = await startGame('marble');
  const { engine } = game;
  const meshes = () => new Set(engine.entities.map((entity) => entity.get('mesh')));
  expect(engine.entities.map((entity) => entity.get('sound')?.clip)).toEqual(expect.arrayContaining([...MUSIC]));
  (await physicsOf(game.tap('Space').step(10))).teleport(ballOf(game), engine.find('goal').position);
  game.step(99);
  const before = meshes();
  game.until(() => journeyOf(game).level === 1);
  // The course unrolls from the ball on.
  expect([engine.find('deck') !== undefined, engine.find('goal')]).toEqual([true, undefined]);
  game.step(LEVELS[1].pieces.length);
  expect(engine.find('goal')).toBeDefined();
  const made = LEVELS[1].pieces.filter(({ kind }) => kind === 'road' || kind === 'isle');
  expect([...meshes()].filter((mesh) => before.has(mesh)).length).toBeGreaterThanOrEqual(made.length);
  expect(engine.find('held')).toBeUndefined();
});

test('a ferry carries a ball that is left alone', async () => {
  const game = await begin();
  const ferry = game.engine.find('ferry');
  const piece = layOut(LEVELS[0].pieces).find(({ kind }) => kind === 'ferry');
  (await physicsOf(game)).teleport(ballOf(game), pointOn(piece, piece.width / 2 / piece.length, 0, 0.5));
  game.step(130);
  expect(ferry.position[2]).toBeLessThan(piece.start[2] - 10);
  expect(ballOf(game).position[2]).toBeCloseTo(ferry.position[2], 0);
});

test('the fifth fall loses and stores nothing, and R starts afresh', async () => {
  const game = (await begin()).hold('KeyW', 60);
  expect(journeyOf(game).gems).toBeGreaterThan(0);
  game.hold('KeyS').until(() => runOf(game).state !== 'playing');
  expect([runOf(game).state, journeyOf(game.step(100)).lives]).toEqual(['lost', 0]);
  game.release('KeyS').tap('KeyR');
  expect([runOf(game), journeyOf(game)]).toMatchObject([{ best: undefined }, { level: 0, gems: 0, lives: 5 }]);
  expect(ballOf(game).position).toEqual([0, 0.5, -4]);
});

test('memory is flat over 100 restarts', async () => {
  const game = await begin();
  const [{ engine }, physics] = [game, await physicsOf(game)];
  const afterRestarts = (count) => {
    for (let restart = 0; restart < count; restart++) game.tap('KeyR').step(2).engine.draw();
    return [engine.stats.memoryBytes, engine.entities.length, engine.systems.list().length, physics.counts];
  };
  const settled = afterRestarts(3);
  expect(afterRestarts(100)).toEqual(settled);
});
