import { checkOptions } from '../../base/check-options.ts';
import { lerp } from '../../math/elementary.ts';
import type { Vec2, Vec3 } from '../../math/vec3.ts';

/** A point for each u and v in 0..1. Seen from its front, u runs right and v runs up. */
export type Surface = (u: number, v: number) => Vec3;

/** A surface from a function whose parameters have ranges of their own, each [0, 1] by default. */
export function parametricSurface(
  pointAt: (u: number, v: number) => Vec3,
  options: { u?: Vec2; v?: Vec2 } = {},
): Surface {
  const { u: uRange = [0, 1], v: vRange = [0, 1] } = checkOptions('parametricSurface', options, ['u', 'v']);
  return (u, v) => pointAt(lerp(uRange[0], uRange[1], u), lerp(vRange[0], vRange[1], v));
}

/** The graph of a function, with its value along +Y, x along +X and y along −Z. Ranges are [−1, 1] by default. */
export function graphSurface(height: (x: number, y: number) => number, options: { x?: Vec2; y?: Vec2 } = {}): Surface {
  const { x: u = [-1, 1], y: v = [-1, 1] } = checkOptions('graphSurface', options, ['x', 'y']);
  return parametricSurface((x, y) => [x, height(x, y), -y], { u, v });
}
