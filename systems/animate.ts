import { query } from 'bitecs';
import type { Track } from '../components/model.ts';
import { REST_POSE, writePose } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { sampleChannel } from '../src/animation/sample-channel.ts';
import type { AnimationChannel, AnimationClip, ModelNode } from '../src/description/model.ts';
import { lerp } from '../src/math/elementary.ts';
import type { Quat } from '../src/math/quat.ts';
import * as quat from '../src/math/quat.ts';

type Target = Pick<AnimationChannel, 'node' | 'path'>;

const channelsByClip = new WeakMap<AnimationClip, Map<string, AnimationChannel>>();

/** A clip's channels by what they animate. */
function channelsOf({ clip }: Track): Map<string, AnimationChannel> {
  const channels =
    channelsByClip.get(clip) ?? new Map(clip.channels.map((channel) => [`${channel.node} ${channel.path}`, channel]));
  channelsByClip.set(clip, channels);
  return channels;
}

function restValue(node: ModelNode, path: Target['path']): readonly number[] {
  return path === 'weights' ? (node.morph?.weights ?? []) : (node.transform?.[path] ?? REST_POSE[path]);
}

function timeInClip({ clip: { duration }, time, loop }: Track): number {
  return loop && duration > 0 ? time - duration * Math.floor(time / duration) : time;
}

function mix(path: Target['path'], from: readonly number[], to: readonly number[], weight: number): readonly number[] {
  if (weight >= 1) return to;
  return path === 'quaternion'
    ? quat.slerp(from as Quat, to as Quat, weight)
    : from.map((value, i) => lerp(value, to[i], weight));
}

/** Poses a model's nodes by its tracks, and drops those that have faded out. What a track leaves alone goes to rest. */
export function applyTracks({ components }: World, id: number, tracks: Track[]): void {
  const { model, nodes } = components.Model[id];
  const channels = tracks.map(channelsOf);
  const targets = channels.length === 1 ? channels[0] : new Map(channels.flatMap((byTarget) => [...byTarget]));
  for (const [key, { node, path }] of targets) {
    const rest = restValue(model.nodes[node], path);
    const value = tracks.reduce((below, track, index) => {
      const channel = channels[index].get(key);
      return mix(path, below, channel ? sampleChannel<number[]>(channel, timeInClip(track), []) : rest, track.weight);
    }, rest);
    if (nodes[node] === 0) continue;
    if (path !== 'weights') writePose(components.Transform, nodes[node], { [path]: value });
    else if (components.Deformed[nodes[node]]) components.Deformed[nodes[node]].weights = [...value];
  }
  const fadedOut = tracks.findLastIndex(({ weight }) => weight === 1);
  tracks.splice(0, fadedOut);
}

/** Plays, loops and cross-fades the clips of models. */
export function animate(world: World): void {
  const { Animation, Model, Deformed } = world.components;
  for (const id of query(world, [Deformed])) Deformed[id].previousWeights = Deformed[id].weights;
  for (const id of query(world, [Animation, Model])) {
    const tracks = Animation[id];
    for (const track of tracks) {
      track.time += track.speed * world.time.delta;
      track.weight = Math.min(track.weight + world.time.delta / track.fade, 1);
    }
    applyTracks(world, id, tracks);
  }
}
