import type { PlaybackDescription } from '../src/description/animation.ts';
import type { AnimationClip } from '../src/description/model.ts';

/** A clip or a blend, on its way. */
export interface Track {
  /** How it was chosen. */
  choice: Pick<PlaybackDescription, 'clip' | 'blend' | 'at'>;
  /** Of a blend, the clip at or below `at`. */
  clip: AnimationClip;
  /** The blend's next clip, and how much that counts. */
  partner?: { clip: AnimationClip; share: number };
  time: number;
  speed: number;
  loop: boolean;
  /** How far it has taken over from the tracks before it, from 0 to 1. */
  presence: number;
  fade: number;
}

/** What a body, or an overlay on it, is playing. */
export interface Playback extends Track, Pick<PlaybackDescription, 'mask' | 'markers'> {
  /** That of an overlay. */
  name?: string;
  /** The tracks that this one is taking over from, oldest first. */
  earlier: readonly Track[];
  /** The nodes under `mask`, by their place in the model. */
  masked?: ReadonlySet<number>;
  weight: number;
  /** Where `weight` is going, and by how much a second. */
  goal: { weight: number; rate: number };
  /** The markers that it passed in the latest tick. */
  reached: readonly string[];
  /** Whether a tick has moved it since its `time` was given. */
  begun: boolean;
  /** The tick in which its clip was last asked for. */
  askedAt: number;
}
