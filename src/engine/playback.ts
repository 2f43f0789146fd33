// How a description changes what is playing. Nothing here alters its arguments, so a mistake leaves all as it was.
import type { Playback, Track } from '../../components/playback.ts';
import { hasEnded, lengthOf, timeInCycle } from '../../systems/animate/timing.ts';
import { findClip } from '../animation/find-clip.ts';
import { FrustaError } from '../base/error.ts';
import { suggest } from '../base/suggest.ts';
import type { PlaybackDescription } from '../description/animation.ts';
import { withDefaults, within } from '../description/check.ts';
import type { Model } from '../description/model.ts';
import { clamp } from '../math/elementary.ts';
import { copyData, sameData } from './plain-data.ts';

/** The clip, or the two of a blend that lie on either side of `at`. */
function choose(
  model: Model,
  { clip = 0, blend, at = 0 }: PlaybackDescription,
): Pick<Track, 'choice' | 'clip' | 'partner'> {
  if (!blend) return { choice: { clip }, clip: findClip(model, clip), partner: undefined };
  const stops = Object.entries(blend)
    .map(([name, value]) => ({ clip: findClip(model, name), value }))
    .sort((a, b) => a.value - b.value);
  const lower = stops.findLast(({ value }) => value <= at) ?? stops[0];
  const upper = at > lower.value ? stops.find(({ value }) => value > at) : undefined;
  return {
    choice: { blend, at },
    clip: lower.clip,
    partner: upper && { clip: upper.clip, share: (at - lower.value) / (upper.value - lower.value) },
  };
}

function nodesUnder({ nodes }: Model, mask: string | readonly string[]): Set<number> {
  const [wanted, names] = [[mask].flat(), nodes.flatMap(({ name }) => name ?? [])];
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new FrustaError(`the model has no node ${JSON.stringify(unknown)}${suggest(unknown, names)}`);
  const under = new Set<number>();
  for (const [index, { name, parent = -1 }] of nodes.entries())
    if (under.has(parent) || (name !== undefined && wanted.includes(name))) under.add(index);
  return under;
}

export function describePlayback({ choice, speed, loop, time, goal, mask, markers }: Playback): PlaybackDescription {
  const unusual = { weight: goal.weight === 1 ? undefined : goal.weight, mask, markers };
  return copyData(withDefaults({ ...choice, speed, loop, time }, unusual));
}

/** Where it goes on from: within this cycle if it stops looping, and from the end that it has reached if it turns round. */
function timeToResume(playing: Playback, speed: number, loop: boolean): number {
  if (playing.loop) return loop ? playing.time : timeInCycle(playing);
  return speed * playing.speed > 0 ? playing.time : clamp(playing.time, 0, lengthOf(playing));
}

/** What plays once `given` has been asked for, in the tick `now`. */
export function changePlayback(
  model: Model,
  playing: Playback | undefined,
  given: PlaybackDescription,
  now: number,
): Playback {
  if (given.clip !== undefined && given.blend) throw new FrustaError('expected "clip" or "blend", not both');
  const asked = given.clip !== undefined || given.blend !== undefined;
  const kept = playing && !asked ? { ...describePlayback(playing), time: undefined } : {};
  const whole: PlaybackDescription = withDefaults(kept, copyData(given));
  const { blend, speed = 1, loop = true, time, fade = 0, weight = 1, mask, markers } = whole;
  const chosen = choose(model, whole);
  const masked = mask === undefined ? undefined : within(['mask'], () => nodesUnder(model, mask));
  const glide = { weight, rate: fade > 0 ? Math.abs(weight - (playing?.weight ?? 0)) / fade : Infinity };
  const isSteady = playing?.goal.weight === weight;
  const common = {
    ...chosen,
    ...{ speed, loop, mask, masked, markers },
    name: playing?.name,
    weight: isSteady || (playing && fade > 0) ? playing.weight : weight,
    goal: isSteady ? playing.goal : glide,
    reached: playing?.reached ?? [],
    askedAt: asked || !playing ? now : playing.askedAt,
  };

  const isSame = playing && sameData(playing.choice.blend, blend) && (blend || playing.clip === chosen.clip);
  // A clip that has ended is held for as long as every tick asks for it. After a pause, asking plays it again.
  const isEncore = isSame && asked && now > playing.askedAt + 1 && hasEnded(playing) && speed * playing.speed > 0;
  if (isSame && time === undefined && !isEncore)
    return { ...playing, ...common, time: timeToResume(playing, speed, loop) };
  if (isSame && time !== undefined && fade === 0)
    return { ...playing, ...common, time, begun: playing.begun && time === playing.time };

  const earlier = playing ? [...playing.earlier, { ...playing, earlier: [] }] : [];
  return { ...common, earlier, time: time ?? 0, presence: fade > 0 ? 0 : 1, fade, begun: false };
}
