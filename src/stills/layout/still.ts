// One view, from when it is captured until its picture is finished.
import { Pass } from '../../raster/layout/pass.ts';
import { numbered, pointer, record } from '../../raster/layout/record.ts';
import { Matrix, Vector } from '../../raster/layout/vectors.ts';
import { Film } from './film.ts';
import { Tree } from './tree.ts';

/** The tracer's kernels, each with what one of its jobs is. */
export const Routine = numbered(
  // PLACEMENTS_PER_JOB placements
  'PLACE',
  'BOUND_INSTANCES',
  // A piece
  'BOUND_FACETS',
  'MEASURE_GLOW',
  // A branch
  'GROW',
  // A row of the environment
  'WEIGH_LATITUDE',
  'CHOOSE_BEAMS',
  // A light
  'FIND_HOUSING',
  // All of it
  'CHOOSE_SPARKS',
  // A block
  'EXPOSE',
  // A row of the film
  'DEVELOP',
);

export const PLACEMENTS_PER_JOB = 1024;

/** A value that changes evenly over the picture: `corner` + column · `across` + row · `down`. */
export const Slope = record('Slope', { corner: Vector, across: Vector, down: Vector });

export const Lens = record('Lens', {
  /** Rays start on the near plane, and their directions have a z of −1. */
  origins: Slope,
  directions: Slope,
  /** A stored depth is (a·z + b) / (c·z + d). These are those four. */
  depthTerms: Vector,
  /** A pixel's width on the near plane, and how much it grows per unit of depth. */
  pixel: 'f32',
  growth: 'f32',
});

/** What the rasteriser has drawn of the view: all that is not traced, at `scale` samples to a pixel each way. */
export const Underlay = record('Underlay', {
  scale: 'i32',
  /** Row by row, in the format of the pass. */
  colors: 'address',
  /** The background alone, if there is glass to see it through and it is not the environment. */
  backdrop: 'address',
  /** Tile by tile. */
  depths: 'address',
});

export const Still = record('Still', {
  /** A copy, with lights of its own. It has the size of the underlay. */
  pass: Pass,
  width: 'i32',
  height: 'i32',
  /** Whether colours are linear light, whose tones are mapped afterwards. */
  isLinear: 'i32',
  /** The finished picture, in the format of the pass. */
  picture: 'address',
  lens: Lens,
  underlay: Underlay,
  film: Film,

  lookCount: 'i32',
  /** The instances come first. */
  placements: pointer('Placement'),
  placementCount: 'i32',
  instanceCount: 'i32',
  /** Those that may glow come first. */
  pieces: pointer('Piece'),
  glowingPieces: 'i32',
  /** Turns view space to the world's axes, along which boxes fit best. */
  toTrees: Matrix,
  loose: Tree,
  instances: Tree,
  /** The branches that are growing, and room for four children of each. */
  branches: pointer('Branch'),
  offshoots: pointer('Branch'),

  lamps: pointer('Lamp'),
  /** 0 if there are none. */
  lampStage: pointer('Stage'),
  latitudes: pointer('Latitude'),
  /** 0 if the environment is dark. */
  beams: pointer('Beam'),
  /** A direction's density is its brightness above `beamFloor`, times `beamScale`. */
  beamFloor: 'f32',
  beamScale: 'f32',
  /** 0 if nothing glows. */
  sparks: pointer('Spark'),
  power: 'f32',
});
