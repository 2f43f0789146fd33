// One light, as a view sees it. Positions and directions are in view space.
import { record } from './record.ts';
import { Matrix, Rgba, Vector } from './vectors.ts';

export const LightType = { DIRECTIONAL: 0, POINT: 1, SPOT: 2, PLANE: 3 } as const;

/** How a light's shadow maps share out space: cascades run from fine to coarse, and a cube's faces +X, −X, +Y, −Y, +Z, −Z. */
export const ShadowKind = { SINGLE: 0, CASCADES: 1, CUBE: 2 } as const;

export const ShadowMap = record('ShadowMap', {
  /** From view space to homogeneous (column, row, depth). */
  toTexels: Matrix,
  /** Whether w is always 1. */
  isAffine: 'i32',
  /** A square of reversed depths, row by row. */
  depths: 'address',
  size: 'i32',
  rowTexels: 'i32',
  /** The width of a texel, where w is 1. */
  texel: 'f32',
  /** The square that a cascade answers for, in the shadow's own space. An `inverseReach` of 0 takes in everything. */
  middleX: 'f32',
  middleY: 'f32',
  inverseReach: 'f32',
});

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

  /** The first of its ShadowMaps, or 0. */
  shadowMap: 'address',
  shadowMapCount: 'i32',
  shadowKind: 'i32',
  /** Whether classic materials show its shadows, as `pbr` ones always do. */
  shadowsClassic: 'i32',
  /** From view space to the space in which a cascade or a cube's face is chosen. */
  toShadow: Matrix,
});
