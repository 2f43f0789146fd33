import fc from 'fast-check';
import { box, createEngine, plane } from 'frusta';
import { quat } from 'frusta/math';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { Helm } from '../../src/studio/viewer/camera/helm.ts';
import { Walker } from '../../src/studio/viewer/camera/walker.ts';

const engine = await createEngine({ width: 32, height: 32, threads: 1 });
afterAll(() => engine.dispose());

const EYE = 1.7;
const block = (position, scale, rotation = [0, 0, 0]) =>
  engine.spawn({ mesh: box(), transform: { position, scale, rotation } });
let helm: Helm;

beforeEach(() => {
  engine.reset();
  engine.input.releaseAll();
  engine.spawn({ camera: { near: 1 }, transform: { position: [0, 9, 0], rotation: [-30, 0, 0] }, freeFlight: {} });
  engine.spawn({ name: 'floor', mesh: plane({ size: 20 }) });
  helm = Object.assign(new Helm(engine), { walker: new Walker(engine) });
});

const stand = (change = {}) => helm.write({ ...helm.walker.firstStand(helm.read()), ...change });
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

function hold(keys, ticks) {
  for (const key of keys) engine.input.press(key);
  engine.step(ticks);
  engine.input.releaseAll();
  return engine.camera.position;
}

test('a walk begins upright on the floor below, and gives the lens back when it ends', () => {
  stand();
  expect([hold([], 5), engine.camera.rotation]).toEqual([near([0, EYE, 0]), near([0, 0, 0])]);
  expect(engine.camera.get('camera').near).toBeLessThan(0.1);
  helm.write({ ...helm.read(), mode: 'fly' });
  expect([engine.camera.get('camera').near, hold(['KeyQ'], 50)[1] > 2]).toEqual([1, true]);
});

test('with nothing below, it begins at what the camera looks at; with nothing at all, not at all', () => {
  engine.camera.set({ transform: { position: [0, 10, 30], lookAt: [2, 0, 4] } });
  expect(helm.walker.firstStand(helm.read()).position).toEqual(near([2, EYE, 4]));
  engine.find('floor').remove();
  expect(helm.walker.firstStand(helm.read())).toBeUndefined();
});

test('a small thing is walked on by a small walker', () => {
  engine.find('floor').scale = 0.03;
  stand();
  expect(hold([], 5)[1]).toBeCloseTo(0.05, 3);
});

test('looking up or down changes neither the pace nor the height, and the horizon stays level', () => {
  stand({ quaternion: quat.fromEuler([-70, 0, 0]) });
  expect(hold(['KeyW', 'KeyU'], 50)).toEqual(near([0, EYE, -1.6 * EYE], 0.5));
  expect(quat.rotate(engine.camera.quaternion, [1, 0, 0])[1]).toBeCloseTo(0, 5);
});

test('a wall stops the body a radius away, and it slides along one that it meets at a slant', () => {
  block([0, 2, -3], [20, 4, 0.02]);
  stand();
  expect(hold(['KeyW'], 80)).toEqual(near([0, EYE, -2.99 + 0.2 * EYE]));
  const [x, , z] = hold(['KeyW', 'KeyD'], 50);
  expect([x, z]).toEqual(near([1.6 * EYE * Math.SQRT1_2, -2.65], 1));
});

test('it goes through a door, up stairs, and falls from their end', () => {
  for (const side of [-1, 1]) block([side * 2.45, 2, -1], [4, 4, 0.2]);
  for (let step = 0; step < 6; step++) block([0, 0.1 * (step + 1), -2 - 0.3 * step], [2, 0.2 * (step + 1), 0.3]);
  stand();
  hold(['KeyW'], 65);
  expect(hold([], 40)[1]).toBeCloseTo(1.2 + EYE, 2);
  const falling = hold(['KeyW'], 15)[1];
  expect(falling).toSatisfy((height) => height > EYE + 0.3 && height < EYE + 1.15);
  expect(hold([], 40)[1]).toBeCloseTo(EYE, 3);
});

test('a jump comes down again, and a ceiling cuts it short', () => {
  const highest = () => {
    hold(['Space'], 1);
    return Math.max(...Array.from({ length: 50 }, () => hold([], 1)[1])) - EYE;
  };
  stand();
  hold([], 2);
  expect([highest(), hold([], 1)[1]]).toEqual([expect.closeTo(0.8, 1), expect.closeTo(EYE, 3)]);
  block([0, 2.2, 0], [4, 0.2, 4]);
  expect(highest()).toSatisfy((rise) => rise > 0.1 && rise < 0.3);
});

test('the edge of the world stops it, and what the camera carries does not', () => {
  engine.spawn({ parent: engine.camera, mesh: box({ size: 0.3 }), transform: { position: [0, 0, -0.4] } });
  stand();
  expect(hold(['KeyW', 'ShiftLeft'], 100)).toEqual(near([0, EYE, -9.92], 0.5));
});

test('at no speed and no angle does it leave a room of thin walls with a sharp corner', () => {
  const corners = [
    [-6, 0],
    [6, -1.5],
    [6, 1.5],
  ];
  const positions = corners.flatMap(([x, z]) => [x, 0, z, x, 4, z]);
  const faces = [0, 2, 4].map((first) => [first, (first + 2) % 6, (first + 3) % 6, first + 1]);
  engine.spawn({ mesh: { positions, faces } });
  const isInside = ([x, , z]) => x < 6 && Math.abs(z) < (x + 6) / 8;
  helm.walker.hasten(1000);
  const property = fc.property(fc.integer({ min: 0, max: 359 }), (azimuth) => {
    stand({ position: [3, EYE, 0], quaternion: quat.fromEuler([0, azimuth, 0]) });
    expect(hold(['KeyW', 'ShiftLeft'], 12)).toSatisfy(isInside);
  });
  fc.assert(property, { seed: 5, numRuns: 5, examples: [[90]] });
});
