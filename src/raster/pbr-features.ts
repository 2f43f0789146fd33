import { type Material, TEXTURE_FIELDS } from '../description/material.ts';
import { type Color, toRgb } from '../math/color.ts';

type Test = (material: Material) => boolean;

const isAll = (color: Color, level: number): boolean => toRgb(color).every((channel) => channel === level);

export const LAYERS = {
  shadowOnly: ({ shadowOnly }) => shadowOnly,
  specular: ({ specularStrength, specularStrengthMap, specularTint, specularTintMap }) =>
    specularStrength < 1 || !isAll(specularTint, 1) || Boolean(specularStrengthMap ?? specularTintMap),
  anisotropy: ({ anisotropy }) => anisotropy > 0,
  iridescence: ({ iridescence }) => iridescence > 0,
  transmission: ({ transmission }) => transmission > 0,
  volume: ({ thickness, transmission, diffuseTransmission }) => thickness > 0 && transmission + diffuseTransmission > 0,
  dispersion: ({ dispersion, thickness }) => dispersion > 0 && thickness > 0,
  diffuseTransmission: ({ diffuseTransmission }) => diffuseTransmission > 0,
  sheen: ({ sheen }) => !isAll(sheen, 0),
  clearcoat: ({ clearcoat }) => clearcoat > 0,
} satisfies Record<string, Test>;

/** What the `pbr` model is specialised by, a bit for each. In its GLSL, `clearcoat` here is `has_clearcoat`. */
export const PBR_FEATURES: Readonly<Record<string, Test>> = {
  ...Object.fromEntries(TEXTURE_FIELDS.map((field) => [field, (material: Material) => material[field] !== undefined])),
  ...LAYERS,
};

export const needsTangents = (material: Material): boolean =>
  material.shading === 'pbr' &&
  Boolean(material.normalMap ?? material.clearcoatNormalMap ?? LAYERS.anisotropy(material));
