import { FrustaError } from '../../base/error.ts';
import { clamp } from '../../math/elementary.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { bezierCurve } from './bezier.ts';
import { type Curve, checkPoints } from './curve.ts';

/** A cubic given by its ends and its derivatives there. */
export interface HermiteSpan {
  start: Vec3;
  end: Vec3;
  startSlope: Vec3;
  endSlope: Vec3;
}

/** The four Bézier control points of the same cubic. */
export function hermiteToBezier({ start, end, startSlope, endSlope }: HermiteSpan): [Vec3, Vec3, Vec3, Vec3] {
  return [start, vec3.addScaled(start, startSlope, 1 / 3), vec3.addScaled(end, endSlope, -1 / 3), end];
}

/** The inverse of `hermiteToBezier`. */
export function bezierToHermite([start, second, third, end]: readonly [Vec3, Vec3, Vec3, Vec3]): HermiteSpan {
  const slope = (from: Vec3, to: Vec3): Vec3 => vec3.scale(vec3.subtract(to, from), 3);
  return { start, end, startSlope: slope(start, second), endSlope: slope(third, end) };
}

/** `count` cubics from each point to the next, wrapping round to the first point if there are that many. */
export function hermiteChain(points: readonly Vec3[], slopes: readonly Vec3[], count: number): Curve {
  const spans = Array.from({ length: count }, (_, i) => {
    const next = (i + 1) % points.length;
    const span = { start: points[i], end: points[next], startSlope: slopes[i], endSlope: slopes[next] };
    return bezierCurve(hermiteToBezier(span));
  });
  const spanAt = (t: number): number => clamp(Math.floor(t * count) || 0, 0, count - 1);
  return {
    pointAt: (t) => spans[spanAt(t)].pointAt(t * count - spanAt(t)),
    velocityAt: (t) => vec3.scale(spans[spanAt(t)].velocityAt(t * count - spanAt(t)), count),
    spans: count,
  };
}

/** Cubics through `points`, evenly spaced in t, with the given `slopes` there. A slope is a change per span. */
export function hermiteCurve(points: readonly Vec3[], slopes: readonly Vec3[]): Curve {
  checkPoints('Hermite curve', points, 2);
  if (slopes.length !== points.length) {
    throw new FrustaError(`Hermite curve: ${points.length} points need as many slopes, not ${slopes.length}`);
  }
  checkPoints('Hermite slopes', slopes, 2);
  return hermiteChain(points, slopes, points.length - 1);
}
