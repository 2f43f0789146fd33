import { PROPERTIES, PROPERTY_LIST, TEXTURE_FIELDS } from '../../description/material.ts';
import type { ChoiceProperty } from '../../description/property.ts';
import { pointer, record } from './record.ts';
import { Rgba, Vector } from './vectors.ts';

export const Wrap = { REPEAT: 0, CLAMP: 1, MIRROR: 2 } as const;
export const Mipmap = { NONE: 0, NEAREST: 1, LINEAR: 2 } as const;

/**
 * One level of a texture: RGBA8, bottom row first, inside a border of one texel that repeats what the wrap mode
 * would find there. The four texels around any point are then two adjacent pairs, with no case for the edges.
 */
export const Level = record('Level', { width: 'f32', height: 'f32', rowTexels: 'i32', texels: 'address' }, 16);

export const Sampler = record('Sampler', {
  /** 0 if the material has no such texture. */
  levels: pointer('Level'),
  lastLevel: 'i32',
  /** If not 0, a byte for each level, which is set when that is the finest that a batch reads. */
  sampled: 'address',
  wrapU: 'u8',
  wrapV: 'u8',
  mipmap: 'u8',
  magNearest: 'u8',
  minNearest: 'u8',
  hasAlpha: 'u8',
  uvSet: 'u8',
  transformed: 'u8',
  /** For `pbr`: whether red, green and blue are the square roots of linear light, whether alpha is wanted, and how many
   * maps before this one there is one that is the same, or 0. */
  squared: 'u8',
  readsAlpha: 'u8',
  twin: 'u8',
  /** In the first of a material's maps that differ only in their texels, a bit for each of them. */
  alike: 'i32',
  uFromU: 'f32',
  vFromU: 'f32',
  uFromV: 'f32',
  vFromV: 'f32',
  uShift: 'f32',
  vShift: 'f32',
});

/** A choice is stored as its place among the options. */
const numbered = <Option extends string>({
  options = [],
}: ChoiceProperty<Option>): Readonly<Record<Uppercase<Option>, number>> =>
  Object.fromEntries(options.map((option, place) => [option.toUpperCase(), place])) as Record<
    Uppercase<Option>,
    number
  >;

/** BACKDROP hides what lies behind and shows the background. From PHONG up, light is summed for each pixel. */
export const Shading = { BACKDROP: -1, ...numbered(PROPERTIES.shading) };
export const TextureMode = numbered(PROPERTIES.textureMode);
export const Blend = numbered(PROPERTIES.blend);
export const Stencil = { NONE: 0, WRITE: 1, EQUAL: 2, NOT_EQUAL: 3 } as const;
/** Which sides of its faces a material draws, as bits. */
export const Side = { FRONT: 1, BACK: 2, BOTH: 3 } as const;
/** `depth` resolves SOLID faces. The others depend on more than their shape, and `shade` lays them on in this order. */
export const Layer = { SOLID: 0, MASK: 1, CUTOUT: 2, BLENDED: 3 } as const;

/**
 * THIN glass tints what its own pixel shows. Through the other kinds, light comes from other pixels. WHOLE glass has no
 * holes and no opacity, so only its nearest face counts.
 */
export const Glass = { NONE: 0, THIN: 1, REFRACTING: 2, WHOLE: 3 } as const;

/** What a user's program does with a surface, as bits. */
export const Hook = { NEEDS_SURFACE: 1, PAINTS: 2, BENDS: 4, GLOWS: 8 } as const;

/** A material's samplers lie in a row, from `texture` on. */
export const MAP_COUNT = TEXTURE_FIELDS.length;

/** How each kind of property is stored, in the order of the record: what is small and often read comes first. */
const STORAGE = { flag: 'u8', choice: 'i16', number: 'f32', color: Rgba, pair: Vector, texture: Sampler } as const;

type Kinds = { [Name in keyof typeof PROPERTIES]: (typeof PROPERTIES)[Name]['kind'] };
type Stored = {
  [Name in keyof Kinds as Kinds[Name] extends 'other' ? never : Name]: (typeof STORAGE)[Exclude<Kinds[Name], 'other'>];
};

const stored = Object.fromEntries(
  Object.entries(STORAGE).flatMap(([kind, type]) =>
    PROPERTY_LIST.filter(([, property]) => property.kind === kind).map(([name]) => [name, type]),
  ),
) as Stored;

/** In the order in which they run. */
export const PbrStages = record('PbrStages', {
  surface: pointer('Stage'),
  smoothing: pointer('Stage'),
  view: pointer('Stage'),
  studio: pointer('Stage'),
  environment: pointer('Stage'),
  light: pointer('Stage'),
  color: pointer('Stage'),
  refraction: pointer('Stage'),
});

/**
 * What the engine works out from a material's properties, and then the properties themselves. Colours are display
 * values, except under PBR, where they are linear. The alpha of `diffuse` is the opacity.
 */
export const Material = record('Material', {
  /** The material of back faces. */
  back: pointer('Material'),
  layer: 'u8',
  glass: 'u8',
  /** Which sides are drawn. */
  sides: 'u8',
  clockwise: 'u8',
  /** Phong's reflected ray, in place of Blinn's half vector. */
  reflectedRay: 'u8',
  stencil: 'u8',
  stencilValue: 'u8',
  fadesWithDepth: 'u8',
  /** The least alpha that is kept, from 0 to 255. */
  leastAlpha: 'u8',
  /** Whether it has highlights. */
  shines: 'i32',
  /** `textureColor` as RGBA8. */
  textureTint: 'i32',
  /** The width of lines or the size of points, in pixels. */
  strokeWidth: 'f32',
  /** Pushes faces back by their slope across this many pixels, so that lines on them show. */
  depthOffset: 'f32',
  /** Which of the user's functions colours the pixels, or 0. */
  shader: 'i32',
  /** For `pbr`: a bit for each map that it has, what else it needs interpolated, and its steps, specialised to it. */
  maps: 'i32',
  pbrVaryings: 'i32',
  /** Those of the maps that are read while light is summed, and whether it has more than the plain lobes. */
  lightingMaps: 'i32',
  hasLayers: 'i32',
  /** About how wide its narrowest highlight is, in radians; or 0 if its light may change from one pixel to the next. */
  lobeAngle: 'f32',
  stages: PbrStages,
  /** A user's program: its two functions of a pixel, what they need, and which of `Hook` they do. */
  surfaceHook: pointer('Stage'),
  finishHook: pointer('Stage'),
  hookVaryings: 'i32',
  hookTraits: 'i32',
  ...stored,
});
