// Looking up the light from a direction. The blurred levels are octahedral, with +Y in the middle and −Y in the
// corners: that takes a division where an equirectangular picture takes two arctangents.
import { angleOf } from '../elementary';
import { Colors, Environment, Lookup, Matrix, ROUGHNESS_STEPS } from '../generated/layout';
import { add, atLeast, choose, div, madd, mul, one, saturate, signBits, splat, square, sub, times } from '../simd';
import { turnX, turnY, turnZ } from '../vector';
import { addLight } from './look-up';

/** The lower half of the octahedron is folded out over the edges of the upper. `own` and `other` run from −1 to 1. */
export function folded(own: v128, other: v128, isLower: v128): v128 {
  return choose(isLower, v128.or(f32x4.abs(sub(one(), f32x4.abs(other))), signBits(own)), own);
}

/** Adds what the picture shows in four directions of the map's space, of any length. */
export function addPicture(sum: Colors, map: Environment, x: v128, y: v128, z: v128, weight: v128): void {
  const u = madd(angleOf(z, x), splat(0.5), splat(0.5));
  addLight(sum, map.picture, u, angleOf(f32x4.sqrt(add(square(x), square(z))), y), weight);
}

/** Readies a lookup in the map's levels, of what a surface of this roughness mirrors. The directions are in view space. */
export function aimLookup(lookup: Lookup, toMap: Matrix, viewX: v128, viewY: v128, viewZ: v128, roughness: v128): void {
  const x = turnX(toMap, viewX, viewY, viewZ);
  const y = turnY(toMap, viewX, viewY, viewZ);
  const z = turnZ(toMap, viewX, viewY, viewZ);
  const scale = div(one(), atLeast(add(add(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z)), splat(1e-30)));
  const isLower = i32x4.shr_s(y, 31);
  lookup.u = madd(folded(mul(x, scale), mul(z, scale), isLower), splat(0.5), splat(0.5));
  lookup.v = madd(folded(mul(z, scale), mul(x, scale), isLower), splat(0.5), splat(0.5));
  lookup.detail = times(saturate(roughness), <f32>ROUGHNESS_STEPS);
}
