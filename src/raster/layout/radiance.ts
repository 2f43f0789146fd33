// Pictures of linear light, and the work that is done on them.
import { Level } from './materials.ts';
import { pointer, record, run } from './record.ts';
import { Matrix, Vector } from './vectors.ts';

/**
 * A picture of light is a `Level` whose texels are red, green, blue and alpha, premultiplied, each the upper half of a
 * float. Its top row comes first. In a pyramid, each level's size is exactly half of the last one's, and is rounded up
 * only to count the texels.
 */
export const RADIANCE_BYTES = 8;

/** Four places in a pyramid of them, on the way to the light that is there. */
export const Lookup = record('Lookup', {
  u: 'floats',
  v: 'floats',
  /** Between two levels, and at most the number of the last. */
  detail: 'floats',
  /** In the level in hand: the addresses of the pairs of texels above and below, and the weights between them. */
  upper: 'ints',
  lower: 'ints',
  across: 'floats',
  down: 'floats',
  target: pointer('Colors'),
});

export const ToneCurve = { NEUTRAL: 0, AGX: 1, ACES: 2, NONE: 3 } as const;

/** The roughness of an environment's levels rises from 0 to 1 in this many steps. */
export const ROUGHNESS_STEPS = 8;

/** A part of the sphere of directions, with all the light that comes from it. Its four quarters follow at 4n + 1. */
export const Patch = record('Patch', {
  /** The centre of its light. */
  direction: Vector,
  /** Red, green and blue times the solid angle, and then the solid angle. */
  power: Vector,
});

export const Environment = record('Environment', {
  /** Equirectangular, as it was given. */
  picture: Level,
  /** Octahedral, and blurred for each roughness. Filtering reads the level after each, so the last is listed twice. */
  levels: run(Level, ROUGHNESS_STEPS + 2),
  /** While it is being filtered: the tree, whose leaves are each two texels square, and the level in hand. */
  patches: pointer('Patch'),
  step: 'i32',
});

/** One level that is made from another of twice or half its size. */
export const Resampling = record('Resampling', {
  source: pointer('Level'),
  target: pointer('Level'),
  /** For a texture: see `Sampler`. */
  squared: 'i32',
  /** When halving light: only the light above this is kept. */
  threshold: 'f32',
  /** When doubling: the weights of what the target holds and of what is added to it. */
  kept: 'f32',
  added: 'f32',
});

/** Ambient occlusion, at half of a pass's size. Each of the arrays has `rowLength` values to a row. */
export const Openness = record('Openness', {
  pass: pointer('Pass'),
  width: 'i32',
  height: 'i32',
  rowLength: 'i32',
  radius: 'f32',
  strength: 'f32',
  /** From homogeneous pixel coordinates to view space. */
  fromPixels: Matrix,
  points: pointer('Vector'),
  /** Floats: the view's z, and the share of the surroundings that is open, as first estimated and as smoothed. */
  distances: 'address',
  noisy: 'address',
  smooth: 'address',
});
