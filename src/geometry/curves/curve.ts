import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Brep } from '../brep.ts';
import { checkSegments, MAX_SEGMENTS } from '../grid.ts';
import { polyline } from '../polyline.ts';

/** A path through space as t runs from 0 to 1. Outside that range it stays at its ends. */
export interface Curve {
  pointAt(t: number): Vec3;
  /** The derivative by t. */
  velocityAt(t: number): Vec3;
  /** How many smooth pieces it has, which tells how finely to sample it. */
  readonly spans: number;
}

export const MAX_CONTROL_POINTS = 1024;

export function checkPoints(owner: string, points: readonly Vec3[], least: number): void {
  if (points.length < least || points.length > MAX_CONTROL_POINTS) {
    throw new FrustaError(`${owner}: needs from ${least} to ${MAX_CONTROL_POINTS} points, not ${points.length}`);
  }
  const wrong = points.findIndex((point) => point.length !== 3 || !point.every(Number.isFinite));
  if (wrong >= 0) throw new FrustaError(`${owner}: point ${wrong} is not three finite numbers`);
}

/** A curve as loose lines: by default 32 for each span. */
export function tessellateCurve(curve: Curve, options: { segments?: number } = {}): Brep {
  const { segments = Math.min(32 * curve.spans, MAX_SEGMENTS) } = checkOptions('tessellateCurve', options, [
    'segments',
  ]);
  checkSegments('curve', segments, 1);
  return polyline(Array.from({ length: segments + 1 }, (_, i) => curve.pointAt(i / segments)));
}
