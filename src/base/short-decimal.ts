/** A short decimal that rounds to the same 32-bit float: 0.1, and not 0.10000000149011612. */
export function shortDecimal(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === Math.fround(value) ? short : Number(value.toPrecision(9));
}
