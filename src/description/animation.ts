import * as v from 'valibot';
import { finite, notNegative, oneOr, share } from './values.ts';

/** Plays a clip of the entity's `model`, or a blend of several. */
export interface AnimationDescription {
  /** A name, or a place in the model's list. [0] */
  clip?: string | number;
  /** In place of `clip`: clips by name, each with the value of `at` at which it plays alone. They keep in step. */
  blend?: Readonly<Record<string, number>>;
  /** Where the blend stands. [0] */
  at?: number;
  /** [1] */
  speed?: number;
  /** [true] */
  loop?: boolean;
  /** Seconds into the clip; for a blend, cycles. [0, or where it is] */
  time?: number;
  /** Seconds over which it takes over from what was playing, or comes to a new `weight`. [0] */
  fade?: number;
  /** How much it counts against what lies under it, which at the bottom is the rest pose. [1] */
  weight?: number;
  /** The names of the nodes that it moves, each with all below it. [all] */
  mask?: string | readonly string[];
  /** Moments for `entity.reached`, by name, in the units of `time`. */
  markers?: Readonly<Record<string, number | readonly number[]>>;
  /** Laid over the rest, in the order in which they began. Each plays on until it is set to `null`. */
  overlays?: Readonly<Record<string, Omit<AnimationDescription, 'overlays'> | null>>;
}

/** What the body plays, or one overlay. */
export type PlaybackDescription = Omit<AnimationDescription, 'overlays'>;

const playbackEntries = {
  clip: v.union([v.string(), v.pipe(v.number(), v.integer(), v.minValue(0))]),
  blend: v.pipe(
    v.record(v.string(), finite),
    v.check((stops) => Object.keys(stops).length > 0, 'expected at least one clip'),
  ),
  at: finite,
  speed: finite,
  loop: v.boolean(),
  time: finite,
  fade: notNegative,
  weight: share,
  mask: oneOr(v.string(), (name) => v.array(name)),
  markers: v.record(
    v.string(),
    oneOr(notNegative, (moment) => v.array(moment)),
  ),
};

export const animationSchema: v.GenericSchema<AnimationDescription> = v.partial(
  v.strictObject({
    ...playbackEntries,
    overlays: v.record(v.string(), v.nullable(v.partial(v.strictObject(playbackEntries)))),
  }),
);
