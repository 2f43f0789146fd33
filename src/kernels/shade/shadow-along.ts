// Whether a shadow's edge crosses a straight line. In a shadow map the line is straight too, and so is its depth.
import { Light, ShadowKind, ShadowMap, Vectors } from '../generated/layout';
import { add, atLeast, atMost, one, splat, splatInt, sub, times, toInt, wordAt, zero } from '../simd';
import { allZ, pointX, pointY } from '../vector';
import { cascadeShare, placeInMap } from './shadow';

/** The filter is four texels wide, so blocks this many apart cover all that it would read. */
const TEXELS_APART: f32 = 2;

const LIT = 1;
const DARK = 2;

/** The x, y and z of one lane. */
export function pointOf(points: Vectors, lane: i32): v128 {
  return f32x4(points.xLane(lane), points.yLane(lane), points.zLane(lane), 0);
}

/** Which of `LIT` and `DARK` a map has between the first lane of `place` and the last; neither if they miss it. */
function statesAlong(map: ShadowMap, place: Vectors): i32 {
  const inFront = i32x4.bitmask(f32x4.gt(place.w, zero()));
  if (inFront !== 15) return inFront ? LIT | DARK : 0;
  const rowTexels = map.rowTexels;
  const last = splat(<f32>map.size - 3);
  const start = pointOf(place, 0);
  const end = pointOf(place, 3);
  const least = atMost(start, end);
  const most = atLeast(start, end);
  if (i32x4.bitmask(v128.or(f32x4.lt(most, one()), f32x4.gt(least, last))) & 3) return 0;
  const leaves = i32x4.bitmask(v128.or(f32x4.lt(least, one()), f32x4.gt(most, last))) & 3;

  const extent = sub(most, least);
  const texels = max(f32x4.extract_lane(extent, 0), f32x4.extract_lane(extent, 1));
  if (!(texels < <f32>map.size)) return LIT | DARK;
  const steps = floor(texels / TEXELS_APART) + 1;
  const step = times(sub(end, start), 1 / steps);
  let lit = splatInt(leaves ? -1 : 0);
  let dark = zero();
  for (let at = start, left = <i32>steps; left >= 0; left--, at = add(at, step)) {
    const whole = toInt(atMost(atLeast(f32x4.floor(at), one()), last));
    const block = wordAt(map.depths, (i32x4.extract_lane(whole, 1) - 1) * rowTexels + i32x4.extract_lane(whole, 0) - 1);
    const first = v128.load(block);
    const second = v128.load(wordAt(block, rowTexels));
    const third = v128.load(wordAt(block, 2 * rowTexels));
    const fourth = v128.load(wordAt(block, 3 * rowTexels));
    lit = v128.or(lit, f32x4.ge(allZ(at), atMost(atMost(first, second), atMost(third, fourth))));
    dark = v128.or(dark, f32x4.lt(allZ(at), atLeast(atLeast(first, second), atLeast(third, fourth))));
  }
  return (v128.any_true(lit) ? LIT : 0) | (v128.any_true(dark) ? DARK : 0);
}

/** Whether all is lit, or all dark, between the first of four points in a line and the last. `work` is overwritten. */
export function isShadowEven(light: Light, position: Vectors, normal: Vectors, work: Vectors): bool {
  let states = 0;
  for (let index = 0; index < light.shadowMapCount; index++) {
    const map = ShadowMap.at(light.shadowMap).plus(index);
    placeInMap(work, map, position, normal);
    states |= statesAlong(map, work);
    if (light.shadowKind !== ShadowKind.CASCADES) continue;
    const x = pointX(light.toShadow, position.x, position.y, position.z);
    const y = pointY(light.toShadow, position.x, position.y, position.z);
    if (i32x4.all_true(f32x4.ge(cascadeShare(map, x, y), one()))) break;
  }
  return states !== (LIT | DARK);
}
