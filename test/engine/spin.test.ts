import type { Vec3 } from 'frusta';
import { expect, it } from 'vitest';
import * as quat from '../../src/math/quat.ts';
import { near, smallEngine } from './support.ts';

const DAY = 24 * 3600;

it('is within a ten-thousandth of a degree of rate × time after a day of ticks', async () => {
  const engine = await smallEngine();
  const start: Vec3 = [10, 20, 30];
  const rates: Vec3[] = [
    [0, 45, 0],
    [33.3333, -0.0007, 719.1234],
    [-100.01, 7.77, 0],
  ];
  const bodies = rates.map((spin) => engine.spawn({ spin, transform: { rotation: start } }));
  // The whole schedule would take a minute.
  const spin = engine.systems.get('spin');
  for (let tick = 0; tick < DAY * 50; tick++) spin(engine.world);
  bodies.forEach((body, index) => {
    const angles = rates[index].map((rate, axis) => start[axis] + rate * DAY);
    const wrapped = angles.map((angle) => angle - 360 * Math.round(angle / 360)) as Vec3;
    expect(body.rotation).toEqual(near(wrapped, 4));
    expect(body.quaternion).toEqual(near(quat.fromEuler(wrapped), 6));
  });
});

it('goes on from where it is when its rate or its rotation is set, and stops there when taken away', async () => {
  const engine = await smallEngine();
  engine.spawn({ spin: [1, 0, 0] });
  engine.step(7);
  const [body, still] = [engine.spawn({ spin: [0, 50, 0] }), engine.spawn({ transform: { rotation: [0, 270, 0] } })];
  const afterASecond = () => {
    engine.step(50);
    return body.rotation;
  };
  expect(afterASecond()).toEqual(near([0, 50, 0]));
  body.set({ spin: [0, 70, 0] });
  expect(afterASecond()).toEqual(near([0, 120, 0]));
  expect(() => body.set({ spin: [9, 9, 9], transform: { rotation: [1, 2, 3] }, animation: {} as never })).toThrow();
  expect(afterASecond()).toEqual(near([0, -170, 0]));
  body.rotation = [0, 30, 0];
  expect(afterASecond()).toEqual(near([0, 100, 0]));
  engine.systems.enable('spin', false);
  expect(afterASecond()).toEqual(near([0, 100, 0]));
  engine.systems.enable('spin');
  expect(afterASecond()).toEqual(near([0, 170, 0]));
  body.set({ spin: null });
  expect([afterASecond(), still.rotation]).toEqual([near([0, 170, 0]), [0, 270, 0]]);
});
