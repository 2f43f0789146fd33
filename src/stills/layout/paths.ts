// What a thread holds while it follows the paths of one block of pixels.
import { pointer, record, run } from '../../raster/layout/record.ts';
import { BATCH_PACKETS } from '../../raster/layout/shading.ts';
import { Pairs, Rgba, Triples, Vector } from '../../raster/layout/vectors.ts';
import { BLOCK_PIXELS, Pixel, SAMPLES_PER_VISIT } from './film.ts';
import { BINS, Bin, Branch, MOST_DEPTH, Visit } from './tree.ts';

export const BLOCK_SAMPLES = BLOCK_PIXELS * SAMPLES_PER_VISIT;

/** One sample of a pixel. */
export const Sample = record('Sample', {
  pixel: pointer('Pixel'),
  /** Its place in the low-discrepancy sequence, and how that is scrambled. */
  index: 'i32',
  seed: 'i32',
  /** Where it lies in the underlay. */
  column: 'i32',
  row: 'i32',
});

/** What has happened to a ray, as bits. */
export const Past = {
  /** Only glass lies between it and the camera, so if it leaves the scene it shows the background. */
  SEES_THROUGH: 1,
  /** It is of one wavelength. */
  DISPERSED: 2,
  /** A surface has spread it too far to give an image. */
  BLURRED: 4,
  /** It measures the light on a floor that shows only shadows. */
  FLOOR: 8,
} as const;

/** An eye ray goes straight on from the camera, a path bounces, and a probe asks whether light from a source arrives. */
export const Ray = record('Ray', {
  origin: Vector,
  direction: Vector,
  /** What light from where it ends is multiplied by. A probe's is that light already. */
  weight: Rgba,
  /** How much of that the first surface scatters, and does not mirror. */
  matteShare: Rgba,
  /** Of the volume that it is in: per unit of length, in powers of 2. */
  absorption: Rgba,
  /** What a path finds if it leaves the scene. That is looked up beforehand, four at a time. */
  environment: Rgba,
  near: 'f32',
  far: 'f32',
  /** The facet that it has passed through at `near`. */
  passed: pointer('Facet'),
  sight: 'i32',

  // What it meets.
  facet: pointer('Facet'),
  placement: pointer('Placement'),
  distance: 'f32',
  u: 'f32',
  v: 'f32',
  isBack: 'i32',

  sample: pointer('Sample'),
  next: pointer('Ray'),
  /** The glowing point that a probe is aimed at. */
  spark: pointer('Spark'),
  past: 'i32',
  /** How many surfaces it has met, and how many of them it has bounced off. */
  steps: 'i32',
  bounces: 'i32',
  /** With which its direction was chosen. */
  density: 'f32',
  /** It stands for a cone: that width at its origin, and how much wider it gets per unit of length. */
  width: 'f32',
  spread: 'f32',
  /** The depth of its origin, as fog counts it. */
  depth: 'f32',
  /** The most brightness that it may bring. */
  limit: 'f32',
  /** For an eye ray: how dark the shadows can get on the floor that it has come through. */
  shaded: 'f32',
});

export const Queue = record('Queue', { first: pointer('Ray') });

/** A surface is joined to one sample of each kind of source. */
export const Source = { ENVIRONMENT: 0, LAMP: 1, GLOW: 2 } as const;
export const SOURCES = Object.keys(Source).length;

/** The density of a direction that no other way of sampling can find. */
export const CERTAIN = 1e9;

/** A direction in which light may arrive at four points. */
export const Leg = record('Leg', {
  direction: Triples,
  density: 'floats',
  distance: 'floats',
  /** The light from there. A source's is divided by π and the density. */
  light: Triples,
  /** How much of it leaves for the viewer. */
  matte: Triples,
  glossy: Triples,
});

/** How a path goes on from a surface, as bits. */
export const Turn = {
  /** To its other side. */
  ACROSS: 1,
  /** As light does in clear glass. */
  CLEAR: 2,
  /** In the direction that it had. */
  STRAIGHT: 4,
} as const;

/** Four rays where they meet a surface: what the tracer has beside the Packet of the same number. */
export const Junction = record('Junction', {
  rays: 'ints',
  toViewer: Triples,
  /** The normal of the triangle itself, on the viewer's side. */
  flat: Triples,
  /** Rays start this far off it, clear of rounding. */
  margin: 'floats',
  /** The chance that it is there at all, by its alpha. */
  coverage: 'floats',
  /** All ones after a matte surface. Such a ray goes straight through glass, as probes do. */
  isScattered: 'ints',
  /** The share of a probe's light that glass lets through. */
  passing: Triples,

  // Random numbers.
  forDirection: Pairs,
  forSource: Pairs,
  forLobe: 'floats',
  forLamp: 'floats',
  forSurvival: 'floats',
  forCoverage: 'floats',
  /** The first is the same all along a path: from red at 0 to blue at 1. */
  forHue: Pairs,

  legs: run(Leg, SOURCES),
  /** Which light was chosen, and the way to a random point of its disc. */
  lamps: 'ints',
  toDisc: Triples,
  sparks: 'ints',
  onward: Leg,
  turn: 'ints',
  /** The roughness of the lobe that the path took. */
  blur: 'floats',
  matteAlbedo: Triples,
  glossyAlbedo: Triples,
  /** How much of its own light the layers above let out. */
  emissionShare: 'floats',
});

/** A thread's own memory. After it come a Queue for each Look, and a float for each column of the environment. */
export const Desk = record(
  'Desk',
  {
    still: pointer('Still'),
    scratch: pointer('Scratch'),
    /** Of the batch in hand. */
    look: pointer('Look'),
    rayCount: 'i32',
    isInside: 'i32',
    /** A bit for each Source that the scene has. */
    sources: 'i32',
    /** How many rays have been traced for this block. */
    traced: 'i32',
    eyes: Queue,
    paths: Queue,
    probes: Queue,
    unusedProbe: pointer('Ray'),
    /** Each level can leave three children waiting, and one tree may lie in another. */
    visits: run(Visit, 2 * 3 * MOST_DEPTH + 4),
    corners: run(Vector, 3),
    junctions: run(Junction, BATCH_PACKETS),
    /** The sums of this visit alone. */
    pixels: run(Pixel, BLOCK_PIXELS),
    samples: run(Sample, BLOCK_SAMPLES),
    eyeRays: run(Ray, BLOCK_SAMPLES),
    pathRays: run(Ray, BLOCK_SAMPLES),
    probeRays: run(Ray, (SOURCES + 1) * BLOCK_SAMPLES),
    waitingLooks: run('address', (SOURCES + 1) * BLOCK_SAMPLES),

    bins: run(Bin, 3 * BINS),
    branches: run(Branch, 4 * MOST_DEPTH),
  },
  64,
);
