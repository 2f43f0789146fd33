// Characters among things that move, and what is reported of it.
import { box } from 'frusta';
import { tween } from 'frusta/game';
import { expect, test } from 'vitest';
import { expectNear } from '../game/support.ts';
import { ball, floor, standing, startPhysics, walker } from './support.ts';

const names = (contacts) => contacts.map(({ other }) => other.name);

function moveEachTick(engine, entity, velocity) {
  engine.systems.add('move', () => {
    entity.position = entity.position.map((value, i) => value + 0.02 * velocity[i]);
  });
}

test.each([
  ['box', 1, 0],
  ['box', 12, 0],
  ['triangles', 3, 0],
  ['triangles', 3, 20],
])(
  'a block that comes down on a %s floor at %d, tilted by %d°, is reported and pushes no one through',
  async (shape, speed, tilt) => {
    const { engine, physics, hero } = await standing(floor({ shape }));
    const transform = { position: [0, 4, 0], rotation: [0, 0, tilt] };
    const block = engine.spawn({ name: 'block', body: 'kinematic', collider: { size: [6, 2, 6] }, transform });
    tween(block, { position: [0, 1, 0] }, { seconds: 3 / speed, ease: 'linear' });
    const blows = [];
    for (let tick = 0; tick < 150 / speed + 10; tick++) {
      engine.step();
      blows.push(...physics.entered(hero));
      expect(hero.position[1]).toBeGreaterThan(-0.01);
    }
    expect([blows[0].other.name, blows[0].trigger]).toEqual(['block', false]);
    expectNear([blows[0].normal[1], blows[0].speed / speed], [-1, 1], 0.1);
  },
);

test.each([
  ['fixed', 'box', 2],
  ['kinematic', 'box', 2],
  ['fixed', 'triangles', 0.3],
])('nor on a %s floor does a %s that goes on down through it in %d s', async (body, collider, seconds) => {
  const { engine, hero } = await standing({ ...floor(), body });
  const transform = { position: [0, 3, 0] };
  const block = engine.spawn({ mesh: box({ size: [6, 1, 6] }), body: 'kinematic', collider, transform });
  tween(block, { position: [0, -3, 0] }, { seconds });
  for (let tick = 0; tick < 120; tick++) {
    engine.step();
    expect(hero.position[1]).toBeGreaterThan(-0.01);
  }
});

test('a wall that closes in pushes no one through the wall behind', async () => {
  const { engine, hero } = await standing();
  engine.spawn({ collider: { size: [0.1, 9, 9] }, transform: { position: [-1, 0, 0] } });
  const ram = engine.spawn({ body: 'kinematic', collider: { size: [4, 9, 9] }, transform: { position: [3, 0, 0] } });
  tween(ram, { position: [1.1, 0, 0] });
  engine.step(60);
  expectNear(hero.position, [-0.65, 0, 0], 0.03);
});

test('two characters meet once, stay apart and part once', async () => {
  const { engine, physics, hero } = await standing();
  const rival = engine.spawn({ name: 'rival', ...walker([3, 0.01, 0]) });
  const seen = { entered: [], exited: [], byRival: [] };
  for (let tick = 0; tick < 80; tick++) {
    physics.walk(hero, [tick < 60 ? 3 : -3, 0, 0]);
    physics.walk(rival, [tick < 60 ? -3 : 0, 0, 0]);
    engine.step();
    seen.entered.push(...physics.entered(hero));
    seen.exited.push(...physics.exited(hero));
    seen.byRival.push(...physics.entered(rival));
    expect(rival.position[0] - hero.position[0]).toBeGreaterThan(0.599);
  }
  expect([names(seen.entered), names(seen.exited), seen.byRival.length]).toEqual([['rival'], ['rival'], 1]);
  expectNear(
    [...seen.entered[0].normal, ...seen.byRival[0].normal, seen.entered[0].speed],
    [-1, 0, 0, 1, 0, 0, 6],
    0.05,
  );
});

test('a landing on a head has a normal that points up', async () => {
  const { game, engine, physics, hero } = await standing();
  const jumper = engine.spawn(walker([0, 3, 0]));
  game.until(() => physics.entered(jumper).length, 50);
  expect(physics.ground(jumper)).toBe(hero);
  expectNear(physics.entered(jumper)[0].normal, [0, 1, 0], 0.01);
});

test('a platform is touched all the way down, and a fixed floor is never reported', async () => {
  const { engine, physics, hero, base } = await standing({ ...floor(), name: 'lift', body: 'kinematic' });
  moveEachTick(engine, base, [1, -4, 0]);
  for (let tick = 0; tick < 30; tick++) {
    engine.step();
    expect([names(physics.touching(hero)), physics.entered(hero), physics.touching(base).length]).toEqual([
      ['lift'],
      [],
      1,
    ]);
  }
  const other = await standing();
  expect(other.physics.touching(other.hero)).toEqual([]);
});

test('its velocity is what a wall leaves, and it walks on when the wall has gone', async () => {
  const { engine, physics, hero } = await standing();
  const wall = engine.spawn({ collider: { size: [1, 9, 30] }, transform: { position: [1.5, 0, 0] } });
  physics.walk(hero, [3, 0, 2]);
  engine.step(30);
  expectNear(physics.velocity(hero), [0, 0, 2], 0.06);
  physics.jump(hero, 3);
  wall.remove();
  engine.step(50);
  expect(physics.velocity(hero)).toEqual([3, 0, 2]);
});

test.each([[[0, 0, 0]], [[0, 2.6, 0]], [[0, 8, 0]], [[0, -2, 0]], [[3, 1, -2]]])(
  'a jump from a platform that moves at %j is as high, and comes down on the same spot',
  async (velocity) => {
    const { engine, physics, hero, base } = await standing({ ...floor(), body: 'kinematic' });
    moveEachTick(engine, base, velocity);
    engine.step(5);
    const onBoard = () => hero.position.map((value, i) => value - base.position[i] - [0, 0.5, 0][i]);
    physics.jump(hero, 5);
    const heights = Array.from({ length: 60 }, () => {
      engine.step();
      return onBoard()[1];
    });
    expectNear([Math.max(...heights)], [25 / (2 * 9.81)], 0.03);
    expectNear(onBoard(), [0, 0, 0], 0.08);
    expect(physics.ground(hero)).toBe(base);
  },
);

test("a child trigger and its owner's collider report a coin once between them", async () => {
  const { engine, physics, hero } = await standing();
  engine.spawn({ parent: hero, collider: { trigger: true, size: [2, 3, 2] } });
  const coin = (name, x) =>
    engine.spawn({ name, collider: { trigger: true, size: 0.4 }, transform: { position: [x, 1, 0] } });
  coin('under', 0);
  coin('ahead', 3);
  physics.walk(hero, [4, 0, 0]);
  const seen = { entered: [], exited: [] };
  for (let tick = 0; tick < 80; tick++) {
    engine.step();
    for (const kind of ['entered', 'exited']) seen[kind].push(...names(physics[kind](hero)).filter(Boolean));
    expect(new Set(names(physics.touching(hero))).size).toBe(physics.touching(hero).length);
  }
  expect(seen).toEqual({ entered: ['under', 'ahead'], exited: ['under', 'ahead'] });
});

test('a blow is still reported when a sensor has felt the wall first', async () => {
  const { engine, physics } = await startPhysics({ gravity: [0, 0, 0] });
  engine.spawn({ mesh: box(), collider: 'box', transform: { position: [4, 0, 0] } });
  const drone = engine.spawn(ball([0, 0, 0], {}, { velocity: [5, 0, 0] }));
  engine.spawn({ parent: drone, collider: { trigger: true, size: 3 } });
  const kinds = Array.from({ length: 50 }, () => {
    engine.step();
    return physics.entered(drone).map(({ trigger }) => trigger);
  });
  expect(kinds.flat()).toEqual([true, false]);
});
