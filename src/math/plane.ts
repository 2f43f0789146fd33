import { FrustaError } from '../base/error.ts';
import { areParallel, DISTANCE_TOLERANCE } from './tolerance.ts';
import type { Vec3, Vec4 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** The points with ax + by + cz + d = 0. The normal (a, b, c) points to the front, and may have any length but 0. */
export type Plane = Vec4;

/** The points origin + s · u + t · v. The front is the side of u × v. */
export interface ParametricPlane {
  readonly origin: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
}

/** The same plane with a normal of length 1, as that normal and d. */
export function unitPlane([a, b, c, d]: Plane): { normal: Vec3; offset: number } {
  const size = vec3.length([a, b, c]);
  if (!(size > 0)) throw new FrustaError(`(${a}, ${b}, ${c}) cannot be a plane's normal`);
  return { normal: [a / size, b / size, c / size], offset: d / size };
}

/** The plane through a point, facing along `normal`. */
export function planeFromNormal(normal: Vec3, point: Vec3): Plane {
  const unit = unitPlane([...normal, 0]).normal;
  return [...unit, 0 - vec3.dot(unit, point)];
}

/** The equation of a parametric plane. */
export function planeFromParametric({ origin, u, v }: ParametricPlane): Plane {
  if (areParallel(u, v)) throw new FrustaError('points or directions along one line do not fix a plane');
  return planeFromNormal(vec3.cross(u, v), origin);
}

/** The plane in which three points run counter-clockwise, as seen from its front. */
export function planeThrough(a: Vec3, b: Vec3, c: Vec3): Plane {
  return planeFromParametric({ origin: a, u: vec3.subtract(b, a), v: vec3.subtract(c, a) });
}

/** The point at parameters s and t. */
export function pointOnPlane({ origin, u, v }: ParametricPlane, s: number, t: number): Vec3 {
  return vec3.addScaled(vec3.addScaled(origin, u, s), v, t);
}

/** Positive in front of the plane and negative behind it. */
export function signedDistance(plane: Plane, point: Vec3): number {
  const { normal, offset } = unitPlane(plane);
  return vec3.dot(normal, point) + offset;
}

/** A point no farther from the plane than `tolerance` is on it. */
export function sideOfPlane(plane: Plane, point: Vec3, tolerance = DISTANCE_TOLERANCE): 'front' | 'on' | 'back' {
  const distance = signedDistance(plane, point);
  if (Math.abs(distance) <= tolerance) return 'on';
  return distance > 0 ? 'front' : 'back';
}
