// What lights a view. Positions and directions are in view space.
import { pointer, record, run } from './record.ts';
import { Matrix, Rgba, Vector } from './vectors.ts';

export const FogMode = { NONE: 0, LINEAR: 1, EXP: 2, EXP2: 3 } as const;

export const Fog = record('Fog', { mode: 'i32', color: 'i32', start: 'f32', inverseRange: 'f32', density: 'f32' });

export const SOFTBOXES = 3;

/** A round lamp in the built-in environment: a spherical Gaussian. */
export const Softbox = record('Softbox', { direction: Vector, brightness: 'f32', sharpness: 'f32' });

export const Sky = record('Sky', {
  zenith: Rgba,
  horizon: Rgba,
  ground: Rgba,
  sunColor: Rgba,
  toSun: Vector,
  /** The ray through pixel (x, y) is `corner` + x · `across` + y · `down`. */
  corner: Vector,
  across: Vector,
  down: Vector,
  enabled: 'i32',
});

export const Lighting = record('Lighting', {
  lights: pointer('Light'),
  lightCount: 'i32',
  /** How many of them have a shadow map. */
  shadowed: 'i32',
  /** R in the fall-off 1 / (R + r²) by distance from the viewer; negative for none. */
  viewerFalloff: 'f32',
  exposure: 'f32',
  /** Premultiplied RGBA8. */
  background: 'i32',
  /** A program's picture in place of that and of the sky, or 0. Its rows are `pictureRowBytes` apart. */
  picture: 'address',
  pictureRowBytes: 'u32',
  /** Where highlights are seen from: a point, or with w = 0 a direction. */
  viewer: Vector,
  /** The world's +Y. */
  up: Vector,
  ambient: Rgba,
  /** The strength of the light from all around. */
  environment: Rgba,
  /** Where it comes from, or 0 for the studio, and the turn from view space to the map's. */
  map: pointer('Environment'),
  toMap: Matrix,
  /** The roughness that the map is the background at; negative if it is not. */
  backgroundBlur: 'f32',
  /** Whether it changes little from a pixel to the next. */
  backgroundIsSmooth: 'i32',
  toneCurve: 'i32',
  /** Whether tones are mapped only once the pass's `radiance` is finished. */
  highRange: 'i32',
  /** The most lookups along a slanting footprint. */
  taps: 'i32',
  smoothsHighlights: 'i32',
  isCoarse: 'i32',
  softboxes: run(Softbox, SOFTBOXES),
  fog: Fog,
  sky: Sky,
});
