import type { Image } from '../base/image.ts';
import type { Color } from '../math/color.ts';

/** What a texture shows outside 0 to 1. */
export type Wrap = 'repeat' | 'clamp' | 'mirror';

/** An image, and how it is laid on a surface and sampled. */
export interface TextureDescription {
  image: Image;
  /** One mode, or one for u and one for v. [repeat] */
  wrap?: Wrap | readonly [Wrap, Wrap];
  /** [linear] */
  mag?: 'linear' | 'nearest';
  /** [linear-mipmap-linear] */
  min?: 'nearest' | 'linear' | 'linear-mipmap-nearest' | 'linear-mipmap-linear';
  /** [a, b, c, d, e, f] takes (u, v) to (a·u + c·v + e, b·u + d·v + f). */
  transform?: readonly [number, number, number, number, number, number];
  /** 1 reads the mesh's `uvs2`, without mipmaps. [0] */
  uvSet?: 0 | 1;
}

/** Some pixels of one material. Each array holds `count` values; positions and normals are in view space. */
export interface PixelBatch extends Readonly<Record<PixelChannel, Float32Array>> {
  readonly count: number;
}

/** `x` and `y` are the pixel's place. `red`, `green` and `blue` come in lit and textured, and are what is drawn. */
export type PixelChannel =
  | 'x'
  | 'y'
  | 'red'
  | 'green'
  | 'blue'
  | 'normalX'
  | 'normalY'
  | 'normalZ'
  | 'positionX'
  | 'positionY'
  | 'positionZ'
  | 'u'
  | 'v';

/** Whether faces, their edges or their corners are drawn. */
export type Style = 'fill' | 'wireframe' | 'points' | 'fading-wireframe' | 'hidden-line' | 'fill-edges';

/** What may differ between the two sides of a face. Colours are sRGB, under `pbr` too. */
export interface SideDescription {
  /** [0.2] */
  ambient?: Color;
  /** The base colour under `pbr`, and all that `unlit` shows. [0.8] */
  diffuse?: Color;
  /** [0] */
  specular?: Color;
  /** [0] */
  emission?: Color;
  /** [32] */
  shininess?: number;
  /** [1] */
  opacity?: number;
  /** [fill] */
  style?: Style;
}

/** How a mesh looks. What is left out is as in `MATERIAL_DEFAULTS`. */
export interface MaterialDescription extends SideDescription {
  /** [gouraud] */
  shading?: 'unlit' | 'flat' | 'gouraud' | 'phong' | 'pbr';
  /** [blinn] */
  specularModel?: 'blinn' | 'phong';
  /** The mesh's colours replace `ambient` and `diffuse`; under `pbr` they multiply `diffuse`. Their alpha multiplies `opacity`. */
  vertexColors?: boolean;
  /** What back faces show, over the front's values. */
  back?: SideDescription;
  /** [back] */
  cull?: 'back' | 'front' | 'none';
  /** Which way a face's corners run, seen from its front. [ccw] */
  winding?: 'ccw' | 'cw';
  /** [none] */
  blend?: 'none' | 'alpha' | 'add';
  /** Keeps the pixels whose alpha is at least this. */
  alphaTest?: number;
  texture?: TextureDescription;
  /** [modulate] */
  textureMode?: 'modulate' | 'decal' | 'blend' | 'replace';
  /** What a white texel shows in `blend` mode. [0] */
  textureColor?: Color;

  /** `pbr` only. [0] */
  metallic?: number;
  /** `pbr` only. [0.5] */
  roughness?: number;
  /** `pbr` only: green scales `roughness`, and blue `metallic`. */
  metalRoughnessMap?: TextureDescription;
  /** `pbr` only: tangent-space normals, with green along +v. */
  normalMap?: TextureDescription;
  /** [1] */
  normalScale?: number;
  /** `pbr` only: red scales the environment's light. */
  occlusionMap?: TextureDescription;
  /** [1] */
  occlusionStrength?: number;
  /** `pbr` only: multiplies `emission`. */
  emissionMap?: TextureDescription;
  /** `pbr` only: multiplies `emission` in linear light. [1] */
  emissionStrength?: number;
  /** `pbr` only: the index of refraction, which sets how much a non-metal mirrors. [1.5] */
  ior?: number;
  /** `pbr` only: how much of what a non-metal would scatter passes through it, unbent. [0] */
  transmission?: number;
  /** `pbr` only: red scales `transmission`. */
  transmissionMap?: TextureDescription;
  /** `pbr` only: how much a thin film colours the reflections, as on a soap bubble. [0] */
  iridescence?: number;
  /** The film's index of refraction. [1.3] */
  filmIor?: number;
  /** In nanometres, where the map's green is 0 and where it is 1. Without a map, the second. [100, 400] */
  filmThickness?: readonly [number, number];
  filmThicknessMap?: TextureDescription;

  /** In pixels. [1] */
  lineWidth?: number;
  /** In pixels. [1] */
  pointSize?: number;
  /** Blends the sides of lines by how much of each pixel they cover. */
  smoothLines?: boolean;
  /** The colour of the edges under `fill-edges`. [0] */
  edgeColor?: Color;

  /** How much a flat body mirrors the scene, from 0 to 1. [0] */
  reflectivity?: number;
  /** Recolours the pixels of a solid material. It runs on the main thread, and cannot be saved in a scene file. */
  shader?: (pixels: PixelBatch) => void;
  /** Whether the scene's fog applies. [true] */
  fog?: boolean;
  /** [true] */
  castShadows?: boolean;
  /** [true] */
  receiveShadows?: boolean;
  /** `write` makes an invisible mask that marks its pixels 1 to 255; `equal` and `notEqual` draw by that mark. */
  stencil?: { write: number } | { equal: number } | { notEqual: number };
}

/** A material with its defaults filled in. */
export type Material = MaterialDescription &
  Required<Omit<MaterialDescription, `${string}Map` | 'texture' | 'back' | 'shader' | 'stencil'>>;

/** What a material has where its description is silent. */
export const MATERIAL_DEFAULTS: Readonly<Material> = {
  shading: 'gouraud',
  ambient: 0.2,
  diffuse: 0.8,
  specular: 0,
  emission: 0,
  shininess: 32,
  opacity: 1,
  style: 'fill',
  specularModel: 'blinn',
  vertexColors: false,
  cull: 'back',
  winding: 'ccw',
  blend: 'none',
  alphaTest: 0,
  textureMode: 'modulate',
  textureColor: 0,
  metallic: 0,
  roughness: 0.5,
  normalScale: 1,
  occlusionStrength: 1,
  emissionStrength: 1,
  ior: 1.5,
  transmission: 0,
  iridescence: 0,
  filmIor: 1.3,
  filmThickness: [100, 400],
  lineWidth: 1,
  pointSize: 1,
  smoothLines: false,
  edgeColor: 0,
  reflectivity: 0,
  fog: true,
  castShadows: true,
  receiveShadows: true,
};
