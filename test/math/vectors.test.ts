import { expect, test } from 'vitest';
import { bounds, fromHomogeneous, fromPolar, mat4, toHomogeneous, toPolar, vec3 } from '../../src/math/index.ts';
import { expectNear, expectRefusal, forRandom } from './support.ts';

test('direction cosines and projection of a 2-3-6 vector', () => {
  expectNear(vec3.directionCosines([2, 3, 6]), [2 / 7, 3 / 7, 6 / 7]);
  expectNear(vec3.project([2, 3, 6], [1, 1, 0]), [2.5, 2.5, 0]);
  expect(vec3.project([2, 3, 6], [0, 0, 0])).toEqual([0, 0, 0]);
});

test('cross products are right-handed, and perpendiculars are unit and square', () => {
  expect(vec3.cross([1, 0, 0], [0, 1, 0])).toEqual([0, 0, 1]);
  forRandom(({ point }) => {
    const vector = point();
    const across = vec3.perpendicular(vector);
    expectNear([vec3.dot(across, vector), vec3.length(across)], [0, 1]);
  });
});

test('translation moves a homogeneous point but not a direction', () => {
  const move = mat4.translation([1, 2, 3]);
  expect(mat4.transform(move, toHomogeneous([1, 1, 1]))).toEqual([2, 3, 4, 1]);
  expect(mat4.transform(move, toHomogeneous([1, 1, 1], 0))).toEqual([1, 1, 1, 0]);
  expect(fromHomogeneous([2, 4, 6, -2])).toEqual([-1, -2, -3]);
  expectRefusal(() => fromHomogeneous([1, 0, 0, 0]), 'is a direction');
});

test('polar placement starts at +Z and turns towards +X', () => {
  expectNear(fromPolar(2, 0, 0), [0, 0, 2]);
  expectNear(fromPolar(2, 90, 30), [Math.sqrt(3), 1, 0]);
  expectNear(toPolar([0, -3, 0]), [3, 0, -90]);
  forRandom(({ point }) => {
    const place = point();
    expectNear(fromPolar(...toPolar(place)), place);
  });
});

test('bounds hold their points', () => {
  const box = bounds.around([
    [1, 5, -2],
    [3, -1, 0],
  ]);
  expect(box).toEqual({ min: [1, -1, -2], max: [3, 5, 0] });
  expect([bounds.center(box), bounds.size(box)]).toEqual([
    [2, 2, -1],
    [2, 6, 2],
  ]);
  expect(bounds.around(bounds.corners(box))).toEqual(box);
  expect(bounds.union(box, bounds.EMPTY)).toEqual(box);
});

test('empty bounds have no size, and a centre that is a number', () => {
  expect([bounds.center(bounds.around([])), bounds.size(bounds.EMPTY)]).toEqual([
    [0, 0, 0],
    [0, 0, 0],
  ]);
  expect(bounds.isEmpty({ min: [0, 1, 0], max: [1, 0, 1] })).toBe(true);
  expect(bounds.isEmpty(bounds.around([[1, 2, 3]]))).toBe(false);
});
