// Where samples are summed, and cleaned of their noise.
import { pointer, record } from '../../raster/layout/record.ts';
import { Rgba, Vector } from '../../raster/layout/vectors.ts';

/** The side of a block, in pixels. A job gives each pixel of one block this many more samples. */
export const BLOCK = 8;
export const BLOCK_PIXELS = BLOCK * BLOCK;
export const SAMPLES_PER_VISIT = 8;

/**
 * Something noisy, which is the product of a smooth signal and an `albedo` that is not noisy. The alpha of `light` sums
 * each visit's brightness squared over its albedo's, from which the signal's variance follows.
 */
export const Tally = record('Tally', { light: Rgba, albedo: Rgba });

/** Sums over a pixel's samples. */
export const Pixel = record('Pixel', {
  /** Finished colours, premultiplied: those that are simply added, and those that lit surfaces are blended over. */
  veil: Rgba,
  under: Rgba,
  /** As much of the latter as a floor that shows only shadows can darken. */
  beyond: Rgba,
  /** Light that comes straight from glowing surfaces. */
  glow: Rgba,
  /** As much of that as is brighter than white, and in alpha how many samples have it. */
  blaze: Rgba,
  /** The signals, in the order of their planes. */
  matte: Tally,
  glossy: Tally,
  /** What bodies take from such a floor, of all the light that is due to it. */
  shadow: Tally,
  /** What glass leaves clear of a transparent background, of all of the pixel that shows lit surfaces. */
  clear: Tally,
  /** These guide the denoiser, and `guided` is the sum of their weights. */
  normal: Vector,
  position: Vector,
  roughness: 'f32',
  guided: 'f32',
  /** How much of it such a floor can darken. */
  floor: 'f32',
  /** Of each visit's whole brightness. */
  squares: 'f32',
  visits: 'f32',
});

export const Block = record('Block', {
  /** In pixels of the film. */
  left: 'i32',
  top: 'i32',
  visits: 'i32',
  /** How many rays its latest visit took, and how much its noise would show. */
  traced: 'i32',
  error: 'f32',
});

/** In the order of a pixel's tallies. The denoiser's passes go to the spare one and back. */
export const Signal = { MATTE: 0, GLOSSY: 1, SHADOW: 2, CLEAR: 3, SPARE: 4 } as const;

/** The denoiser's rows of floats. Each row of the film has one of each, and a margin of zeros before each. */
export const Plane = { POSITION: 0, NORMAL: 3, ROUGHNESS: 6, CONFIDENCE: 7, ESTIMATES: 8 } as const;
/** Each signal has red, green, blue and a variance. */
export const ESTIMATE_PLANES = 4;
export const PLANES = Plane.ESTIMATES + ESTIMATE_PLANES * Object.keys(Signal).length;
/** As far as its widest step reaches. */
export const PLANE_MARGIN = 16;

/** A band of the picture's rows. */
export const Film = record('Film', {
  top: 'i32',
  height: 'i32',
  /** Whole blocks. */
  rowPixels: 'i32',
  pixels: pointer('Pixel'),
  /** The addresses of the blocks that are to be visited. */
  chosen: 'address',
  planes: 'address',
  planeBytes: 'i32',
  /** For one pass of the denoiser: its signal, the estimates that it reads and writes, and how far apart its taps are. */
  signal: 'i32',
  from: 'i32',
  to: 'i32',
  step: 'i32',
});
