import { FrustaError } from '../../base/error.ts';
import type { Engine } from '../../engine/engine.ts';
import { RENDER_DEFAULTS, type RenderOptions } from './options.ts';

export interface Timeline {
  /** The numbers of the frames to draw, in order. */
  frames: number[];
  /** Brings the engine on to a frame. */
  seek(frame: number): void;
}

/** The longest clip that is playing, or 0. */
function clipSeconds({ world }: Engine): number {
  const tracks = world.components.Animation.flatMap((playing) => playing ?? []);
  return tracks.reduce((most, { clip, speed }) => Math.max(most, speed ? clip.duration / Math.abs(speed) : 0), 0);
}

/** A turn lasts a whole number of clips, so that it loops without a jump. */
function defaultSeconds(engine: Engine, turntable: boolean): number {
  const clip = clipSeconds(engine);
  if (clip === 0) return RENDER_DEFAULTS.seconds;
  return turntable ? clip * Math.ceil(RENDER_DEFAULTS.seconds / clip) : clip;
}

/** Gives a function that takes the camera a share of the way round. */
function turnerOf({ camera }: Engine): (share: number) => void {
  const orbit = camera?.get('orbit');
  if (!camera || !orbit) throw new FrustaError("--turntable needs a camera with an orbit, and the file's own has none");
  const { azimuth = 0 } = orbit;
  return (share) => camera.set({ orbit: { ...orbit, azimuth: azimuth + 360 * share } });
}

/** The frames of a scene that has just been loaded. A still is a timeline of one. */
export function timelineOf(engine: Engine, options: RenderOptions, isSequence: boolean): Timeline {
  const { time = 0, fps = RENDER_DEFAULTS.fps, turntable, range } = options;
  const count = isSequence ? (options.frames ?? Math.max(Math.round(fps * defaultSeconds(engine, turntable)), 1)) : 1;
  const first = range?.first ?? 0;
  const last = Math.min(range?.last ?? count, count - 1);
  if (first > last) throw new FrustaError(`--range begins at frame ${first}, and the last is ${count - 1}`);
  const turn = turntable ? turnerOf(engine) : undefined;
  let reached = -1;
  return {
    frames: Array.from({ length: last - first + 1 }, (_, index) => first + index),
    seek(frame) {
      // Frames that are left out take their steps too: one long step would round differently from many short ones.
      for (; reached < frame; reached++) {
        engine.advance(reached < 0 ? time : 1 / fps);
        turn?.((reached + 1) / count);
      }
    },
  };
}
