// How threads share work and memory.
import { numbered, record, run } from './record.ts';

export const MAX_THREADS = 32;
export const CACHE_LINE = 64;
/** The start of memory holds this much of vector constants for the kernels, and as much again for the path tracer's. */
export const CONSTANT_BYTES = 4096;

/**
 * Each kernel does one numbered job at a time, on the record that its comment names. If a worker is lost, all jobs are
 * run again, so a kernel of more than one job must give the same result after any part of it has run. Only the SHADE
 * kernels and DOUBLE_LIGHT do not, and for their sake the frame is drawn again.
 */
export const Kernel = numbered(
  // Entities
  'REMEMBER',
  'SPIN',
  'COMPOSE_BRANCHES',
  'COMPOSE_LEAVES',
  // A list of Figures' addresses, and a list of Bends
  'POSE_FIGURES',
  'BEND',
  'BOUND_BENT',
  // Pass
  'VIEW',
  'MARK_WANTED',
  'CULL',
  'SORT',
  'CHOOSE_OCCLUDERS',
  'DRAW_OCCLUDERS',
  'FIND_HIDDEN',
  'DROP_HIDDEN',
  'CLIP',
  'PROJECT',
  'BIN',
  'DEPTH',
  'SHADE',
  'SHADE_SOLID',
  'SHADE_LAYERS',
  'SHADE_GLASS',
  'MAP_TONES',
  // Redraw
  'SIGN_CASTERS',
  'FIND_STALE',
  'FIND_NEEDLESS',
  'SHADOW',
  // Filter
  'FIND_LUMA',
  'SMOOTH_EDGES',
  'DOWNSAMPLE',
  // Resampling
  'HALVE_TEXTURE',
  'HALVE_LIGHT',
  'DOUBLE_LIGHT',
  // Environment
  'FOLD_ENVIRONMENT',
  'GATHER_PATCHES',
  'BLUR_ENVIRONMENT',
  // Openness
  'FIND_POINTS',
  'FIND_OPENNESS',
  'SMOOTH_OPENNESS',
  // Painting, Survey, a list of Movers, and Sweep
  'PAINT',
  'SURVEY',
  'MOVE_VERTICES',
  'BOUND_MOVED',
  'SWEEP',
  // Errand
  'RUN_STAGE',
);

export const Counter = record('Counter', { value: 'i32' }, CACHE_LINE);

/** Where the host posts work. A thread reads the orders only once it holds a job, when they cannot change. */
export const Board = record('Board', {
  /** Jobs that no thread has taken. It may sink below 0. */
  untaken: Counter,
  unfinished: Counter,
  /** Rises with each posting; idle workers sleep on it. */
  postings: Counter,
  sleepers: Counter,
  /** Jobs are dealt round to so many hands, each of which counts those that have been taken from it. */
  hands: run(Counter, MAX_THREADS),
  handCount: 'i32',
  kernel: 'i32',
  argument: 'address',
  jobCount: 'i32',
  traced: 'i32',
  /** If not 0, a float for each job, to which the milliseconds that it takes are added. */
  jobTimes: 'address',
});

export const Lease = record('Lease', { next: 'address', end: 'address' }, CACHE_LINE);

/**
 * Memory for one system's output, emptied each time that it runs. Kernels cannot grow it: when `used` passes
 * `capacity` they give up, and the host runs the system again with more.
 */
export const Arena = record('Arena', {
  base: 'address',
  capacity: 'u32',
  used: 'u32',
  /** The stretch that each thread is filling, so that threads seldom meet on `used`. */
  leases: run(Lease, MAX_THREADS),
});
