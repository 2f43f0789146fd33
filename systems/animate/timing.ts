// Where a track stands in its clip, and which markers it passes.
import type { Playback, Track } from '../../components/playback.ts';
import { lerp } from '../../src/math/elementary.ts';

/** Sums of ticks are never exact. */
const TOLERANCE = 1e-9;

/** In the units of its `time`. A blend counts cycles, which keeps clips of different lengths in step. */
export const lengthOf = ({ choice, clip }: Track): number => (choice.blend ? 1 : clip.duration);

export function timeInCycle(track: Track): number {
  const { time, loop } = track;
  const length = lengthOf(track);
  return loop && length > 0 ? time - length * Math.floor(time / length) : time;
}

export function hasEnded(track: Track): boolean {
  return !track.loop && (track.speed < 0 ? track.time <= TOLERANCE : track.time >= lengthOf(track) - TOLERANCE);
}

/** A still pose has no pace of its own, and goes at its partner's. */
function cyclesPerSecond({ clip, partner }: Track): number {
  const other = partner?.clip.duration ?? 0;
  const seconds = lerp(clip.duration || other, other || clip.duration, partner?.share ?? 0);
  return seconds > 0 ? 1 / seconds : 0;
}

export function advanceTrack(track: Track, seconds: number): void {
  track.time += track.speed * seconds * (track.choice.blend ? cyclesPerSecond(track) : 1);
  track.presence = Math.min(track.presence + seconds / track.fade, 1);
}

/** The markers between `from` and where it is now. One at the very start counts too, in the first tick. */
export function markersSince(playback: Playback, from: number): string[] {
  const { time, loop, speed, begun, markers = {} } = playback;
  const length = lengthOf(playback);
  if (speed === 0) return [];

  const lapsPast = (moment: number, now: number, slack: number): number => {
    const past = Math.sign(speed) * (now - moment) + slack;
    return loop && length > 0 ? Math.floor(past / length) : Number(past >= 0);
  };
  const passes = (moment: number, countsStart: boolean): boolean =>
    lapsPast(moment, time, TOLERANCE) > lapsPast(moment, from, countsStart ? -TOLERANCE : TOLERANCE);

  const names = Object.keys(markers).filter((name) => [markers[name]].flat().some((moment) => passes(moment, !begun)));
  return passes(speed < 0 ? 0 : length, !begun && !loop) ? [...names, 'end'] : names;
}
