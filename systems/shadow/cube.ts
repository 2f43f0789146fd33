// Six maps around a point light. They keep to the world's axes, so a light that only turns needs no drawing.
import type { ShadowPlan } from '../../components/shadow.ts';
import type { World } from '../../components/world.ts';
import { atan, toDegrees } from '../../src/math/elementary.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { projectionMatrix } from '../../src/math/projection.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { ShadowKind } from '../../src/raster/layout/index.ts';
import { MARGIN, NEAR_SHARE, stepUp } from './lens.ts';
import { shadowBounds } from './shadow-bounds.ts';

/** Each brings one face's axis to −Z. */
const TURNS: readonly Mat4[] = [
  mat4.rotation(90, 'y'),
  mat4.rotation(-90, 'y'),
  mat4.rotation(-90, 'x'),
  mat4.rotation(90, 'x'),
  mat4.rotation(180, 'y'),
  mat4.IDENTITY,
];

/** Beyond the farthest caster along any axis. */
function reachOfCasters(world: World, space: Mat4): number {
  const { min, max } = shadowBounds(world, space).casters;
  const farthest = Math.max(...max, ...vec3.negate(min));
  return farthest > 0 ? stepUp(farthest, 2) : 0;
}

/** No light goes past `range`. */
export function planCube(world: World, placement: Mat4, size: number, range?: number): ShadowPlan | undefined {
  const space = mat4.translation(vec3.negate(mat4.axis(placement, 3)));
  const far = range ?? reachOfCasters(world, space);
  if (far === 0) return undefined;
  // A point that is moved off its surface can leave its face by a little more than the filter does.
  const fov = 2 * toDegrees(atan(size / (size - 2 * (MARGIN + 1))));
  const projection = projectionMatrix({ fov, near: far * NEAR_SHARE, far }, 1);
  return {
    kind: ShadowKind.CUBE,
    space,
    lenses: TURNS.map((turn) => ({ view: mat4.multiply(turn, space), projection })),
  };
}
