// Where glTF and Frusta differ. Tangents do not: in both, the bitangent and a normal map's green point up the image.

import type { TextureDescription } from '../../description/texture.ts';
import { type Color, linearToSrgb, srgbToLinear, toRgb } from '../../math/color.ts';
import type { Vec3 } from '../../math/vec3.ts';

export type UvTransform = NonNullable<TextureDescription['transform']>;

/** glTF's v runs down the image. This converts either way. */
export function flipUvs(uvs: Float32Array): Float32Array<ArrayBuffer> {
  const flipped = uvs.slice();
  for (let v = 1; v < flipped.length; v += 2) flipped[v] = 1 - flipped[v];
  return flipped;
}

/** The same mapping between coordinates whose v is flipped. This too converts either way. */
export const flipTransform = ([a, b, c, d, e, f]: UvTransform): UvTransform => [a, 0 - b, 0 - c, d, c + e, 1 - d - f];

/** glTF's colours are linear. */
export const toSrgb = ([r, g, b]: readonly number[]): Vec3 => [linearToSrgb(r), linearToSrgb(g), linearToSrgb(b)];

export function toLinear(color: Color): [number, number, number] {
  const [r, g, b] = toRgb(color);
  return [srgbToLinear(r), srgbToLinear(g), srgbToLinear(b)];
}

/** Stands for an infinite index of refraction: it mirrors 99.6% of the light head on. */
export const HIGHEST_IOR = 1000;

/** OpenGL's numbers for the sampler's settings. */
export const WRAPS = { repeat: 10497, clamp: 33071, mirror: 33648 } as const;
export const FILTERS = {
  nearest: 9728,
  linear: 9729,
  'linear-mipmap-nearest': 9985,
  'linear-mipmap-linear': 9987,
} as const;

export const MODE = { points: 0, lines: 1, lineLoop: 2, lineStrip: 3, triangles: 4, strip: 5, fan: 6 } as const;
