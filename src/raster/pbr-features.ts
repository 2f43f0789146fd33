import { type Material, TEXTURE_FIELDS } from '../description/material.ts';

/** What the `pbr` model is specialised by, a bit for each. In its GLSL, `clearcoat` here is `has_clearcoat`. */
export const PBR_FEATURES: Readonly<Record<string, (material: Material) => boolean>> = {
  ...Object.fromEntries(TEXTURE_FIELDS.map((field) => [field, (material: Material) => material[field] !== undefined])),
  iridescence: ({ iridescence }) => iridescence > 0,
  transmission: ({ transmission }) => transmission > 0,
};
