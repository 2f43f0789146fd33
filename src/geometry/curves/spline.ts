import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import { solveLinear } from '../../math/solve-linear.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Curve, checkPoints } from './curve.ts';
import { hermiteChain } from './hermite.ts';

/** What a spline does at its ends. */
export interface SplineOptions {
  /** Runs on from the last point to the first, as smoothly as anywhere else. */
  closed?: boolean;
  /** The change per span at the first point. Without it that end is natural: it has no curvature. */
  startSlope?: Vec3;
  /** The same for the last point. */
  endSlope?: Vec3;
}

/** The twice differentiable cubic spline through `points`, which are evenly spaced in t. */
export function splineCurve(points: readonly Vec3[], options: SplineOptions = {}): Curve {
  const { closed, startSlope, endSlope } = checkOptions('splineCurve', options, ['closed', 'startSlope', 'endSlope']);
  checkPoints('spline', points, closed ? 3 : 2);
  if (closed && (startSlope || endSlope)) throw new FrustaError('spline: a closed one has no ends to give slopes to');
  const repeatsFirst = closed && points.length > 3 && vec3.distance(points[0], points[points.length - 1]) === 0;
  const knots = repeatsFirst ? points.slice(0, -1) : points;
  const count = knots.length;

  // Second derivatives agree at point i when s[i−1] + 4·s[i] + s[i+1] = 3·(p[i+1] − p[i−1]). Each span at the point
  // gives half of that equation, and one half alone says that the second derivative is zero: a natural end.
  const equations = knots.map((point, i) => {
    const row = new Array<number>(count).fill(0);
    const given = (i === 0 && startSlope) || (i === count - 1 && endSlope);
    if (given) return { row: row.with(i, 1), rightSide: given };
    let rightSide: Vec3 = [0, 0, 0];
    for (const step of [-1, 1]) {
      const neighbor = closed ? (i + step + count) % count : i + step;
      if (neighbor < 0 || neighbor >= count) continue;
      row[i] += 2;
      row[neighbor] += 1;
      rightSide = vec3.addScaled(rightSide, vec3.subtract(knots[neighbor], point), 3 * step);
    }
    return { row, rightSide };
  });
  const rows = equations.map(({ row }) => row);
  const rightSides = (axis: number): number[] => equations.map(({ rightSide }) => rightSide[axis]);
  const [x, y, z] = [0, 1, 2].map((axis) => solveLinear(rows, rightSides(axis)));
  const slopes = knots.map((_, i): Vec3 => [x[i], y[i], z[i]]);
  return hermiteChain(knots, slopes, closed ? count : count - 1);
}
