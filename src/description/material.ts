// Every property of a material, declared once. Its type, its check, its default, its place in the kernels' memory and
// its way into a scene file all follow from its line here.
import * as v from 'valibot';
import type { PixelBatch } from './pixel-batch.ts';
import { type Program, programSchema } from './program.ts';
import {
  AMOUNT,
  ANY,
  choice,
  color,
  entriesOf,
  flag,
  number,
  other,
  type Property,
  pair,
  type Range,
  SHARE,
  texture,
  type ValuesOf,
} from './property.ts';
import { textureSchema } from './texture.ts';
import { wholeNumber } from './values.ts';

/** Whether faces, their edges or their corners are drawn. */
export type Style = 'fill' | 'wireframe' | 'points' | 'fading-wireframe' | 'hidden-line' | 'fill-edges';

/** Far above any real material's. */
const IOR: Range = [1, 1000];
const PIXELS: Range = [0, 64];

const mark = wholeNumber(0, 255);
const stencilSchema = v.pipe(
  v.partial(v.strictObject({ write: wholeNumber(1, 255), equal: mark, notEqual: mark })),
  v.check((stencil) => Object.keys(stencil).length === 1, 'expected just one of "write", "equal" and "notEqual"'),
);

const SIDE = {
  ambient: color(0.2),
  /** The base colour under `pbr`, and all that `unlit` shows. */
  diffuse: color(0.8, ['texture', 'rgb']),
  specular: color(0),
  emission: color(0, ['emissionMap', 'rgb']),
  shininess: number(32, AMOUNT),
  opacity: number(1, SHARE, ['texture', 'a']),
  style: choice<Style>(['fill', 'wireframe', 'points', 'fading-wireframe', 'hidden-line', 'fill-edges']),
};

const GENERAL = {
  shading: choice(['unlit', 'flat', 'gouraud', 'phong', 'pbr'], 'gouraud'),
  specularModel: choice(['blinn', 'phong']),
  /** The mesh's colours replace `ambient` and `diffuse`; under `pbr` they multiply `diffuse`. Their alpha multiplies `opacity`. */
  vertexColors: flag(false),
  /** What back faces show, over the front's values. */
  back: other<SideDescription>(v.strictObject(entriesOf(SIDE, textureSchema))),
  cull: choice(['back', 'front', 'none']),
  /** Which way a face's corners run, seen from its front. */
  winding: choice(['ccw', 'cw']),
  blend: choice(['none', 'alpha', 'add']),
  /** Keeps the pixels whose alpha is at least this. */
  alphaTest: number(0, SHARE),
  texture: texture('srgb'),
  textureMode: choice(['modulate', 'decal', 'blend', 'replace']),
  /** What a white texel shows in `blend` mode. */
  textureColor: color(0),

  /** In pixels. */
  lineWidth: number(1, PIXELS),
  /** In pixels. */
  pointSize: number(1, PIXELS),
  /** Blends the sides of lines by how much of each pixel they cover. */
  smoothLines: flag(false),
  /** The colour of the edges under `fill-edges`. */
  edgeColor: color(0),

  /** How much a flat body mirrors the scene, from 0 to 1. */
  reflectivity: number(0, SHARE),
  /** Recolours the pixels of a solid material. It runs on the main thread, and cannot be saved in a scene file. */
  shader: other<(pixels: PixelBatch) => void>(v.function()),
  /** GLSL that moves the vertices, sets the surface before it is lit, or changes the lit colour. */
  program: other<Program>(programSchema('material')),
  /** Whether the scene's fog applies. */
  fog: flag(true),
  castShadows: flag(true),
  receiveShadows: flag(true),
  /** `write` makes an invisible mask that marks its pixels 1 to 255; `equal` and `notEqual` draw by that mark. */
  stencil: other<{ write: number } | { equal: number } | { notEqual: number }>(stencilSchema),
};

/** These count under `pbr` only. */
export const PBR = {
  metallic: number(0, SHARE, ['metalRoughnessMap', 'b']),
  roughness: number(0.5, SHARE, ['metalRoughnessMap', 'g']),
  /** Green scales `roughness`, and blue `metallic`. */
  metalRoughnessMap: texture('linear'),
  /** Tangent-space normals, with green along +v. */
  normalMap: texture('linear'),
  normalScale: number(1, ANY),
  /** Red scales the environment's light. */
  occlusionMap: texture('linear'),
  occlusionStrength: number(1, SHARE),
  /** Multiplies `emission`. */
  emissionMap: texture('srgb'),
  /** Multiplies `emission` in linear light. */
  emissionStrength: number(1, AMOUNT),
  /** Shows only the shadows that fall on it, over whatever lies behind. `opacity` is how dark they get. */
  shadowOnly: flag(false),

  /** The index of refraction, which sets how much a non-metal mirrors, and how much a volume bends light. */
  ior: number(1.5, IOR),
  /** Scales all that a non-metal mirrors. */
  specularStrength: number(1, SHARE, ['specularStrengthMap', 'a']),
  /** Alpha scales `specularStrength`. */
  specularStrengthMap: texture('linear'),
  /** Multiplies what a non-metal mirrors head on. It may pass 1. */
  specularTint: color(1, ['specularTintMap', 'rgb']),
  specularTintMap: texture('srgb'),

  /** How far highlights are drawn out along the tangent, as on brushed metal. */
  anisotropy: number(0, SHARE, ['anisotropyMap', 'b']),
  /** Turns that direction from +u towards +v, in degrees. */
  anisotropyRotation: number(0, ANY),
  /** Red and green are a direction, as in a normal map. Blue scales `anisotropy`. */
  anisotropyMap: texture('linear'),

  /** How much a thin film colours the reflections, as on a soap bubble. */
  iridescence: number(0, SHARE, ['iridescenceMap', 'r']),
  /** Red scales `iridescence`. */
  iridescenceMap: texture('linear'),
  /** The film's index of refraction. */
  filmIor: number(1.3, IOR),
  /** In nanometres, where the map's green is 0 and where it is 1. Without a map, the second. */
  filmThickness: pair([100, 400], AMOUNT, ['filmThicknessMap', 'g']),
  filmThicknessMap: texture('linear'),

  /** How much of what a non-metal would scatter passes through it, as through glass. */
  transmission: number(0, SHARE, ['transmissionMap', 'r']),
  /** Red scales `transmission`. */
  transmissionMap: texture('linear'),
  /** How far light travels inside, in the mesh's own units. At 0 it is a thin wall, which bends nothing. */
  thickness: number(0, AMOUNT, ['thicknessMap', 'g']),
  /** Green scales `thickness`. */
  thicknessMap: texture('linear'),
  /** What is left of white light after `attenuationDistance` inside. */
  attenuationColor: color(1),
  /** In the world's units. At 0 nothing is absorbed. */
  attenuationDistance: number(0, AMOUNT),
  /** How much more blue is bent than red: 20 over the Abbe number. */
  dispersion: number(0, AMOUNT),
  /** How much of what a non-metal scatters comes out on its other side, as through a leaf. */
  diffuseTransmission: number(0, SHARE, ['diffuseTransmissionMap', 'a']),
  /** Alpha scales `diffuseTransmission`. */
  diffuseTransmissionMap: texture('linear'),
  diffuseTransmissionColor: color(1, ['diffuseTransmissionColorMap', 'rgb']),
  diffuseTransmissionColorMap: texture('srgb'),

  /** The colour of fibres that catch grazing light, as on velvet. */
  sheen: color(0, ['sheenMap', 'rgb']),
  sheenMap: texture('srgb'),
  sheenRoughness: number(0, SHARE, ['sheenRoughnessMap', 'a']),
  /** Alpha scales `sheenRoughness`. */
  sheenRoughnessMap: texture('linear'),

  /** How much of the surface a clear varnish covers. */
  clearcoat: number(0, SHARE, ['clearcoatMap', 'r']),
  /** Red scales `clearcoat`. */
  clearcoatMap: texture('linear'),
  clearcoatRoughness: number(0, SHARE, ['clearcoatRoughnessMap', 'g']),
  /** Green scales `clearcoatRoughness`. */
  clearcoatRoughnessMap: texture('linear'),
  /** Without it the varnish is smooth, whatever `normalMap` says. */
  clearcoatNormalMap: texture('linear'),
  clearcoatNormalScale: number(1, ANY),
};

/** What may differ between the two sides of a face. Colours are sRGB, under `pbr` too. */
export interface SideDescription extends ValuesOf<typeof SIDE> {}

/** How a mesh looks. What is left out is as in `MATERIAL_DEFAULTS`. */
export interface MaterialDescription extends SideDescription, ValuesOf<typeof GENERAL>, ValuesOf<typeof PBR> {}

/** A material with its defaults filled in. */
export type Material = MaterialDescription &
  Required<Omit<MaterialDescription, `${string}Map` | 'texture' | 'back' | 'shader' | 'stencil' | 'program'>>;

export const PROPERTIES = { ...SIDE, ...GENERAL, ...PBR };
export type PropertyName = keyof typeof PROPERTIES;
export type TextureField = Extract<PropertyName, `${string}Map` | 'texture'>;
export const PROPERTY_LIST = Object.entries(PROPERTIES) as readonly [PropertyName, Property][];

export const TEXTURE_FIELDS = PROPERTY_LIST.filter(([, { kind }]) => kind === 'texture').map(
  ([name]) => name as TextureField,
);

/** What a material has where its description is silent. */
export const MATERIAL_DEFAULTS: Readonly<Material> = Object.fromEntries(
  PROPERTY_LIST.flatMap(([name, { usual }]) => (usual === undefined ? [] : [[name, usual]])),
) as object as Material;

/** A scene file names its textures and its GLSL, where code gives them. */
export const materialSchemaWith = (
  textures: v.GenericSchema,
  program: v.GenericSchema = programSchema('material'),
): v.GenericSchema => v.strictObject({ ...entriesOf(PROPERTIES, textures), program: v.optional(program) });

export const materialSchema = materialSchemaWith(textureSchema) as v.GenericSchema<MaterialDescription>;
