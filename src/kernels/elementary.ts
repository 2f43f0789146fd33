// Polynomials, fitted for the least greatest error, in place of functions that WebAssembly lacks.
import {
  add,
  atLeast,
  atMost,
  choose,
  div,
  madd,
  mul,
  one,
  signBits,
  splat,
  splatInt,
  square,
  sub,
  times,
  toFloat,
  toInt,
} from './simd';

function quartic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32): v128 {
  return madd(madd(madd(madd(splat(c4), x, splat(c3)), x, splat(c2)), x, splat(c1)), x, splat(c0));
}

/** For positive x. The error is 7e-5 of the result even near x = 1, which high powers need. */
export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, splat(0.70710678)), 23);
  const rest = sub(i32x4.sub(x, i32x4.shl(exponent, 23)), one());
  return madd(rest, quartic(rest, 1.4426564, -0.72048307, 0.48463345, -0.39206336, 0.26074294), toFloat(exponent));
}

/** Never less than 2⁻⁶⁰: arithmetic on denormal numbers is a hundred times slower. */
export function exp2(x: v128): v128 {
  const limited = atLeast(x, splat(-60));
  const whole = toInt(limited);
  const rest = sub(limited, toFloat(whole));
  return i32x4.add(quartic(rest, 1, 0.69312192, 0.24022051, 0.055916246, 0.0096804529), i32x4.shl(whole, 23));
}

export function power(base: v128, exponent: v128): v128 {
  return exp2(mul(log2(base), exponent));
}

/** The sine of an angle in half turns, to the precision of a float. */
export function sinHalfTurns(angle: v128): v128 {
  const whole = toInt(angle);
  const x = times(sub(angle, toFloat(whole)), 3.14159265);
  const series = quartic(square(x), -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800);
  return v128.xor(madd(mul(x, square(x)), series, x), i32x4.shl(v128.and(whole, splatInt(1)), 31));
}

export function cosHalfTurns(angle: v128): v128 {
  return sinHalfTurns(add(angle, splat(0.5)));
}

/** For 0..1, within a twentieth of a step of 255. */
export function srgbToLinear(x: v128): v128 {
  const curve = quartic(x, 0.0010606542, 0.028142563, 0.56160127, 0.52456198, -0.11582997);
  return choose(f32x4.le(x, splat(0.04045)), times(x, 1 / 12.92), curve);
}

/** For 0..1, within a tenth of a step of 255. */
export function linearToSrgb(x: v128): v128 {
  const root = f32x4.sqrt(x);
  // A quintic in the root, in pairs of terms, since the root's square is at hand.
  const high = madd(
    madd(root, splat(0.5628931), splat(-1.7493525)),
    x,
    madd(root, splat(2.1584533), splat(-1.4596609)),
  );
  const curve = madd(high, x, madd(root, splat(1.5288092), splat(-0.0407686)));
  return atMost(times(x, 12.92), atLeast(curve, splat(0.04045)));
}

/** The angle of (x, y) in half turns, within 5e-6. */
export function angleOf(y: v128, x: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const slope = div(atMost(across, up), atLeast(atLeast(across, up), splat(1e-30)));
  const low = mul(slope, quartic(square(slope), 0.31826723, -0.10513927, 0.05734088, -0.02709834, 0.006632));
  const right = choose(f32x4.gt(up, across), sub(splat(0.5), low), low);
  return v128.or(choose(i32x4.shr_s(x, 31), sub(one(), right), right), signBits(y));
}
