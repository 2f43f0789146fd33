import { box, cylinder, plane, sphere, writeScene } from 'frusta';
import { tween } from 'frusta/game';
import { addPhysics } from 'frusta/physics';
import { expect, test } from 'vitest';
import { sceneOf } from '../engine/support.ts';
import { expectNear } from '../game/support.ts';
import { ball, floor, startPhysics } from './support.ts';

test('free fall is g t² / 2, with or without a collider', async () => {
  const { engine, physics } = await startPhysics();
  const fallers = [engine.spawn(ball([0, 0, 0])), engine.spawn({ body: 'dynamic' })];
  engine.step(50);
  for (const faller of fallers) expectNear([faller.position[1], physics.velocity(faller)[1]], [-4.905, -9.81], 0.03);
});

test('a bounce of e reaches e² of the height, and reports the speed of the blow', async () => {
  const { game, engine, physics } = await startPhysics();
  const ground = engine.spawn(floor());
  const body = engine.spawn(ball([0, 5.5, 0], { bounce: 0.8 }));
  game.until(() => physics.entered(body).length);
  const [{ other, trigger, speed }] = physics.entered(body);
  expect([other === ground, trigger, physics.entered(ground)[0].other === body]).toEqual([true, false, true]);
  expectNear([speed], [Math.sqrt(2 * 9.81 * 5)], 0.3);
  game.step(3).until(() => physics.velocity(body)[1] < 0);
  expectNear([body.position[1] - 0.5], [3.2], 0.2);
});

test('a ball rolls down a slope at 5/7 g sin θ, and slides at g sin θ', async () => {
  for (const [friction, share] of [
    [1, 5 / 7],
    [0, 1],
  ]) {
    const { engine, physics } = await startPhysics({ gravity: [5, -5 * Math.sqrt(3), 0] });
    engine.spawn({ mesh: plane({ size: 40, segments: 40 }), collider: { shape: 'triangles', friction } });
    const body = engine.spawn(ball([0, 0.5, 0.3], { friction }));
    engine.step(50);
    expectNear(physics.velocity(body), [5 * share, 0, 0], 0.1);
  }
});

test('forces last a step; impulses, torques and velocities act at once', async () => {
  const { engine, physics } = await startPhysics({ gravity: [0, 0, 0] });
  const body = engine.spawn(ball([0, 0, 0], { mass: 2 }));
  physics.applyImpulse(body, [4, 0, 0]);
  expectNear([...physics.velocity(body), physics.mass(body)], [2, 0, 0, 2]);
  physics.applyForce(body, [0, 100, 0]);
  physics.applyTorque(body, [0, 0, 10]);
  engine.step(5);
  expectNear(physics.velocity(body), [2, 1, 0]);
  expectNear(physics.angularVelocity(body), [0, 0, 180 / Math.PI], 0.01);
  physics.teleport(body, [7, 8, 9]);
  body.rotation = [0, 0, 0];
  physics.setAngularVelocity(body, [0, 45, 0]);
  engine.step(50);
  expectNear([...body.position, ...body.rotation], [7, 8, 9, 0, 45, 0], 0.01);
  body.position = [1, 2, 3];
  engine.step();
  expectNear(body.position, [1, 2, 3]);
});

test.each([
  ['box', box({ size: [1, 2, 1] }), 16],
  ['hull', box({ size: [1, 2, 1] }), 16],
  ['sphere', sphere({ radius: 1 }), (32 * Math.PI) / 3],
  ['cylinder', cylinder({ height: 2 }), 4 * Math.PI],
  ['capsule', cylinder({ height: 2 }), (10 * Math.PI) / 3],
])('a %s fits the mesh and follows its scale', async (collider, mesh, volume) => {
  const { engine, physics } = await startPhysics();
  engine.spawn(floor());
  const body = engine.spawn({
    mesh,
    collider,
    body: { lockRotation: true },
    transform: { position: [0, 2.2, 0], scale: 2 },
  });
  engine.step(50);
  expectNear([body.position[1], physics.mass(body)], [2, volume], 0.01);
  body.scale = 1;
  engine.step(80);
  expectNear([body.position[1], physics.mass(body)], [1, volume / 8], 0.01);
});

test('a trigger stops nothing, and reports entering and leaving once each', async () => {
  const { engine, physics } = await startPhysics({ gravity: [0, 0, 0] });
  const gate = engine.spawn({ collider: { trigger: true, size: 2 }, spin: [90, 0, 0] });
  const body = engine.spawn(ball([-3.05, 0, 0], {}, { velocity: [5, 0, 0] }));
  const ticks = { entered: [], exited: [], touching: [] };
  for (let tick = 1; tick <= 60; tick++) {
    engine.step();
    for (const kind of Object.keys(ticks))
      if (physics[kind](body).some(({ other, trigger }) => other === gate && trigger)) ticks[kind].push(tick);
  }
  expect([ticks.entered.length, ticks.exited.length, ticks.touching.length]).toEqual([1, 1, 30]);
  expectNear([...ticks.entered, ...ticks.exited], [16, 46], 1);
  expectNear(body.position, [2.95, 0, 0]);
});

test('a tweened platform under a parent carries a box, which is under another', async () => {
  const { engine } = await startPhysics();
  const [carrier, spinner] = [engine.spawn(), engine.spawn({ spin: [0, 50, 20], transform: { scale: 2 } })];
  engine.spawn({ ...floor({ friction: 2 }), body: 'kinematic', parent: carrier });
  const crate = engine.spawn({
    parent: spinner,
    body: 'dynamic',
    collider: 'box',
    transform: { position: [0, 0.5, 0] },
  });
  tween(carrier, { position: [3, 2, 0] }, { seconds: 2, delay: 3 });
  engine.step(260);
  expectNear(crate.worldPosition, [3, 3, 0], 0.05);
});

test('colliders below a body are part of it', async () => {
  const { engine, physics } = await startPhysics();
  const ground = engine.spawn(floor());
  const table = engine.spawn({ body: 'dynamic', transform: { position: [0, 3, 0] } });
  const legs = [-2, 2].map((x) =>
    engine.spawn({ parent: table, collider: 'box', transform: { position: [x, -1, 0] } }),
  );
  engine.step(60);
  expectNear([...table.position, physics.mass(table)], [0, 1.5, 0, 2], 0.02);
  expect(physics.touching(table).map(({ other }) => other.id)).toEqual([ground.id]);
  legs[0].remove();
  expect([physics.counts, physics.touching(ground).length]).toEqual([{ bodies: 2, colliders: 2 }, 1]);
  table.remove();
  expect([physics.counts, physics.touching(ground)]).toEqual([{ bodies: 1, colliders: 1 }, []]);
});

test('a sleeping body falls when its floor is removed', async () => {
  const { engine } = await startPhysics();
  const ground = engine.spawn(floor());
  const body = engine.spawn(ball([0, 0.5, 0]));
  engine.step(200);
  ground.remove();
  engine.step(50);
  expect(body.position[1]).toBeLessThan(-4);
});

test('a run after a reset or a load is the first run, bit for bit', async () => {
  const { engine, physics } = await startPhysics();
  const pile = [
    floor(),
    ...Array.from({ length: 20 }, (_, i) => ({
      body: 'dynamic',
      collider: i % 2 ? 'box' : 'sphere',
      transform: { position: [0.1 * (i % 3), 1 + 1.1 * i, 0.07 * (i % 4)] },
    })),
  ];
  const run = (entities) => {
    engine.step(60);
    entities[3].remove();
    physics.gravity = [1, -9, 0];
    engine.step(90);
    return entities.filter(({ alive }) => alive).map(({ worldMatrix }) => worldMatrix);
  };
  const first = run(pile.map((each) => engine.spawn(each)));
  engine.reset();
  expect(physics.counts).toEqual({ bodies: 0, colliders: 0 });
  expect(run(pile.map((each) => engine.spawn(each)))).toEqual(first);
  expect(run(engine.load({ name: 'pile', settings: {}, entities: pile }))).toEqual(first);
  expect(await addPhysics(engine)).toBe(physics);
  engine.dispose();
  expect(physics.counts).toEqual({ bodies: 0, colliders: 0 });
});

test('mistakes are named', async () => {
  const { engine, physics } = await startPhysics();
  expect(() => engine.spawn({ collider: 'hull' })).toThrow('collider: the shape "hull" needs a mesh');
  expect(() => engine.spawn({ body: { type: 'soft' } })).toThrow('body.type: expected');
  expect(() => engine.spawn({ body: 'fixed', character: {} })).toThrow('both a body and a character');
  expect(() => physics.applyImpulse(engine.spawn({ name: 'wall', body: 'fixed' }), [1, 0, 0])).toThrow(
    '"wall" is not a dynamic body',
  );
  expect(() => physics.setVelocity(engine.spawn(ball([0, 0, 0])), [Number.NaN, 0, 0])).toThrow('velocity[0]');
});

test('a flat hull and a mirrored mesh still hold a ball up', async () => {
  for (const [collider, scale] of [
    ['hull', 1],
    ['triangles', [-1, 1, 1]],
    ['box', 1],
  ]) {
    const { engine } = await startPhysics();
    engine.spawn({ mesh: plane({ size: 9 }), collider, transform: { scale } });
    const body = engine.spawn(ball([1, 1, 0]));
    engine.step(60);
    expectNear(body.position, [1, 0.5, 0], 0.02);
  }
});

test('a fixed collider that has long been still goes with its parent, and stays behind when it loses it', async () => {
  const { engine } = await startPhysics();
  const parent = engine.spawn({});
  const ground = engine.spawn({ ...floor(), parent });
  const restingHeight = () => {
    const body = engine.spawn(ball([0, 3, 0]));
    engine.step(100);
    const [, height] = body.position;
    body.remove();
    return height;
  };
  const heights = [restingHeight()];
  parent.position = [0, 1, 0];
  heights.push(restingHeight());
  parent.scale = [1, 0.5, 1];
  ground.position = [0, 1.5, 0];
  heights.push(restingHeight());
  ground.set({ parent: null, transform: { position: [0, -2, 0] } });
  expectNear([...heights, restingHeight()], [0.5, 1.5, 2.5, -1], 0.02);
});

test.each(['box', 'hull'])("a %s takes the shape of all of a model's meshes", async (collider) => {
  const { engine } = await startPhysics();
  const nodes = [-10, 30].map((y) => ({ mesh: box({ size: 20 }), transform: { position: [0, y, 0] } }));
  engine.spawn(floor());
  const model = { nodes, animations: [], warnings: [] };
  const tower = engine.spawn({ model, body: 'dynamic', collider, transform: { position: [0, 2, 0], scale: 0.05 } });
  engine.step(100);
  expectNear(tower.position, [0, 1, 0], 0.02);
});

test('a body that is saved in flight goes on as it would have', async () => {
  const [first, second] = [await startPhysics(), await startPhysics()];
  const thrown = first.engine.spawn(ball([0, 0, 0], {}, { velocity: [1, 5, 0], angularVelocity: [0, 90, 0] }));
  first.engine.step(50);
  const [reopened] = second.engine.load(await sceneOf(await writeScene(first.engine)));
  for (const { engine } of [first, second]) engine.step(25);
  expectNear([...reopened.position, ...reopened.quaternion], [...thrown.position, ...thrown.quaternion], 1e-4);
});
