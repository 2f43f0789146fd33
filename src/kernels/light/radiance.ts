// Pictures of linear light. A channel is the upper half of a float: as wide in range, and as fine as a byte.
import { Colors, Level, RADIANCE_BYTES } from '../generated/layout';
import { withAlpha } from '../shade/texels';
import {
  add,
  atLeast,
  atMost,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  madd,
  mul,
  one,
  positive,
  splat,
  splatInt,
  sub,
  toInt,
  zero,
} from '../simd';

/** Far below where sums of light could overflow. */
const BRIGHTEST: f32 = 1e7;

/** Also rid of NaN, which would spread through every filter. */
function roundedToHalf(light: v128): v128 {
  return i32x4.add(atMost(positive(light), splat(BRIGHTEST)), splatInt(0x8000));
}

/** Two channels of four pixels, in one vector. */
export function packPair(first: v128, second: v128): v128 {
  return withAlpha(i32x4.shr_u(roundedToHalf(first), 16), roundedToHalf(second));
}
export function firstOf(pair: v128): v128 {
  return i32x4.shl(pair, 16);
}
export function secondOf(pair: v128): v128 {
  return v128.and(pair, splatInt(0xffff0000));
}

/** All channels of two pixels, in one vector. */
export function packTexels(left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_u(i32x4.shr_u(roundedToHalf(left), 16), i32x4.shr_u(roundedToHalf(right), 16));
}
export function leftOf(texels: v128): v128 {
  return v128.shuffle<u16>(zero(), texels, 0, 8, 1, 9, 2, 10, 3, 11);
}
export function rightOf(texels: v128): v128 {
  return v128.shuffle<u16>(zero(), texels, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Row −1 and column −1 are the border. */
export function texelAt(level: Level, column: i32, row: i32): usize {
  return level.texels + <usize>((row + 1) * level.rowTexels + column + 1) * RADIANCE_BYTES;
}

export function widthOf(level: Level): i32 {
  return <i32>ceil(level.width);
}
export function heightOf(level: Level): i32 {
  return <i32>ceil(level.height);
}

/** Writes four texels in a row. */
export function storeFour(address: usize, redGreen: v128, blueAlpha: v128): void {
  v128.store(address, v128.shuffle<i32>(redGreen, blueAlpha, 0, 4, 1, 5));
  v128.store(address, v128.shuffle<i32>(redGreen, blueAlpha, 2, 6, 3, 7), 16);
}

export function clearColors(colors: Colors): void {
  colors.r = zero();
  colors.g = zero();
  colors.b = zero();
  colors.a = zero();
}

/** Adds the pair of texels at each lane's address to `sum`. */
function addPairs(sum: Colors, addresses: v128, left: v128, right: v128, hasAlpha: bool): void {
  const a = v128.load(<usize>i32x4.extract_lane(addresses, 0));
  const b = v128.load(<usize>i32x4.extract_lane(addresses, 1));
  const c = v128.load(<usize>i32x4.extract_lane(addresses, 2));
  const d = v128.load(<usize>i32x4.extract_lane(addresses, 3));
  sum.r = add(sum.r, madd(firstOf(lanes0(a, b, c, d)), left, mul(firstOf(lanes2(a, b, c, d)), right)));
  sum.g = add(sum.g, madd(secondOf(lanes0(a, b, c, d)), left, mul(secondOf(lanes2(a, b, c, d)), right)));
  sum.b = add(sum.b, madd(firstOf(lanes1(a, b, c, d)), left, mul(firstOf(lanes3(a, b, c, d)), right)));
  if (hasAlpha) sum.a = add(sum.a, madd(secondOf(lanes1(a, b, c, d)), left, mul(secondOf(lanes3(a, b, c, d)), right)));
}

/** In texels from the middle of the border's. Without a border it stays between the first and the last. NaN is safe. */
function placeOf(coordinate: v128, size: v128, hasBorder: bool): v128 {
  const place = madd(coordinate, size, splat(0.5));
  if (hasBorder) return atMost(positive(place), add(size, splat(0.5)));
  return atMost(atLeast(place, one()), sub(f32x4.ceil(size), splat(0.002)));
}

/** The four numbers of a `Level`, for each lane. Only an environment's levels have a border, and only a frame's alpha. */
function addFiltered(
  sum: Colors,
  width: v128,
  height: v128,
  rowTexels: v128,
  texels: v128,
  u: v128,
  v: v128,
  weight: v128,
  ofFrame: bool,
): void {
  const x = placeOf(u, width, !ofFrame);
  const y = placeOf(v, height, !ofFrame);
  const index = i32x4.add(i32x4.dot_i16x8_s(toInt(f32x4.floor(y)), rowTexels), toInt(f32x4.floor(x)));
  const upper = i32x4.add(texels, i32x4.shl(index, ctz(RADIANCE_BYTES)));
  const right = mul(sub(x, f32x4.floor(x)), weight);
  const left = sub(weight, right);
  const lowerRight = mul(right, sub(y, f32x4.floor(y)));
  const lowerLeft = mul(left, sub(y, f32x4.floor(y)));
  addPairs(sum, upper, sub(left, lowerLeft), sub(right, lowerRight), ofFrame);
  addPairs(sum, i32x4.add(upper, i32x4.shl(rowTexels, ctz(RADIANCE_BYTES))), lowerLeft, lowerRight, ofFrame);
}

/** Adds to `sum` what a level of an environment shows at four places, each from 0 to 1. */
export function addLight(sum: Colors, level: Level, u: v128, v: v128, weight: v128): void {
  addFiltered(
    sum,
    splat(level.width),
    splat(level.height),
    splatInt(level.rowTexels),
    splatInt(<i32>level.texels),
    u,
    v,
    weight,
    false,
  );
}

/** Fills `out` from between two levels of a pyramid. `detail` is at most the number of its last. */
export function lookUpPyramid(out: Colors, levels: Level, u: v128, v: v128, detail: v128, ofFrame: bool): void {
  const finer = toInt(f32x4.floor(detail));
  const coarserShare = sub(detail, f32x4.floor(detail));
  const steps = v128.any_true(coarserShare) ? 2 : 1;
  clearColors(out);
  for (let step = 0; step < steps; step++) {
    const a = levels.plus(i32x4.extract_lane(finer, 0) + step).vector;
    const b = levels.plus(i32x4.extract_lane(finer, 1) + step).vector;
    const c = levels.plus(i32x4.extract_lane(finer, 2) + step).vector;
    const d = levels.plus(i32x4.extract_lane(finer, 3) + step).vector;
    const weight = step ? coarserShare : sub(one(), coarserShare);
    addFiltered(
      out,
      lanes0(a, b, c, d),
      lanes1(a, b, c, d),
      lanes2(a, b, c, d),
      lanes3(a, b, c, d),
      u,
      v,
      weight,
      ofFrame,
    );
  }
}
