/** 2⁻²⁴: the step between halves below the smallest exponent. */
const SUBNORMAL_STEP = 1 / 0x1000000;

let table: Float32Array | undefined;

/** The value of each of the 65,536 half floats, by its bits. */
export function floatsOfHalves(): Float32Array {
  if (table) return table;
  table = new Float32Array(0x10000);
  for (let bits = 0; bits < 0x8000; bits++) {
    const [exponent, fraction] = [bits >> 10, bits & 0x3ff];
    const steps = exponent === 0 ? fraction : (0x400 + fraction) * (1 << (exponent - 1));
    table[bits] = exponent < 31 ? steps * SUBNORMAL_STEP : fraction === 0 ? Infinity : NaN;
    table[0x8000 + bits] = -table[bits];
  }
  return table;
}
