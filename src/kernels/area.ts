function highHalf(ints: v128): v128 {
  return v128.shuffle<i32>(ints, ints, 2, 3, 2, 3);
}

function lowWord(ints: v128): v128 {
  return v128.and(ints, i32x4.splat(0xffff));
}

function lowMinors(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f64x2.mul(f64x2.convert_low_i32x4_s(a), f64x2.convert_low_i32x4_s(b));
  const second = f64x2.mul(f64x2.convert_low_i32x4_s(c), f64x2.convert_low_i32x4_s(d));
  return f32x4.demote_f64x2_zero(f64x2.sub(first, second));
}

/**
 * Twice the areas of four triangles on the screen, positive if they run counter-clockwise.
 * The products need 46 bits, so they are taken in f64: a sliver with the wrong sign would leave a crack.
 */
export function doubleAreas(x0: v128, y0: v128, x1: v128, y1: v128, x2: v128, y2: v128): v128 {
  const toSecondX = i32x4.sub(x1, x0);
  const toSecondY = i32x4.sub(y1, y0);
  const toThirdX = i32x4.sub(x2, x0);
  const toThirdY = i32x4.sub(y2, y0);
  // Most triangles are small enough for 32 bits to hold the difference, which then converts to the same float.
  const reach = v128.or(
    v128.or(i32x4.abs(toSecondX), i32x4.abs(toSecondY)),
    v128.or(i32x4.abs(toThirdX), i32x4.abs(toThirdY)),
  );
  if (!v128.any_true(v128.and(reach, i32x4.splat(~0x7fff)))) {
    return f32x4.convert_i32x4_s(
      i32x4.sub(i32x4.dot_i16x8_s(lowWord(toThirdX), toSecondY), i32x4.dot_i16x8_s(lowWord(toSecondX), toThirdY)),
    );
  }
  const low = lowMinors(toThirdX, toSecondY, toSecondX, toThirdY);
  const high = lowMinors(highHalf(toThirdX), highHalf(toSecondY), highHalf(toSecondX), highHalf(toThirdY));
  return v128.shuffle<f64>(low, high, 0, 2);
}
