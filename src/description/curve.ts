import * as v from 'valibot';
import { bezierCurve } from '../geometry/curves/bezier.ts';
import type { Curve } from '../geometry/curves/curve.ts';
import { hermiteCurve } from '../geometry/curves/hermite.ts';
import { type NurbsCurveOptions, nurbsCurve } from '../geometry/curves/nurbs.ts';
import { type SplineOptions, splineCurve } from '../geometry/curves/spline.ts';
import type { Vec3 } from '../math/vec3.ts';
import { controlPoints, degree, numbers, point } from './values.ts';

/** A curve as plain data. */
export type CurveDescription = { points: readonly Vec3[] } & (
  | ({ type: 'spline' } & SplineOptions)
  | { type: 'hermite'; slopes: readonly Vec3[] }
  | { type: 'bezier' }
  | ({ type: 'nurbs' } & NurbsCurveOptions)
);

export const curveSchema: v.GenericSchema<CurveDescription> = v.variant('type', [
  v.strictObject({
    type: v.literal('spline'),
    points: controlPoints,
    closed: v.optional(v.boolean()),
    startSlope: v.optional(point),
    endSlope: v.optional(point),
  }),
  v.strictObject({ type: v.literal('hermite'), points: controlPoints, slopes: controlPoints }),
  v.strictObject({ type: v.literal('bezier'), points: controlPoints }),
  v.strictObject({
    type: v.literal('nurbs'),
    points: controlPoints,
    degree: v.optional(degree),
    weights: v.optional(numbers),
    knots: v.optional(numbers),
  }),
]);

/** The curve of a description that `curveSchema` accepts. */
export function buildCurve(description: CurveDescription): Curve {
  switch (description.type) {
    case 'spline': {
      const { type, points, ...options } = description;
      return splineCurve(points, options);
    }
    case 'hermite':
      return hermiteCurve(description.points, description.slopes);
    case 'bezier':
      return bezierCurve(description.points);
    case 'nurbs': {
      const { type, points, ...options } = description;
      return nurbsCurve(points, options);
    }
  }
}
