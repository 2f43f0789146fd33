import * as v from 'valibot';
import { expect, test } from 'vitest';
import { buildCurve, curveSchema } from '../../src/description/curve.ts';

const points = [
  [0, 0, 0],
  [1, 3, 0],
  [2, 0, 0],
];

test.each([
  [{ type: 'spline', points }, [1, 3, 0]],
  [{ type: 'hermite', points, slopes: points }, [1, 3, 0]],
  [{ type: 'bezier', points }, [1, 1.5, 0]],
  [{ type: 'nurbs', points, weights: [1, 3, 1] }, [1, 2.25, 0]],
])('%j passes its known middle', (description, middle) => {
  expect(buildCurve(v.parse(curveSchema, description)).pointAt(0.5)).toEqual(middle);
});

test('faults are placed', () => {
  const placeOf = (description) => v.getDotPath(v.safeParse(curveSchema, description).issues[0]);
  expect(placeOf({ type: 'bezier', points, closed: true })).toBe('closed');
  expect(
    placeOf({
      type: 'spline',
      points: [
        [0, 0, 0],
        [1, 'a', 0],
      ],
    }),
  ).toBe('points.1.1');
  expect(() => buildCurve({ type: 'hermite', points, slopes: points.slice(1) })).toThrow(
    '3 points need as many slopes',
  );
});
