import { FrustaError } from '../base/error.ts';
import type { Vec3 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** The points origin + t · direction. */
export interface Line {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

/** The part of a line between two points. */
export type Segment<Point = Vec3> = readonly [from: Point, to: Point];

export function checkLine(line: Line): Line {
  if (vec3.length(line.direction) > 0) return line;
  throw new FrustaError(`the line at (${line.origin.join(', ')}) has no direction: it needs two different points`);
}

/** The line that is at `from` for t = 0 and at `to` for t = 1. */
export const lineThrough = (from: Vec3, to: Vec3): Line =>
  checkLine({ origin: from, direction: vec3.subtract(to, from) });

/** The point at parameter t. */
export const pointOnLine = ({ origin, direction }: Line, t: number): Vec3 => vec3.addScaled(origin, direction, t);

/** The t at which a line comes nearest to a point. */
export function nearestOnLine(line: Line, point: Vec3): number {
  const { origin, direction } = checkLine(line);
  return vec3.dot(vec3.subtract(point, origin), direction) / vec3.dot(direction, direction);
}

/** The distance from a point to the nearest point of a line. */
export function distanceToLine(line: Line, point: Vec3): number {
  return vec3.distance(point, pointOnLine(line, nearestOnLine(line, point)));
}
