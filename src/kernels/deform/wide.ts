// Two lanes of f64. Figures are deformed in doubles, and in the order of src/animation, to give its very bits.

export function widen(floats: v128): v128 {
  return f64x2.promote_low_f32x4(floats);
}
export function narrow(doubles: v128): v128 {
  return f32x4.demote_f64x2_zero(doubles);
}
/** Two floats. */
export function loadWide(address: usize): v128 {
  return widen(v128.load64_zero(address));
}

/** a · b + c, rounded twice. */
export function maddWide(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}
export function squaredLengthWide(x: v128, y: v128, z: v128): v128 {
  return maddWide(z, z, maddWide(y, y, f64x2.mul(x, x)));
}

export function doubleAt(array: usize, index: i32): usize {
  return array + <usize>(index << 3);
}
