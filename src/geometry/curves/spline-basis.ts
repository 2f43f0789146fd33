// B-spline basis functions by the recurrence of Cox and de Boor.

import { FrustaError } from '../../base/error.ts';
import { clamp } from '../../math/elementary.ts';

export const MAX_DEGREE = 31;

/** The basis functions that are not zero at some t, with their derivatives. They weigh the points from `first` on. */
export interface BasisValues {
  first: number;
  values: number[];
  slopes: number[];
}

/** Evenly spaced knots, repeated at both ends so that the curve begins and ends on its control points. */
const clampedKnots = (count: number, degree: number): number[] =>
  Array.from({ length: count + degree + 1 }, (_, i) => clamp(i - degree, 0, count - degree));

function knotFault(knots: readonly number[], count: number, degree: number): string | undefined {
  const needed = count + degree + 1;
  if (knots.length !== needed) return `${count} points of degree ${degree} need ${needed} knots, not ${knots.length}`;
  for (const [i, knot] of knots.entries()) {
    if (!Number.isFinite(knot)) return `knot ${i} is not a finite number`;
    if (knot < knots[i - 1]) return `knots must not decrease, but knot ${i} is ${knot} after ${knots[i - 1]}`;
  }
  if (knots[degree] === knots[count]) return `knots ${degree} to ${count} are all equal, which leaves no range to draw`;
  const repeated = knots.find((knot, i) => {
    const isInner = knot > knots[degree] && knot < knots[count];
    return knot === knots[i + degree + (isInner ? 0 : 1)];
  });
  return repeated === undefined ? undefined : `the knot ${repeated} is repeated too often for degree ${degree}`;
}

export function checkWeights(owner: string, weights: readonly number[], count: number): void {
  if (weights.length !== count) {
    throw new FrustaError(`${owner}: ${count} points need as many weights, not ${weights.length}`);
  }
  const wrong = weights.findIndex((weight) => !(weight > 0 && weight < Infinity));
  if (wrong >= 0) throw new FrustaError(`${owner}: weight ${wrong} must be above 0, not ${weights[wrong]}`);
}

/** The last span between distinct knots that begins at or before `place`. */
function findSpan(knots: readonly number[], degree: number, count: number, place: number): number {
  let low = degree;
  for (let high = count; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= place && knots[middle] < knots[count]) low = middle;
    else high = middle;
  }
  return low;
}

/** The basis for `count` control points, with the range of its knots mapped to t in 0..1. */
export function splineBasis(
  owner: string,
  count: number,
  degree = Math.min(3, count - 1),
  givenKnots?: readonly number[],
): (t: number) => BasisValues {
  const highest = Math.min(count - 1, MAX_DEGREE);
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= highest)) {
    throw new FrustaError(`${owner}: with ${count} points the degree must be from 1 to ${highest}, not ${degree}`);
  }
  const knots = givenKnots ?? clampedKnots(count, degree);
  const fault = knotFault(knots, count, degree);
  if (fault) throw new FrustaError(`${owner}: ${fault}`);
  const [start, end] = [knots[degree], knots[count]];

  return (t) => {
    const place = clamp(start * (1 - t) + end * t, start, end);
    const span = findSpan(knots, degree, count, place);
    const values = [1];
    const slopes = new Array<number>(degree + 1).fill(0);
    for (let level = 1; level <= degree; level++) {
      // Each function of the level below is shared between two of this level.
      let carried = 0;
      for (let i = 0; i < level; i++) {
        const left = knots[span + 1 + i - level];
        const right = knots[span + 1 + i];
        if (level === degree) {
          const slope = (degree * (end - start) * values[i]) / (right - left);
          slopes[i] -= slope;
          slopes[i + 1] += slope;
        }
        const passedOn = values[i] * ((place - left) / (right - left));
        values[i] = carried + values[i] - passedOn;
        carried = passedOn;
      }
      values.push(carried);
    }
    return { first: span - degree, values, slopes };
  };
}
