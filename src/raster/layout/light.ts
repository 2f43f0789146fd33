// One light, as a view sees it. Positions and directions are in view space.
import { record } from './record.ts';
import { Matrix, Rgba, Vector } from './vectors.ts';

export const LightType = { DIRECTIONAL: 0, POINT: 1, SPOT: 2, PLANE: 3 } as const;

export const Light = record('Light', {
  position: Vector,
  /** The unit vector against the light's rays. */
  back: Vector,
  ambient: Rgba,
  diffuse: Rgba,
  specular: Rgba,
  /** `diffuse` in linear light. */
  radiance: Rgba,
  type: 'i32',
  hasAmbient: 'i32',
  constant: 'f32',
  linear: 'f32',
  square: 'f32',
  /** 0 for a light that reaches everywhere. */
  inverseRange: 'f32',
  cosCutoff: 'f32',
  /** One over the width, in cosines, of the spot's soft rim. */
  rimSharpness: 'f32',
  exponent: 'f32',

  /** A square of reversed depths, row by row, or 0. */
  shadowMap: 'address',
  shadowSize: 'i32',
  /** The width of a texel of the map, where w is 1. */
  shadowTexel: 'f32',
  /** From view space to homogeneous (column, row, depth). */
  toShadow: Matrix,
});
