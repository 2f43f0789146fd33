import * as v from 'valibot';
import type { Color } from '../math/color.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type TextureDescription, textureSchema } from './texture.ts';
import { between, color, finite, notNegative, oneOr, pairOf, point, positive, share, wholeNumber } from './values.ts';

/** One number, or the two between which each particle draws its own. */
export type ValueRange = number | readonly [least: number, most: number];

/** A grid of frames, row by row from the top left. */
export interface SpriteSheet {
  columns: number;
  rows: number;
  /** How many of the cells are frames. [all] */
  frames?: number;
  /** Once over a particle's life; one frame for each, by chance; or round and round, at this many a second. [life] */
  play?: 'life' | 'random' | number;
}

/** An emitter. Its particles start from the entity and then move in world space, on their own. */
export interface Particles {
  /** Particles a second. [50, or 0 with a `burst`] */
  rate: number;
  /** How many leave at once, each time the field is set. [0] */
  burst: number;
  /** Seconds. [1] */
  life: ValueRange;
  /** Units a second. [1] */
  speed: ValueRange;
  /** In the entity's own space. [0, 1, 0] */
  direction: Vec3;
  /** The half-angle of the cone about `direction`; 180 is every way. [180] */
  spread: number;
  /** They start within a ball of this radius. [0] */
  radius: number;
  /** The share of the emitter's own velocity that they start with, besides `speed`. [0] */
  inherit: number;
  /** An acceleration in world space. [0, 0, 0] */
  gravity: Vec3;
  /** Speed falls by the factor e this many times a second. [0] */
  drag: number;
  /** Widths at even steps from birth to death, as are `colors` and `opacities`. [0.2] */
  sizes: readonly number[];
  /** [white] */
  colors: readonly Color[];
  /** [1, 0] */
  opacities: readonly number[];
  /** [add] */
  blend: 'add' | 'alpha';
  /** A dot that fades from its middle, a crisp one, or a square. [glow] */
  shape: 'glow' | 'disk' | 'square';
  /** Shown in place of `shape`, and multiplied by `colors`. [none] */
  texture?: TextureDescription;
  /** Cuts the texture into frames. [none] */
  sheet?: SpriteSheet;
  /** Degrees counter-clockwise at birth. [0] */
  angle?: ValueRange;
  /** Degrees a second added to that. [0] */
  spin?: ValueRange;
  /** The same seed gives the same particles. [1] */
  seed: number;
  /** Whether the entity is removed when its last particle dies, if `rate` is 0. [false] */
  once: boolean;
}

export const PARTICLES_DEFAULTS: Readonly<Particles> = {
  rate: 50,
  burst: 0,
  life: 1,
  speed: 1,
  direction: [0, 1, 0],
  spread: 180,
  radius: 0,
  inherit: 0,
  gravity: [0, 0, 0],
  drag: 0,
  sizes: [0.2],
  colors: [1],
  opacities: [1, 0],
  blend: 'add',
  shape: 'glow',
  seed: 1,
  once: false,
};

/** For one emitter. While it has this many, no more are born. */
export const MAX_PARTICLES = 65_536;

export const particleCount = wholeNumber(0, MAX_PARTICLES);

export const overLife = <Value>(item: v.GenericSchema<Value>): v.GenericSchema<readonly Value[]> =>
  v.pipe(v.array(item), v.minLength(1));

const cells = wholeNumber(1, 1024);
const sheet = v.pipe(
  v.strictObject({
    columns: cells,
    rows: cells,
    frames: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
    play: v.optional(v.union([v.picklist(['life', 'random']), positive])),
  }),
  v.check(({ columns, rows, frames = 1 }) => frames <= columns * rows, 'expected no more frames than columns × rows'),
);

/** A scene file names its texture, where a program gives it. */
export const particlesSchemaWith = (texture: v.GenericSchema): v.GenericSchema =>
  v.partial(
    v.strictObject({
      rate: between(0, 1e6),
      burst: particleCount,
      life: oneOr(positive, pairOf),
      speed: oneOr(finite, pairOf),
      direction: point,
      spread: between(0, 180),
      radius: notNegative,
      inherit: finite,
      gravity: point,
      drag: notNegative,
      sizes: overLife(notNegative),
      colors: overLife(color),
      opacities: overLife(share),
      blend: v.picklist(['add', 'alpha']),
      shape: v.picklist(['glow', 'disk', 'square']),
      texture,
      sheet,
      angle: oneOr(finite, pairOf),
      spin: oneOr(finite, pairOf),
      seed: v.pipe(v.number(), v.integer()),
      once: v.boolean(),
    }),
  );

export const particlesSchema = particlesSchemaWith(textureSchema) as v.GenericSchema<Partial<Particles>>;
