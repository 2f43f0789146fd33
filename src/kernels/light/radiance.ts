// Pictures of linear light. A channel is the upper half of a float: as wide in range, and as fine as a byte.
import { Colors, Level, RADIANCE_BYTES } from '../generated/layout';
import { withAlpha } from '../shade/texels';
import { atMost, positive, splat, splatInt, zero } from '../simd';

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
