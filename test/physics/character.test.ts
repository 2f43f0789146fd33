import { plane, seededRandom } from 'frusta';
import { tween } from 'frusta/game';
import { expect, test } from 'vitest';
import { expectNear } from '../game/support.ts';
import { ball, floor, standing } from './support.ts';

test('it lands, walks at its speed and stays on the ground', async () => {
  const { engine, physics, hero, base } = await standing();
  physics.walk(hero, [3, 0, -1]);
  for (let tick = 0; tick < 100; tick++) {
    engine.step();
    expect(physics.ground(hero)?.id).toBe(base.id);
  }
  expectNear(hero.position, [6, 0, -2], 0.03);
});

test.each(['fixed', 'kinematic'])('a jump from a %s floor rises v² / 2g and lasts 2v / g', async (body) => {
  const { game, physics, hero } = await standing({ ...floor(), body });
  physics.jump(hero, 4.905);
  game.step(25);
  expectNear([hero.position[1]], [1.226], 0.03);
  expectNear([game.until(() => physics.ground(hero))], [25], 1);
});

test.each([
  [0.25, true],
  [0.5, false],
])('a step of %d is climbed: %s', async (height, climbed) => {
  const { engine, physics, hero } = await standing();
  engine.spawn({ collider: { size: [10, height, 10] }, transform: { position: [6, height / 2, 0] } });
  physics.walk(hero, [2, 0, 0]);
  engine.step(75);
  expectNear([hero.position[1]], [climbed ? height : 0], 0.03);
  expect(hero.position[0] > 2).toBe(climbed);
});

test.each([
  [30, true],
  [60, false],
])('a slope of %d° is climbed: %s', async (slope, climbed) => {
  const { engine, physics, hero } = await standing();
  engine.spawn({
    collider: { size: [20, 1, 10], center: [0, -0.5, 0] },
    transform: { position: [1, 0, 0], rotation: [0, 0, slope] },
  });
  physics.walk(hero, [2, 0, 0]);
  engine.step(100);
  expect(hero.position[1] > 0.6).toBe(climbed);
  physics.walk(hero, [0, 0, 0]);
  engine.step(25);
  const rest = hero.position;
  engine.step(50);
  expectNear(hero.position, rest, 0.01);
});

test.each([[[4, 0, 1]], [[0, 3, 0]], [[2, -3, 0]]])('a platform carries it, and a crate, by %j', async (way) => {
  const { engine, physics, hero, base } = await standing({ ...floor({ friction: 2 }), body: 'kinematic' });
  const crate = engine.spawn({ body: 'dynamic', collider: 'box', transform: { position: [0, 0.5, 5] } });
  tween(base, { position: [way[0], way[1] - 0.5, way[2]] }, { seconds: 2 });
  for (let tick = 0; tick < 100; tick++) {
    engine.step();
    expectNear(hero.position, [base.position[0], base.position[1] + 0.5, base.position[2]], 0.03);
    expect(physics.ground(hero)?.id).toBe(base.id);
  }
  expectNear(crate.position, [way[0], way[1] + 0.5, way[2] + 5], 0.05);
});

test('a turntable takes it round', async () => {
  const { engine, physics, hero, base } = await standing({ ...floor(), body: 'kinematic' });
  physics.teleport(hero, [2, 0.02, 0]);
  engine.step(10);
  base.set({ spin: [0, 90, 0] });
  engine.step(50);
  expectNear(hero.position, [0, 0, -2], 0.03);
});

test('it sets off triggers, pushes light bodies, and is turned by the game', async () => {
  const { game, engine, physics, hero } = await standing();
  const coin = engine.spawn({ collider: { trigger: true }, transform: { position: [2, 1, 0] } });
  const football = engine.spawn(ball([4, 0.5, 0], { mass: 0.1 }));
  physics.walk(hero, [2, 0, 0]);
  hero.rotation = [0, -90, 0];
  game.until(() => physics.entered(hero).some(({ other }) => other === coin), 40);
  game.step(100);
  expect(football.position[0]).toBeGreaterThan(5);
  expectNear(hero.rotation, [0, -90, 0], 0.01);
});

test.each(['box', 'triangles'])(
  'wandering and jumping in a pen on a %s floor, it neither sinks nor escapes',
  async (collider) => {
    const { engine, physics, hero } = await standing({ mesh: plane({ size: 60, segments: 30 }), collider });
    for (const turn of [0, 90, 180, 270])
      engine.spawn({ collider: { size: [8, 9, 1], center: [0, 0, 3.5] }, transform: { rotation: [0, turn, 0] } });
    const random = seededRandom(2);
    for (let tick = 0; tick < 600; tick++) {
      if (tick % 30 === 0) physics.walk(hero, [random(-9, 9), 0, random(-9, 9)]);
      if (tick % 70 === 0 && physics.ground(hero)) physics.jump(hero, 3);
      engine.step();
      const [x, y, z] = hero.position;
      expect([Math.max(Math.abs(x), Math.abs(z)) < 2.701, y > 0, y < 0.5]).toEqual([true, true, true]);
    }
  },
);

test('it slides along a wall, is pushed by one that moves, and falls off an edge', async () => {
  const { game, engine, physics, hero } = await standing();
  const wall = engine.spawn({
    body: 'kinematic',
    collider: { size: [1, 4, 30] },
    transform: { position: [1.5, 0, 0] },
  });
  physics.walk(hero, [3, 0, 2]);
  engine.step(50);
  expectNear(hero.position, [0.7, 0, 2], 0.03);
  physics.walk(hero, [0, 0, 0]);
  tween(wall, { position: [-2, 0, 0] });
  engine.step(51);
  expectNear(hero.position, [-2.8, 0, 2], 0.03);
  physics.walk(hero, [-10, 0, 0]);
  game.step(110);
  expect([physics.ground(hero), hero.position[1] < -0.5]).toEqual([undefined, true]);
});
