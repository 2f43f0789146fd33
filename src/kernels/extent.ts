// Which pixels a face can reach, from its fixed-point screen positions.
import { SUBPIXEL_BITS, SUBPIXELS } from './generated/layout';
import { splatInt } from './simd';

export function least(a: v128, b: v128, c: v128): v128 {
  return i32x4.min_s(i32x4.min_s(a, b), c);
}
export function most(a: v128, b: v128, c: v128): v128 {
  return i32x4.max_s(i32x4.max_s(a, b), c);
}

/** The last pixel whose centre is not after the position. */
export function floorPixel(position: v128): v128 {
  return i32x4.shr_s(position, SUBPIXEL_BITS);
}

/** The first pixel whose centre is not before the position. */
export function ceilingPixel(position: v128): v128 {
  return floorPixel(i32x4.add(position, splatInt(SUBPIXELS - 1)));
}
