// What the kernels hold while they turn faces into the pixels of one tile.
import { TILE, TILE_PIXELS } from './pass.ts';
import { pointer, record, run } from './record.ts';

/** How many of a tile's clusters are fetched into the cache together. */
export const CLUSTERS_AHEAD = 16;

/** An edge function of four triangles, divided by the size of a pixel. It is 0 or more inside. */
export const Edges = record('Edges', { atOrigin: 'ints', stepX: 'ints', stepY: 'ints' });

/** Four triangles, ready to be scanned. Coordinates count from the tile's top left pixel. */
export const Setup = record('Setup', {
  edge0: Edges,
  edge1: Edges,
  edge2: Edges,
  left: 'ints',
  top: 'ints',
  right: 'ints',
  bottom: 'ints',
  /** The depth plane, through the first vertex. */
  anchorX: 'floats',
  anchorY: 'floats',
  anchorDepth: 'floats',
  slopeX: 'floats',
  slopeY: 'floats',
  nearest: 'floats',
  numbers: 'ints',
  /** For tiny triangles: the address of the depth at the top left of each one's box. */
  firstPixels: 'ints',
});

/** Four lines or points, ready to be traced in steps along the longer axis of each. */
export const Strokes = record('Strokes', {
  /** All ones where that axis is y. */
  steep: 'ints',
  /** The first step's pixel, and the one after the last. */
  first: 'ints',
  end: 'ints',
  /** Where it begins, along the axis and across it. */
  start: 'ints',
  sideways: 'ints',
  depth: 'floats',
  slope: 'floats',
  depthSlope: 'floats',
  numbers: 'ints',
  thickness: 'f32',
  /** How many pixels across the axis it touches. */
  breadth: 'i32',
});

/** The last packet of dots is filled up. */
const MAX_DOTS = TILE_PIXELS + 4;

/** Single pixels of a tile: of a line, of a point, or of triangles too small for spans. */
export const Dots = record('Dots', {
  count: 'i32',
  /** y · TILE + x */
  pixels: run('i32', MAX_DOTS),
  faces: run('i32', MAX_DOTS),
  depths: run('f32', MAX_DOTS),
  coverages: run('f32', MAX_DOTS),
});

export const BLOCK_BITS = 3;
export const BLOCK = 1 << BLOCK_BITS;
export const BLOCKS_ACROSS = TILE / BLOCK;

/** The tile in hand. */
export const Tile = record('Tile', {
  pass: pointer('Pass'),
  number: 'i32',
  left: 'i32',
  top: 'i32',
  width: 'i32',
  height: 'i32',
  depths: 'address',
  faceIds: 'address',
  /** For each block, a depth that none of its pixels lies behind. */
  farthest: run('f32', BLOCKS_ACROSS * BLOCKS_ACROSS),
  /** A bit for each block that has been drawn in since its `farthest` was found. */
  staleBlocks: 'u64',
  /** A packet at the very end overhangs by three pixels. */
  colors: run('u32', TILE_PIXELS + 4),
  stencil: run('i32', TILE_PIXELS + 4),
  /** Whether linear light is kept beside the colours: in pairs of halved floats, with an alpha of 0 where it is not known yet. */
  keepsLight: 'i32',
  redGreen: run('u32', TILE_PIXELS + 4),
  blueAlpha: run('u32', TILE_PIXELS + 4),
  /** The share of the light from all around that reaches each pixel, if the pass has `openness`. */
  openness: run('f32', TILE_PIXELS + 4),
  /** For each row, a bit for each pixel that the batch holds thin glass of. */
  glazed: run('u64', TILE),
});
