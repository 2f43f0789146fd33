import { checkOptions } from '../../base/check-options.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Curve, checkPoints } from './curve.ts';
import { checkWeights, splineBasis } from './spline-basis.ts';

/** With none of these, the curve is a B-spline from the first point to the last. */
export interface NurbsCurveOptions {
  /** [3, or less if there are too few points] */
  degree?: number;
  /** One for each point. [all 1] */
  weights?: readonly number[];
  /** As many as points + degree + 1. By default they are even, and the curve ends on its first and last points. */
  knots?: readonly number[];
}

/** A point in homogeneous form: it stands for `sum` divided by `weight`. */
export interface WeightedPoint {
  sum: Vec3;
  weight: number;
}

export function weighPoints(owner: string, points: readonly Vec3[], weights?: readonly number[]): WeightedPoint[] {
  checkPoints(owner, points, 2);
  if (weights) checkWeights(owner, weights, points.length);
  return points.map((point, i) => ({ sum: vec3.scale(point, weights?.[i] ?? 1), weight: weights?.[i] ?? 1 }));
}

/** The sum of the points from `first` on, each times its share. */
export function blend(points: readonly WeightedPoint[], first: number, shares: readonly number[]): WeightedPoint {
  let sum: Vec3 = [0, 0, 0];
  let weight = 0;
  for (let i = 0; i < shares.length; i++) {
    sum = vec3.addScaled(sum, points[first + i].sum, shares[i]);
    weight += points[first + i].weight * shares[i];
  }
  return { sum, weight };
}

export const unweigh = ({ sum, weight }: WeightedPoint): Vec3 => vec3.scale(sum, 1 / weight);

/** A non-uniform rational B-spline. t in 0..1 covers the range of its knots. */
export function nurbsCurve(points: readonly Vec3[], options: NurbsCurveOptions = {}): Curve {
  const { degree, weights, knots } = checkOptions('nurbsCurve', options, ['degree', 'weights', 'knots']);
  const controls = weighPoints('NURBS curve', points, weights);
  const basis = splineBasis('NURBS curve', points.length, degree, knots);
  return {
    pointAt(t) {
      const { first, values } = basis(t);
      return unweigh(blend(controls, first, values));
    },
    velocityAt(t) {
      const { first, values, slopes } = basis(t);
      const point = blend(controls, first, values);
      const change = blend(controls, first, slopes);
      return vec3.scale(vec3.addScaled(change.sum, unweigh(point), -change.weight), 1 / point.weight);
    },
    spans: points.length + 1 - basis(0).values.length,
  };
}
