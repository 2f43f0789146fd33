// Nested maps for a directional light, each around what the camera sees out to a third as far as the one before.
// Their widths, places and depths all come in steps, so that they stand still for many frames and need no drawing.
import type { ShadowLens, ShadowPlan } from '../../components/shadow.ts';
import type { World } from '../../components/world.ts';
import type { Bounds } from '../../src/math/bounds.ts';
import * as bounds from '../../src/math/bounds.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import { ShadowKind } from '../../src/raster/layout/index.ts';
import { MARGIN, parallelLens, type Sight, sightOf, stepUp, turnOf, WIDTH_STEP } from './lens.ts';
import { shadowBounds, widthOf } from './shadow-bounds.ts';

const RATIO = 3;
/** A cascade is not worth drawing unless it is this many times finer than the one around it. */
const LEAST_GAIN = 1.5;
/** Nor if it ends within this many times the distance of the near plane. */
const LEAST_REACH = 10;
/** A map moves by this share of its width at a time. */
const STRIDE = 1 / 8;

/** What each cascade must cover, from the widest on. */
function divideSight(sight: Sight | undefined, shaded: Bounds, distance: number, most: number): Bounds[] {
  if (!sight) return [shaded];
  let reach = Math.min(distance, sight.far);
  const whole = sight.boundsTo(reach);
  const areas = [widthOf(whole) < widthOf(shaded) ? whole : shaded];
  const nearest = LEAST_REACH * (sight.near > 0 ? sight.near : sight.far / 1e4);
  for (reach /= RATIO; reach >= nearest && areas.length < most; reach /= RATIO) {
    const area = sight.boundsTo(reach);
    if (LEAST_GAIN * widthOf(area) <= widthOf(areas[areas.length - 1])) areas.push(area);
  }
  return areas;
}

export function planCascades(
  world: World,
  placement: Mat4,
  size: number,
  distance: number,
  most: number,
): ShadowPlan | undefined {
  const turn = turnOf(placement);
  const { casters, shaded } = shadowBounds(world, turn);
  if (!(widthOf(shaded) > 0)) return undefined;
  const span = stepUp(Math.max(casters.max[2] - shaded.min[2], widthOf(shaded)), 2);
  const top = Math.ceil(casters.max[2] / span) * span;
  const stride = Math.floor(STRIDE * size);

  function lensOver(area: Bounds): ShadowLens {
    const width = stepUp((widthOf(area) * size) / (size - 2 * MARGIN - stride), WIDTH_STEP);
    const step = (stride * width) / size;
    const [x, y] = bounds.center(area);
    const lens = parallelLens(turn, [Math.round(x / step) * step, Math.round(y / step) * step, top], width, 2 * span);
    // The map jumps, but the square that it answers for glides with the camera.
    return area === shaded ? lens : { ...lens, duty: { x, y, reach: widthOf(area) / 2 } };
  }
  const areas = divideSight(sightOf(world, turn), shaded, distance, most);
  return { kind: ShadowKind.CASCADES, space: turn, lenses: areas.reverse().map(lensOver) };
}
