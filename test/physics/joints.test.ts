import { createEngine, cylinder, storedField, writeScene } from 'frusta';
import { quat } from 'frusta/math';
import { addPhysics } from 'frusta/physics';
import * as v from 'valibot';
import { expect, onTestFinished, test } from 'vitest';
import { sceneOf } from '../engine/support.ts';
import { expectNear } from '../game/support.ts';
import { ball, floor, startPhysics, walker, warningsOf } from './support.ts';

const hung = (position, joint, body = {}) => ball(position, { size: 0.2, mass: 1 }, { joints: [joint], ...body });
const positionOf = (entity) => entity.get('body').joints[0].position;
const ARM = { type: 'hinge', anchor: [-1, 0, 0], axis: [0, 0, 1] };

test('a pendulum has the period 2π √(l / g)', async () => {
  const { game, engine } = await startPhysics();
  const bob = engine.spawn(hung([0, -2, 0], { type: 'ball', anchor: [0, 2, 0] }, { velocity: [0.5, 0, 0] }));
  game.step();
  const ticks = game.until(() => bob.position[0] < 0) + game.until(() => bob.position[0] > 0);
  expectNear([0.02 * (ticks + 1)], [2 * Math.PI * Math.sqrt(2 / 9.81)], 0.04);
});

test.each([
  [{ ...ARM, limits: [-30, 10] }, [Math.sqrt(0.75), -0.5, 0]],
  [{ ...ARM, limits: [-30, 70], position: 60 }, [0, -1, 0]],
  [{ type: 'slider', axis: [0, 3, 4], limits: [-1, 1] }, [1, -0.6, -0.8]],
  [{ type: 'ball', anchor: [-1, 0, 0], axis: [1, 0, 0], swing: 30 }, [Math.sqrt(0.75), -0.5, 0]],
  [{ type: 'fixed', anchor: [-1, 0, 0] }, [1, 0, 0]],
  [{ type: 'rope', toAnchor: [1, 1, 0], length: 3 }, [1, -2, 0]],
  [{ type: 'spring', toAnchor: [1, 1, 0], stiffness: 9.81, damping: 4 }, [1, -1, 0]],
])('%j holds a weight at %j', async (joint, rest) => {
  const { engine } = await startPhysics();
  const weight = engine.spawn(hung([1, 0, 0], joint, { damping: 1 }));
  engine.step(150);
  expectNear(weight.position, rest, 0.04);
});

test('a motor keeps a speed, goes to a target, is as strong as it is said to be, and lets go', async () => {
  const { engine, physics } = await startPhysics();
  const arm = engine.spawn(
    ball([1, 0, 0], { shape: 'box', size: [2, 0.2, 0.2] }, { joints: [{ ...ARM, motor: { speed: 90 } }] }),
  );
  engine.step(50);
  expectNear([positionOf(arm), arm.position[1]], [90, 1], 2);
  physics.setMotor(arm, { target: 20, stiffness: 2000 });
  engine.step(200);
  expectNear([positionOf(arm)], [20], 1);
  physics.setMotor(arm, null);
  engine.step(25);
  expect(positionOf(arm)).toBeLessThan(-20);

  const lifts = [9, 11].map((strength) =>
    engine.spawn(hung([strength, 0, 0], { type: 'slider', motor: { speed: 5, strength } })),
  );
  engine.step(50);
  expectNear(lifts.map(positionOf), [(9 - 9.81) / 2, (11 - 9.81) / 2], 0.02);
});

test('a joint finds the nearest namesake, outlasts a new `body` at its other end, and goes with it', async () => {
  const { engine } = await startPhysics();
  const [, [post, sign]] = [0, 10].map((x) => {
    const parent = engine.spawn({ transform: { position: [x, 0, 0], rotation: [0, 90, 0], scale: 2 } });
    const first = engine.spawn({ parent, ...hung([0, -1, 0], { type: 'fixed', to: 'post' }) });
    return [engine.spawn({ parent, name: 'post', body: 'fixed' }), first];
  });
  engine.step(5);
  post.set({ body: 'kinematic' });
  engine.step();
  post.position = [0, 0.1, 0];
  engine.step(30);
  expectNear(sign.worldPosition, [10, -1.8, 0], 0.01);
  post.remove();
  engine.step(50);
  expect([sign.worldPosition[1] < -6, sign.get('body').joints]).toEqual([true, []]);
});

test('a chain that is saved in mid-swing goes on as it would have', async () => {
  const [first, second] = [await startPhysics(), await startPhysics()];
  first.engine.spawn({ name: 'upper', ...hung([1, 0, 0], { ...ARM, limits: [-60, 0] }, { damping: 1 }) });
  first.engine.spawn(hung([2, 0, 0], { ...ARM, to: first.engine.find('upper'), limits: [-10, 10] }, { damping: 1 }));
  first.engine.spawn(hung([3, 0, 0], { type: 'rope', to: 'upper' }, { damping: 1 }));
  first.engine.step(15);
  const reopened = second.engine.load(await sceneOf(await writeScene(first.engine)));
  for (const { engine } of [first, second]) engine.step(60);
  expectNear(
    reopened.flatMap(({ position }) => position),
    first.engine.entities.flatMap(({ position }) => position),
    0.05,
  );
});

test('a bridge sags under a character, which crosses it', async () => {
  const { engine, physics } = await startPhysics();
  for (const x of [-2, 10]) engine.spawn({ collider: { size: [4, 1, 4] }, transform: { position: [x, -0.45, 0] } });
  const planks = [];
  for (let i = 0; i < 8; i++) {
    const hinge = (x, to) => ({ type: 'hinge', to, anchor: [x, 0, 0], axis: [0, 0, 1] });
    const joints = [hinge(-0.5, planks.at(-1)), ...(i === 7 ? [hinge(0.5)] : [])];
    planks.push(
      engine.spawn(ball([i + 0.5, 0, 0], { shape: 'box', size: [0.9, 0.1, 2], mass: 0.3 }, { joints, damping: 2 })),
    );
  }
  const hero = engine.spawn(walker([-1, 0.1, 0], { mass: 2 }));
  engine.step(60);
  const unladen = planks[4].position[1];
  physics.walk(hero, [5, 0, 0]);
  engine.step(55);
  physics.walk(hero, [0, 0, 0]);
  engine.step(100);
  expect(planks.indexOf(physics.ground(hero))).toBe(4);
  expect(unladen - planks[4].position[1]).toSatisfy((sag) => sag > 0.02 && sag < 0.5);
  physics.walk(hero, [5, 0, 0]);
  engine.step(50);
  expectNear(hero.position, [9.5, 0.05, 0], 0.15);
});

async function startCar(vehicle = {}, mass = 800) {
  const setup = await startPhysics();
  const { engine } = setup;
  engine.spawn({ collider: { size: [400, 1, 400], center: [0, -0.5, 0] } });
  const places = [
    [-0.8, -1.2],
    [0.8, -1.2],
    [-0.8, 1.2],
    [0.8, 1.2],
  ];
  const wheels = places.map(([, z], i) => ({ entity: `wheel ${i}`, steers: z < 0 !== (vehicle.facing === '+z') }));
  const car = engine.spawn({
    name: 'car',
    ...ball([0, 0.6, 0], { shape: 'box', size: [1.6, 0.4, 3.4], mass }, { vehicle: { wheels, ...vehicle } }),
  });
  const mesh = cylinder({ radius: 0.35, height: 0.2 });
  for (const [i, [x, z]] of places.entries())
    engine.spawn({
      name: `wheel ${i}`,
      parent: car,
      mesh,
      transform: { position: [x, -0.25, z], rotation: [0, 0, 90] },
    });
  engine.step(75);
  return { ...setup, car };
}

test.each([
  [1, '-z', -1],
  [800, '-z', -1],
  [800, '+z', 1],
])('a car of mass %d that faces %s rests as it was built, drives, brakes and steers', async (mass, facing, ahead) => {
  const { engine, physics, car } = await startCar({ facing }, mass);
  const wheel = engine.find('wheel 0');
  expectNear([...car.position, ...wheel.position], [0, 0.6, 0, -0.8, -0.25, -1.2], 0.02);
  physics.drive(car, { throttle: 1 });
  engine.step(50);
  expectNear(physics.velocity(car), [0, 0, 8 * ahead], 0.4);
  const before = wheel.quaternion;
  engine.step();
  const [rolled] = quat.toEuler(quat.multiply(wheel.quaternion, quat.invert(before)));
  expectNear([rolled], [(ahead * 8 * 0.02 * 180) / Math.PI / 0.35], 2);
  physics.drive(car, { brake: 1 });
  engine.step(60);
  expectNear(physics.velocity(car), [0, 0, 0], 0.2);
  physics.drive(car, { brake: 0, throttle: 0.5, steer: 1 });
  engine.step(60);
  expect(-ahead * car.position[0]).toBeGreaterThan(0.5);
});

test('a car that has gone to sleep backs away, and one that is saved in a bend drives on', async () => {
  const { engine, physics, car } = await startCar();
  engine.step(200);
  physics.drive(car, { throttle: -0.3, steer: -0.5 });
  engine.step(50);
  expect(car.position[2]).toBeGreaterThan(1);
  const second = await startPhysics();
  second.engine.load(await sceneOf(await writeScene(engine)));
  for (const each of [engine, second.engine]) each.step(50);
  const axleOf = (each) => quat.rotate(each.find('wheel 0').quaternion, [0, 1, 0]);
  expectNear(
    [...second.engine.find('car').position, ...axleOf(second.engine)],
    [...car.position, ...axleOf(engine)],
    0.1,
  );
});

test('mistakes in joints and wheels are named', async () => {
  const { engine, physics } = await startPhysics();
  const warnings = warningsOf(engine);
  const spawning = (body) => () => engine.spawn({ body });
  expect(spawning({ joints: [{ type: 'rope', motor: {} }] })).toThrow('body.joints[0].motor');
  expect(spawning({ joints: [{ type: 'hinge', limits: [5, -5] }] })).toThrow('less than the first');
  expect(spawning({ vehicle: { wheels: [{}] } })).toThrow('needs an "entity" or a "position"');
  expect(spawning({ type: 'fixed', vehicle: { wheels: [{ position: [0, 0, 0] }] } })).toThrow('must be dynamic');
  const lamp = engine.spawn({ name: 'lamp', ...hung([0, 0, 0], { type: 'rope', to: 'hook' }) });
  expect(() => physics.setMotor(lamp, { speed: 1 })).toThrow('joints[0] of "lamp" is not a hinge or a slider');
  expect(() => physics.drive(lamp, { throttle: 1 })).toThrow('"lamp" is not a vehicle');
  expect(() => physics.drive(engine.spawn(floor()), { throttle: 1 })).toThrow('is not a vehicle');
  engine.step(2);
  engine.spawn({ name: 'hook' });
  engine.step(2);
  expect(warnings).toEqual([
    'a joint of "lamp" waits for an entity named "hook"',
    'a joint of "lamp" is to "hook", which has no body of its own',
  ]);
});

test.each(['before', 'after'])("a program's own fields, added %s physics, keep their names", async (when) => {
  const engine = await createEngine({ threads: 1 });
  onTestFinished(() => engine.dispose());
  const own = { joint: 1, joints: 2, vehicle: 3, wheels: 4, layer: 5, colliders: 6 };
  if (when === 'after') await addPhysics(engine);
  for (const name of Object.keys(own)) {
    const store = [];
    engine.addField(
      name,
      storedField(v.number(), () => store),
    );
  }
  await addPhysics(engine);
  const bob = engine.spawn({ ...own, ...hung([0, 0, 0], { type: 'fixed' }) });
  engine.step(10);
  expect(bob.describe()).toMatchObject(own);
  expectNear(bob.position, [0, 0, 0], 0.01);
});
