import type { Line } from './line.ts';
import { checkLine, pointOnLine } from './line.ts';
import type { Plane } from './plane.ts';
import { signedDistance, unitPlane } from './plane.ts';
import { areParallel, arePerpendicular, DISTANCE_TOLERANCE } from './tolerance.ts';
import type { Vec3 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** How a line or a plane lies that does not cross a plane. */
export type NoCrossing = { readonly kind: 'parallel'; readonly distance: number } | { readonly kind: 'coincident' };

/** How a line and a plane lie. It is `coincident` when the line lies in the plane. */
export type LinePlaneIntersection = { readonly kind: 'meeting'; readonly point: Vec3; readonly t: number } | NoCrossing;

/** How two planes lie. */
export type PlaneIntersection = { readonly kind: 'meeting'; readonly line: Line } | NoCrossing;

function alongside(plane: Plane, point: Vec3, tolerance: number): NoCrossing {
  const distance = Math.abs(signedDistance(plane, point));
  return distance <= tolerance ? { kind: 'coincident' } : { kind: 'parallel', distance };
}

/** For a ray, check that t ≥ 0; for a segment from `lineThrough`, that 0 ≤ t ≤ 1. */
export function intersectLinePlane(line: Line, plane: Plane, tolerance = DISTANCE_TOLERANCE): LinePlaneIntersection {
  const { origin, direction } = checkLine(line);
  const { normal } = unitPlane(plane);
  if (arePerpendicular(normal, direction)) return alongside(plane, origin, tolerance);
  const t = 0 - signedDistance(plane, origin) / vec3.dot(normal, direction);
  return { kind: 'meeting', point: pointOnLine(line, t), t };
}

/** The line of two planes starts at its point nearest to the origin, and has a unit direction. */
export function intersectPlanes(first: Plane, second: Plane, tolerance = DISTANCE_TOLERANCE): PlaneIntersection {
  const [a, b] = [unitPlane(first), unitPlane(second)];
  if (areParallel(a.normal, b.normal)) return alongside(second, vec3.scale(a.normal, -a.offset), tolerance);
  const along = vec3.cross(a.normal, b.normal);
  const weighted = vec3.subtract(vec3.scale(a.normal, b.offset), vec3.scale(b.normal, a.offset));
  const origin = vec3.scale(vec3.cross(weighted, along), 1 / vec3.dot(along, along));
  return { kind: 'meeting', line: { origin, direction: vec3.normalize(along) } };
}
