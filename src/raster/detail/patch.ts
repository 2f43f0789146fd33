import type { Vec4 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';

/** As the record of that name. */
export interface Deviation {
  sphere: Vec4;
  error: number;
}

/** A cluster in the heap, while levels are being built. */
export interface Patch {
  address: number;
  faceCount: number;
  sphere: Vec4;
  /** That of the group that it was made from, unless it is one of the mesh's own. */
  deviation?: Deviation;
}

/** Of a sphere's distance from the origin. It outweighs the kernel's rounding, which could otherwise open a crack. */
const MARGIN = 2e-6;

export const centerOf = ([x, y, z]: Vec4): vec3.Vec3 => [x, y, z];

/** A sphere, in floats, that holds the others with room to spare. */
export function enclose(spheres: readonly Vec4[]): Vec4 {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const sphere of spheres) {
      low = Math.min(low, sphere[axis] - sphere[3]);
      high = Math.max(high, sphere[axis] + sphere[3]);
    }
    return Math.fround((low + high) / 2);
  });
  let radius = 0;
  for (const sphere of spheres) radius = Math.max(radius, vec3.distance([x, y, z], centerOf(sphere)) + sphere[3]);
  return [x, y, z, Math.fround(radius + MARGIN * (radius + vec3.length([x, y, z])))];
}

export function overlap(a: Vec4, b: Vec4): boolean {
  const [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
  const reach = a[3] + b[3];
  return x * x + y * y + z * z <= reach * reach;
}
