import { expect, test } from 'vitest';
import {
  bunemanRotation,
  composeSteps,
  invertSteps,
  MatrixStack,
  mat3,
  mat4,
  sineTableRotation,
} from '../../src/math/index.ts';
import { expectNear, expectRefusal, forRandom } from './support.ts';

test('known rotations and scalings in space', () => {
  expect(mat4.transformPoint(mat4.rotation(90, 'z', [1, 1, 0]), [2, 1, 7])).toEqual([1, 2, 7]);
  expectNear(mat4.transformPoint(mat4.rotation(120, [1, 1, 1]), [1, 2, 3]), [3, 1, 2]);
  expect(mat4.transformPoint(mat4.scaling([2, 3, 4], [1, 1, 1]), [2, 2, 2])).toEqual([3, 4, 5]);
});

test('steps apply in the order listed', () => {
  const matrix = composeSteps([{ translate: [1, 0, 0] }, { rotate: 90, axis: 'y' }, { scale: 2 }]);
  expectNear(mat4.transformPoint(matrix, [0, 0, 0]), [0, 0, -2]);
  expect(composeSteps([])).toEqual(mat4.IDENTITY);
});

test('inverted steps give the inverse matrix', () => {
  forRandom(({ point, random }) => {
    const steps = [
      { scale: point(), about: point() },
      { rotate: random(0, 360), axis: point(), about: point() },
      { translate: point() },
      { scale: random(1, 2) },
    ];
    expectNear(composeSteps(invertSteps(steps)), mat4.invert(composeSteps(steps)), 1e-7);
  });
});

test('impossible steps are refused', () => {
  expectRefusal(() => mat4.rotation(10, [0, 0, 0]), 'axis of rotation');
  expectRefusal(() => mat4.rotation(10, 'w'), 'axis of rotation');
  expectRefusal(() => invertSteps([{ scale: 2 }, { scale: [1, 0, 1] }]), 'step 2 scales by 0');
  expectRefusal(() => composeSteps([{ scale: 2, translate: [1, 0, 0] }]), 'exactly one');
  expectRefusal(() => mat3.invert(mat3.scaling(0)), 'singular');
});

test('transformations of the plane are those of space at z = 0', () => {
  forRandom(({ numbers, random }) => {
    const [offset, factors, about, point] = [0, 1, 2, 3].map(() => numbers(2));
    const degrees = random(0, 360);
    const flat = mat3.multiply(mat3.translation(offset), mat3.rotation(degrees, about), mat3.scaling(factors, about));
    const solid = mat4.multiply(
      mat4.translation([...offset, 0]),
      mat4.rotation(degrees, 'z', [...about, 0]),
      mat4.scaling([...factors, 1], [...about, 0]),
    );
    const moved = mat3.transformPoint(flat, point);
    expectNear([moved, 0], mat4.transformPoint(solid, [...point, 0]));
    expectNear(mat3.transformPoint(mat3.invert(flat), moved), point);
  });
});

test('a matrix stack walks a jointed arm', () => {
  const stack = new MatrixStack().multiply(mat4.rotation(90, 'z')).multiply(mat4.translation([2, 0, 0]));
  stack
    .push()
    .multiply(mat4.rotation(-90, 'z'))
    .multiply(mat4.translation([1, 0, 0]));
  expectNear(mat4.axis(stack.top, 3), [1, 2, 0]);
  expectNear(mat4.axis(stack.pop().top, 3), [0, 2, 0]);
  expectRefusal(() => stack.pop(), 'popped more often');
});

const turned = (point, degrees) => mat3.transformPoint(mat3.rotation(degrees), point);

test("Buneman's rotation is the plain one, half turns included", () => {
  forRandom(({ numbers, random }) => {
    const point = numbers(2);
    for (const degrees of [random(-720, 720), 180, -180, 179.999999, 90]) {
      expectNear(bunemanRotation(degrees)(point), turned(point, degrees), 1e-13);
    }
  });
});

test('a sine table turns by the nearest of its angles', () => {
  const rotate = sineTableRotation(360);
  forRandom(({ numbers, random }) => {
    const [point, degrees] = [numbers(2), random(-720, 720)];
    expectNear(rotate(point, degrees), turned(point, Math.round(degrees)));
  });
  expectRefusal(() => sineTableRotation(10), 'multiple of 4');
});
