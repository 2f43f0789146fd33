// Running sums of light, in red, green and blue.
import { Triples } from '../generated/layout';
import { madd } from '../simd';
import { allX, allY, allZ } from '../vector';

export function setAll(sum: Triples, value: v128): void {
  sum.x = value;
  sum.y = value;
  sum.z = value;
}

/** From the first three lanes of one colour. */
export function setChannels(sum: Triples, color: v128): void {
  sum.x = allX(color);
  sum.y = allY(color);
  sum.z = allZ(color);
}

export function addChannels(sum: Triples, red: v128, green: v128, blue: v128, share: v128): void {
  sum.x = madd(red, share, sum.x);
  sum.y = madd(green, share, sum.y);
  sum.z = madd(blue, share, sum.z);
}
