// One map for a directional light or a spot, spent on what casts shadows.
import type { ShadowLens, ShadowPlan } from '../../components/shadow.ts';
import type { World } from '../../components/world.ts';
import * as bounds from '../../src/math/bounds.ts';
import { clamp } from '../../src/math/elementary.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { projectionMatrix } from '../../src/math/projection.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { ShadowKind } from '../../src/raster/layout/index.ts';
import { MARGIN, NEAR_SHARE, parallelLens, sightOf, stepUp, turnOf, WIDTH_STEP } from './lens.ts';
import { shadowBounds, widthOf } from './shadow-bounds.ts';

const single = (lens: ShadowLens): ShadowPlan => ({ kind: ShadowKind.SINGLE, space: lens.view, lenses: [lens] });

export function planDirectional(world: World, placement: Mat4, size: number, distance: number): ShadowPlan | undefined {
  const turn = turnOf(placement);
  const { casters, shaded } = shadowBounds(world, turn);
  const sight = sightOf(world, turn)?.boundsTo(distance);
  const covered = sight && widthOf(sight) < widthOf(shaded) ? sight : shaded;
  if (!(widthOf(covered) > 0)) return undefined;

  const width = stepUp((widthOf(covered) * size) / (size - 2 * MARGIN), WIDTH_STEP);
  // The map moves by whole texels, or the edges of shadows would crawl.
  const [x, y] = bounds.center(covered).map((value) => (Math.round((value * size) / width) * width) / size);
  return single(parallelLens(turn, [x, y, casters.max[2]], width, Math.max(casters.max[2] - shaded.min[2], width)));
}

export function planSpot(world: World, placement: Mat4, cutoff: number): ShadowPlan | undefined {
  const view = mat4.multiply(turnOf(placement), mat4.translation(vec3.negate(mat4.axis(placement, 3))));
  const far = -1.01 * shadowBounds(world, view).shaded.min[2];
  if (!(far > 0)) return undefined;
  return single({
    view,
    projection: projectionMatrix({ fov: clamp(2 * cutoff + 2, 2, 160), near: far * NEAR_SHARE, far }, 1),
  });
}
