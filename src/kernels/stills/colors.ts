// Colours that the rasteriser has finished, and the light that they stand for.
import { exp2, srgbToLinear } from '../elementary';
import { leftOf } from '../light/radiance';
import { add, saturate, splat, times, toFloat, wordAt } from '../simd';
import { greatest } from '../vector';
import { Fog, FogMode, RADIANCE_BYTES, Still } from './generated/layout';

export function alphaIn(color: v128): f32 {
  return f32x4.extract_lane(color, 3);
}

export function withOpacity(color: v128, alpha: f32): v128 {
  return f32x4.replace_lane(color, 3, alpha);
}

function unpack(rgba: v128): v128 {
  return times(toFloat(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(rgba))), 1.0 / 255);
}

/** A sample of one of the underlay's pictures, premultiplied. */
export function underlayAt(still: Still, picture: usize, column: i32, row: i32): v128 {
  const index = row * still.pass.width + column;
  if (still.isLinear) return leftOf(v128.load64_zero(picture + <usize>index * RADIANCE_BYTES));
  return unpack(v128.load32_zero(wordAt(picture, index)));
}

/** An opaque colour for a screen, as the pass keeps its colours. */
export function inPassTerms(still: Still, color: v128): v128 {
  return withOpacity(still.isLinear ? srgbToLinear(color) : color, 1);
}

/** The light that would show as this colour of the pass, so that a mirror gives it back as it is. */
export function lightOf(still: Still, color: v128): v128 {
  const scale: f32 = 1 / max<f32>(still.pass.lighting.exposure, 1e-30);
  if (still.isLinear) return times(color, scale);
  // The neutral curve takes up to 0.04 off the darkest channel, and as much off the others.
  const light = srgbToLinear(saturate(color));
  const darkest = min<f32>(-greatest(f32x4.neg(light)), 0.04);
  return times(add(light, splat(0.4 * sqrt(darkest) - darkest)), scale);
}

export function fogColor(still: Still): v128 {
  return inPassTerms(still, unpack(v128.load32_zero(still.pass.lighting.fog.colorAddress)));
}

/** How much of what lies at this depth the fog leaves. */
export function clearnessAt(fog: Fog, depth: f32): f32 {
  if (fog.mode === FogMode.LINEAR) return 1 - min<f32>(max<f32>((depth - fog.start) * fog.inverseRange, 0), 1);
  const thickness = max<f32>(depth * fog.density, 0);
  return f32x4.extract_lane(
    exp2(splat(-1.44269504 * (fog.mode === FogMode.EXP2 ? thickness * thickness : thickness))),
    0,
  );
}
