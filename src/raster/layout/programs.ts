// Compiled programs, and what they are given. Their GLSL reaches these records by the same names as the kernels do.
import { pointer, record, run } from './record.ts';
import { Matrix, Vector } from './vectors.ts';

/** How many stages an engine can hold at a time. */
export const STAGE_SLOTS = 1024;

/** One compiled function. Each thread turns the bytes into code when it first meets them. */
export const Stage = record('Stage', {
  /** Its place in each thread's table of functions, and a number that no other stage has had. */
  slot: 'i32',
  serial: 'i32',
  bytes: 'address',
  length: 'i32',
  pool: 'address',
  /** The first thread's. The others' follow. */
  workspace: 'address',
  workspaceBytes: 'u32',
  /** What it is specialised by. */
  features: 'i32',
  inputs: pointer('Inputs'),
  /** Which loop has used up its budget, or 0. While there is one, the stage is not run. */
  fault: 'i32',
});

/** What a user's program knows of the frame or the tick. */
export const Inputs = record('Inputs', {
  uniforms: 'address',
  seconds: 'f32',
  delta: 'f32',
  frame: 'i32',
  resolution: Vector,
  mouse: Vector,
  /** Towards the first directional light. */
  toSun: Vector,
  /** The main camera's world matrix, and its projection. */
  camera: Matrix,
  projection: Matrix,
});

/** What a stage is called with. Which fields count depends on its place. */
export const Call = record('Call', {
  /** Changes for as long as a stage with loops is getting on. It must come first. */
  pulse: 'i32',
  inputs: pointer('Inputs'),
  /** The Painting, the Mover, the Sweep, the Errand or the Light. */
  task: 'address',
  /** Which of an errand's jobs this is. */
  job: 'i32',
  /** Where a picture's piece begins, or in `left` a system's first entity or the probe in hand. */
  left: 'i32',
  bottom: 'i32',
  results: 'address',
  cluster: pointer('Cluster'),
  batch: pointer('Batch'),
  tile: pointer('Tile'),
  neighbours: pointer('Packet'),
});

/** Jobs for any stage, which may be a module of further kernels. They are numbered from `first`. */
export const Errand = record('Errand', {
  stage: pointer('Stage'),
  subject: 'address',
  first: 'i32',
  /** The stage's last argument: how many packets a job has, or which of a module's kernels is meant. */
  count: 'i32',
});

export const PIECE_WIDTH = 128;
export const PIECE_HEIGHT = 8;

/** The distance and the normal of a pixel that shows no face. The distance is finite, so that differences are too. */
export const FARTHEST = 1e9;
export const NO_NORMAL = 0x80_8080;

/** What the frame holds besides colours, in rows from the top: each pixel's distance, normal and entity. */
export const Planes = record('Planes', {
  width: 'i32',
  height: 'i32',
  depths: 'address',
  normals: 'address',
  entities: 'address',
});

/** A picture or an effect, and where it goes. */
export const Painting = record('Painting', {
  stage: pointer('Stage'),
  width: 'i32',
  height: 'i32',
  bottomRow: 'address',
  /** From a row to the one above it. */
  rowBytes: 'i32',
  /** Bits that are set in every pixel. */
  alpha: 'i32',
  /** For an effect: the result of the pass before it, and the frame before any. */
  previous: pointer('Sampler'),
  frame: pointer('Sampler'),
  planes: Planes,
});

/** One view's share of the planes. A stored depth is (a·z + b) / (c·z + d), and `depthTerms` has those four. */
export const Survey = record('Survey', { pass: pointer('Pass'), planes: Planes, first: 'i32', depthTerms: Vector });

export const CLUSTERS_PER_MOVER = 8;

/** Some clusters whose vertices a program moves. Their arrays as they were lie `toRest` bytes further on. */
export const Mover = record('Mover', {
  stage: pointer('Stage'),
  geometry: pointer('Geometry'),
  toRest: 'u32',
  first: 'i32',
  entity: 'i32',
  model: pointer('Matrix'),
});

export const MAX_SYSTEM_COLUMNS = 32;

/** A system's run over the entities. Its columns are scalars, and the first `writtenCount` of them change. */
export const Sweep = record('Sweep', {
  stage: pointer('Stage'),
  entities: pointer('Entities'),
  /** For each entity, its place among those of the query, or −1. */
  places: 'address',
  memberCount: 'i32',
  writtenCount: 'i32',
  /** For each job: 0, then the address of the copy that would undo it, and then 1. */
  progress: 'address',
  /** Room for each thread's copy. */
  copies: 'address',
  columns: run('address', MAX_SYSTEM_COLUMNS),
  /** By place: the columns as they were before the run. */
  snapshots: run('address', MAX_SYSTEM_COLUMNS),
});
