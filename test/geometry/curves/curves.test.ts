import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  arcLengthOf,
  bezierCurve,
  bezierToHermite,
  hermiteCurve,
  hermiteToBezier,
  nurbsCurve,
  splineCurve,
} from '../../../src/geometry/index.ts';
import * as vec3 from '../../../src/math/vec3.ts';
import { anyPoint, CIRCLE, expectNear, SEEDED } from '../support.ts';

const SAMPLES = Array.from({ length: 21 }, (_, i) => i / 20);
const somePoints = fc.uniqueArray(anyPoint, { minLength: 3, maxLength: 8, selector: String });
const circle = nurbsCurve(
  CIRCLE.points.map(([x, y]) => [x, y, 0]),
  { degree: 2, weights: CIRCLE.weights, knots: CIRCLE.knots },
);

/** The second derivative per span, measured on one `side` of t. */
function bendAt(curve, t, side) {
  const step = side * 1e-7;
  const change = vec3.subtract(curve.velocityAt(t + step), curve.velocityAt(t));
  return vec3.scale(change, 1 / step / curve.spans / curve.spans);
}

test('a spline passes through its points and is twice differentiable there', () => {
  const property = fc.property(somePoints, fc.boolean(), (points, closed) => {
    const curve = splineCurve(points, { closed });
    for (const [i, point] of points.entries()) expectNear(curve.pointAt(i / curve.spans), point, 1e-9);
    for (let i = 1; i < curve.spans; i++)
      expectNear(bendAt(curve, i / curve.spans, -1), bendAt(curve, i / curve.spans, 1), 1e-3);
    expectNear(bendAt(curve, 0, 1), closed ? bendAt(curve, 1, -1) : [0, 0, 0], 1e-3);
    if (closed) expectNear(curve.velocityAt(0), curve.velocityAt(1));
    else expectNear(bendAt(curve, 1, -1), [0, 0, 0], 1e-3);
  });
  fc.assert(property, SEEDED);
});

test('with the right end slopes a spline reproduces a cubic', () => {
  const cubic = (s) => [s, s * s, s * s * s];
  const curve = splineCurve([0, 1, 2, 3].map(cubic), { startSlope: [1, 0, 0], endSlope: [1, 6, 27] });
  for (const t of SAMPLES) expectNear(curve.pointAt(t), cubic(3 * t), 1e-12);
});

test('a closed spline may repeat its first point', () => {
  const points = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ];
  const [plain, repeated] = [points, [...points, points[0]]].map((list) => splineCurve(list, { closed: true }));
  expect(repeated.pointAt(0.9)).toEqual(plain.pointAt(0.9));
});

test('Hermite and Bézier forms are the same cubic', () => {
  const property = fc.property(fc.tuple(anyPoint, anyPoint, anyPoint, anyPoint), (points) => {
    const span = bezierToHermite(points);
    expectNear(hermiteToBezier(span).flat(), points.flat(), 1e-12);
    const hermite = hermiteCurve([span.start, span.end], [span.startSlope, span.endSlope]);
    expectNear(hermite.velocityAt(0), span.startSlope, 1e-12);
    expectNear(
      hermite.pointAt(0.5),
      points.reduce((sum, point, i) => vec3.addScaled(sum, point, [1, 3, 3, 1][i] / 8), [0, 0, 0]),
    );
  });
  fc.assert(property, SEEDED);
});

test('a NURBS curve of one span is a Bézier curve', () => {
  const property = fc.property(somePoints, (points) => {
    const [nurbs, bezier] = [nurbsCurve(points, { degree: points.length - 1 }), bezierCurve(points)];
    for (const t of [0, 0.3, 0.9, 1]) {
      expectNear([...nurbs.pointAt(t), ...nurbs.velocityAt(t)], [...bezier.pointAt(t), ...bezier.velocityAt(t)], 1e-9);
    }
  });
  fc.assert(property, SEEDED);
});

test('a uniform cubic B-spline starts at (1, 4, 1) / 6 of its points', () => {
  const curve = nurbsCurve(
    [
      [6, 0, 0],
      [0, 6, 0],
      [0, 0, 6],
      [9, 9, 9],
    ],
    { knots: [0, 1, 2, 3, 4, 5, 6, 7] },
  );
  expectNear(curve.pointAt(0), [1, 4, 1], 1e-12);
});

test('a NURBS circle is round, and is followed at constant speed', () => {
  const { length, parameterAt } = arcLengthOf(circle);
  expect(length).toBeCloseTo(2 * Math.PI, 8);
  for (const t of SAMPLES) {
    expect(vec3.length(circle.pointAt(t))).toBeCloseTo(1, 14);
    expect(vec3.dot(circle.pointAt(t), circle.velocityAt(t))).toBeCloseTo(0, 12);
    expectNear(circle.pointAt(parameterAt(t * length)), [Math.cos(t * length), Math.sin(t * length), 0], 1e-8);
  }
});

test('arc length copes with a curve that stands still', () => {
  const easing = bezierCurve([
    [0, 0, 0],
    [0, 0, 0],
    [1, 0, 0],
    [1, 0, 0],
  ]);
  for (const t of SAMPLES) expect(easing.pointAt(arcLengthOf(easing).parameterAt(t))[0]).toBeCloseTo(t, 9);
  expect(
    arcLengthOf(
      bezierCurve([
        [1, 1, 1],
        [1, 1, 1],
      ]),
    ).parameterAt(0),
  ).toBe(0);
});

test.each([
  [{ knots: [0, 0, 1, 1] }, '5 points of degree 3 need 9 knots, not 4'],
  [{ knots: [0, 0, 0, 0, 2, 1, 1, 1, 1] }, 'knots must not decrease, but knot 5 is 1 after 2'],
  [{ knots: Array(9).fill(1) }, 'leaves no range'],
  [{ knots: [0, 0, 0, 0, 0, 1, 1, 1, 1] }, 'the knot 0 is repeated too often'],
  [{ degree: 1, knots: [0, 0, 1, 1, 2, 3, 3] }, 'the knot 1 is repeated too often'],
  [{ degree: 5 }, 'the degree must be from 1 to 4'],
  [{ weights: [1, 1, 0, 1, 1] }, 'weight 2 must be above 0'],
])('NURBS options %j are refused', (options, message) => {
  expect(() =>
    nurbsCurve(
      [0, 1, 2, 3, 4].map((x) => [x, 0, 0]),
      options,
    ),
  ).toThrow(message);
});
