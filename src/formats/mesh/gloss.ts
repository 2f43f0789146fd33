// A classic highlight's exponent n matches a microfacet lobe whose roughness is the fourth root of 2 / (n + 2).

import type { MaterialDescription } from '../../description/material.ts';
import { toRgb } from '../../math/color.ts';
import { clamp } from '../../math/elementary.ts';

export const roughnessOfExponent = (exponent: number): number => Math.sqrt(Math.sqrt(2 / (exponent + 2)));

export const exponentOfRoughness = (roughness: number): number =>
  clamp(2 / (roughness * roughness * roughness * roughness) - 2, 0, 1000);

export function roughnessOf({ shading, roughness = 0.5, specular = 0, shininess = 32 }: MaterialDescription): number {
  if (shading === 'pbr') return clamp(roughness, 0, 1);
  return Math.max(...toRgb(specular)) > 0 ? roughnessOfExponent(shininess) : 1;
}
