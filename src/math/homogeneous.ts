import { FrustaError } from '../base/error.ts';
import type { Vec3, Vec4 } from './vec3.ts';

/** A point (w = 1), or a direction (w = 0): the point infinitely far that way, which no translation moves. */
export const toHomogeneous = ([x, y, z]: Vec3, w: 0 | 1 = 1): Vec4 => [x, y, z, w];

/** The point that every multiple of a homogeneous point stands for. Throws for a direction. */
export function fromHomogeneous([x, y, z, w]: Vec4): Vec3 {
  if (w === 0) throw new FrustaError(`(${x}, ${y}, ${z}, 0) is a direction and has no position`);
  return [x / w, y / w, z / w];
}
