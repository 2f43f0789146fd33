import { MATERIAL_DEFAULTS, type MaterialDescription, type SideDescription } from '../../description/material.ts';
import { type Color, toRgb } from '../../math/color.ts';
import * as vec3 from '../../math/vec3.ts';

const COLORS = ['ambient', 'diffuse', 'emission'] as const;

function tintedSide<Side extends SideDescription>(side: Side, tint: Color, defaults: SideDescription): Side {
  const result = { ...side };
  for (const name of COLORS) {
    const color = side[name] ?? defaults[name];
    if (color !== undefined) result[name] = vec3.multiply(toRgb(color), toRgb(tint));
  }
  return result;
}

/** The material with its own colours multiplied. Highlights are the light's colour, and stay. */
export function tinted(material: MaterialDescription, tint: Color): MaterialDescription {
  return {
    ...tintedSide(material, tint, MATERIAL_DEFAULTS),
    back: material.back && tintedSide(material.back, tint, {}),
  };
}
