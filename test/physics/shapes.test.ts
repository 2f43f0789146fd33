// Shapes that are hollow, flat or weightless, and speeds that are great.
import fc from 'fast-check';
import { box, plane } from 'frusta';
import { expect, test } from 'vitest';
import { expectNear } from '../game/support.ts';
import { ball, floor, startPhysics } from './support.ts';

const meshOf = (points) => ({ positions: Float32Array.from(points.flat()), corners: Uint32Array.of(0, 1, 2) });

test.each([
  ['inside a box', { mesh: box({ size: 6 }), transform: { position: [0, 3, 0] } }],
  ['on the back of a sheet', { mesh: plane({ size: 9, segments: 9 }), transform: { rotation: [180, 0, 0] } }],
])('a ball and a crate rest %s of triangles', async (_, ground) => {
  const { engine } = await startPhysics();
  engine.spawn({ ...ground, collider: 'triangles' });
  const bodies = [ball([1, 2, 0]), ball([-1, 2, 0], { shape: 'box' })].map((each) => engine.spawn(each));
  engine.step(80);
  for (const body of bodies) expectNear([body.position[1]], [0.5], 0.02);
});

test('a trigger weighs nothing, unless it is given a mass', async () => {
  const { engine, physics } = await startPhysics();
  const body = engine.spawn(ball([0, 0, 0], { mass: 1 }));
  const sensor = engine.spawn({ parent: body, collider: { shape: 'sphere', trigger: true, size: 10 } });
  const ghost = engine.spawn(ball([0, 0, 0], { trigger: true, size: 10 }));
  engine.step(50);
  expectNear([physics.mass(body), physics.mass(ghost), ghost.position[1]], [1, 1, -4.905], 0.03);
  sensor.set({ collider: { trigger: true, mass: 2 } });
  expectNear([physics.mass(body)], [3]);
});

test.each(['hull', 'triangles'])('a flat dynamic %s falls, and lies on the floor', async (collider) => {
  const { engine, physics } = await startPhysics();
  engine.spawn(floor());
  const transform = { position: [0, 2, 0], rotation: [20, 0, 10] };
  const card = engine.spawn({ mesh: plane(), body: 'dynamic', collider, transform });
  engine.step(120);
  expect(physics.mass(card)).toBeGreaterThan(0);
  expectNear([card.position[1]], [0], 0.03);
});

test('the hull of any point, line or sheet falls as all else does', async () => {
  const { engine } = await startPhysics();
  const vector = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -3, max: 3 })));
  const steps = fc.array(fc.tuple(fc.nat(3), fc.nat(1)), { minLength: 3, maxLength: 6 });
  const falls = (origin, along, across, places, unit) => {
    engine.reset();
    const points = places.map(([u, v]) => origin.map((value, i) => unit * (value + u * along[i] + v * across[i])));
    const body = engine.spawn({ mesh: meshOf(points), body: 'dynamic', collider: 'hull' });
    engine.step(5);
    expectNear([body.position[1]], [-0.05], 0.005);
  };
  const flat = fc.oneof(fc.constant([0, 0, 0]), vector);
  fc.assert(fc.property(vector, flat, flat, steps, fc.constantFrom(1e-4, 0.1, 1, 700), falls), {
    seed: 3,
    numRuns: 150,
  });
});

test('a body with no collider takes an impulse and a torque at once, and again when it has lost one', async () => {
  const { engine, physics } = await startPhysics({ gravity: [0, 0, 0] });
  const [bare, stripped] = [engine.spawn({ body: 'dynamic' }), engine.spawn(ball([5, 0, 0], { mass: 7 }))];
  physics.applyImpulse(bare, [3, 0, 0]);
  physics.applyTorque(bare, [0, 1, 0]);
  engine.step();
  stripped.set({ collider: null });
  physics.applyImpulse(stripped, [2, 0, 0]);
  expectNear([physics.velocity(bare)[0], physics.velocity(stripped)[0]], [3, 2]);
  expect(physics.angularVelocity(bare)[1]).toBeGreaterThan(1);
});

test('a world in centimetres falls freely and comes to rest, and a shell keeps its speed', async () => {
  const { engine, physics } = await startPhysics({ gravity: [0, -981, 0] });
  engine.spawn({ collider: { size: [4000, 100, 4000], center: [0, -50, 0] } });
  const crate = engine.spawn(ball([0, 2050, 0], { shape: 'box', size: 100 }));
  const shell = engine.spawn(ball([0, 9000, 0], {}, { velocity: [5000, 0, 0], gravityScale: 0 }));
  engine.step(50);
  expectNear([physics.velocity(crate)[1], shell.position[0]], [-981, 5000], 0.1);
  engine.step(150);
  expectNear([crate.position[1], ...physics.velocity(crate)], [50, 0, 0, 0], 0.1);
});
