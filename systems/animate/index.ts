import { query } from 'bitecs';
import type { Playback } from '../../components/playback.ts';
import type { World } from '../../components/world.ts';
import { clamp } from '../../src/math/elementary.ts';
import { posePlaying } from './pose.ts';
import { advanceTrack, markersSince } from './timing.ts';

function advance(playback: Playback, seconds: number): void {
  const { time, weight, goal } = playback;
  for (const track of [...playback.earlier, playback]) advanceTrack(track, seconds);
  playback.weight = clamp(goal.weight, weight - goal.rate * seconds, weight + goal.rate * seconds);
  playback.reached = markersSince(playback, time);
  playback.begun = true;
}

/** Forgets the tracks that a later one has wholly taken over from. */
export function dropFaded(playback: Playback): void {
  const covering = [...playback.earlier, playback].findLastIndex(({ presence }) => presence === 1);
  if (covering > 0) playback.earlier = playback.earlier.slice(covering);
}

/** Plays, blends and cross-fades the clips of models. */
export function animate(world: World): void {
  const { Animation, Model, Deformed } = world.components;
  for (const id of query(world, [Deformed])) Deformed[id].previousWeights = Deformed[id].weights;
  for (const id of query(world, [Animation, Model])) {
    for (const playback of Animation[id]) advance(playback, world.time.delta);
    posePlaying(world, id);
    for (const playback of Animation[id]) dropFaded(playback);
  }
}
