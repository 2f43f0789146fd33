// What a row of the visibility buffer shows, a bit for each pixel.
import { TILE } from '../generated/layout';
import { wordAt } from '../simd';

function sixteenBits(a: v128, b: v128, c: v128, d: v128): u64 {
  return <u64>i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

function sameAsLeft(address: usize): v128 {
  return i32x4.eq(v128.load(address), v128.load(address - sizeof<i32>()));
}

/** A bit for each pixel of the row whose id is not its left neighbour's. */
export function changesIn(row: usize): u64 {
  let same: u64 = 0;
  for (let x = 0; x < TILE; x += 16) {
    const at = wordAt(row, x);
    same |= sixteenBits(sameAsLeft(at), sameAsLeft(at + 16), sameAsLeft(at + 32), sameAsLeft(at + 48)) << x;
  }
  return ~same | 1;
}

/** A bit for each pixel of the row that shows no face, which is the only negative id. */
export function gapsIn(row: usize): u64 {
  let gaps: u64 = 0;
  for (let x = 0; x < TILE; x += 16) {
    const at = wordAt(row, x);
    gaps |= sixteenBits(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48)) << x;
  }
  return gaps;
}
