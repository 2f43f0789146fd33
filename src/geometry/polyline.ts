import { checkOptions } from '../base/check-options.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Brep } from './brep.ts';

/** Loose lines from each point to the next and, if `closed`, from the last to the first. */
export function polyline(points: readonly Vec3[], options: { closed?: boolean } = {}): Brep {
  const { closed = false } = checkOptions('polyline', options, ['closed']);
  const count = closed && points.length > 2 ? points.length : Math.max(points.length - 1, 0);
  const lines = new Uint32Array(2 * count).map((_, end) => ((end + 1) >> 1) % points.length);
  const positions = new Float32Array(3 * points.length);
  for (let i = 0; i < points.length; i++) positions.set(points[i], 3 * i);
  return { positions, corners: new Uint32Array(), lines };
}
