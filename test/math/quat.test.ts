import { expect, test } from 'vitest';
import { composeSteps, mat4, quat, vec3 } from '../../src/math/index.ts';
import { expectNear, forRandom } from './support.ts';

const matrixOf = (quaternion) => mat4.compose({ quaternion });

test("a quaternion turns as Rodrigues' formula does", () => {
  forRandom(({ point, random }) => {
    const [axis, degrees] = [point(), random(-400, 400)];
    expectNear(matrixOf(quat.fromAxisAngle(axis, degrees)), mat4.rotation(degrees, axis));
  });
  expect(quat.fromAxisAngle([0, 0, 0], 90)).toEqual(quat.IDENTITY);
});

test('products and inverses are those of the matrices', () => {
  forRandom(({ turn }) => {
    const [a, b] = [turn(), turn()];
    expectNear(matrixOf(quat.multiply(a, quat.invert(b))), mat4.multiply(matrixOf(a), mat4.transpose(matrixOf(b))));
    expectNear(matrixOf(quat.fromAxes(...quat.toAxes(a))), matrixOf(a));
  });
});

test('Euler angles apply X, then Y, then Z, and come back even at the poles', () => {
  forRandom(({ numbers }) => {
    const [x, anyY, z] = numbers(3, 180);
    for (const y of [anyY, 90, -90]) {
      const expected = composeSteps([
        { rotate: x, axis: 'x' },
        { rotate: y, axis: 'y' },
        { rotate: z, axis: 'z' },
      ]);
      const turn = quat.fromEuler([x, y, z]);
      expectNear(matrixOf(turn), expected);
      expectNear(matrixOf(quat.fromEuler(quat.toEuler(turn))), expected);
    }
  });
});

test('lookAlong points −Z and keeps the horizon level', () => {
  forRandom(({ point }) => {
    const direction = point();
    const [right, up, back] = quat.toAxes(quat.lookAlong(direction));
    expectNear([vec3.negate(back), right[1]], [vec3.normalize(direction), 0]);
    expect(up[1]).toBeGreaterThan(0);
  });
});

test.each([1, -1])('looking straight along Y (%i) continues the view from +Z', (y) => {
  expectNear(matrixOf(quat.lookAlong([0, y, 0])), matrixOf(quat.lookAlong([0, y, -1e-7])), 1e-6);
});

test('slerp turns at a constant rate, the short way round', () => {
  const about = (degrees) => quat.fromAxisAngle([1, 2, 3], degrees);
  expectNear(matrixOf(quat.slerp(about(10), about(130), 0.25)), matrixOf(about(40)));
  expectNear(matrixOf(quat.slerp(about(10), about(330), 0.5)), matrixOf(about(-10)));
  expectNear(quat.slerp(about(10), about(10), 0.3), about(10));
});
