// From what is playing to the poses of a model's nodes.
import type { Playback, Track } from '../../components/playback.ts';
import { REST_POSE, writePose } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { sampleChannel } from '../../src/animation/sample-channel.ts';
import type { AnimationChannel, AnimationClip, ModelNode } from '../../src/description/model.ts';
import { lerp } from '../../src/math/elementary.ts';
import type { Quat } from '../../src/math/quat.ts';
import * as quat from '../../src/math/quat.ts';
import { timeInCycle } from './timing.ts';

/** One property of one node. */
type Target = Pick<AnimationChannel, 'node' | 'path'>;
type Value = readonly number[];

const channelsByClip = new WeakMap<AnimationClip, Map<string, AnimationChannel>>();

/** A clip's channels by what they animate. */
function channelsOf(clip: AnimationClip): Map<string, AnimationChannel> {
  const known = channelsByClip.get(clip);
  if (known) return known;
  const channels = new Map(clip.channels.map((channel) => [`${channel.node} ${channel.path}`, channel]));
  channelsByClip.set(clip, channels);
  return channels;
}

const clipsOf = ({ clip, partner }: Track): AnimationClip[] => (partner ? [clip, partner.clip] : [clip]);

/** All that the playbacks move. */
export function targetsOf(playbacks: readonly Playback[]): Map<string, Target> {
  const targets = new Map<string, Target>();
  for (const playback of playbacks) {
    for (const clip of [...playback.earlier, playback].flatMap(clipsOf)) {
      for (const [key, channel] of channelsOf(clip))
        if (playback.masked?.has(channel.node) ?? true) targets.set(key, channel);
    }
  }
  return targets;
}

function restValue(node: ModelNode, path: Target['path']): Value {
  return path === 'weights' ? (node.morph?.weights ?? []) : (node.transform?.[path] ?? REST_POSE[path]);
}

function mix(path: Target['path'], from: Value, to: Value, weight: number): Value {
  if (weight >= 1) return to;
  return path === 'quaternion'
    ? quat.slerp(from as Quat, to as Quat, weight)
    : from.map((value, i) => lerp(value, to[i], weight));
}

const secondsInto = (track: Track, clip: AnimationClip): number =>
  timeInCycle(track) * (track.choice.blend ? clip.duration : 1);

/** What a clip leaves alone stays as it is `under` it. */
function sampleClip(track: Track, clip: AnimationClip, key: string, under: Value): Value {
  const channel = channelsOf(clip).get(key);
  return channel ? sampleChannel<number[]>(channel, secondsInto(track, clip), []) : under;
}

function samplePlayback(playback: Playback, key: string, { node, path }: Target, under: Value): Value {
  if (playback.weight === 0 || playback.masked?.has(node) === false) return under;
  const takeOver = (before: Value, track: Track): Value => {
    const { clip, partner, presence } = track;
    const own = sampleClip(track, clip, key, under);
    const blended = partner ? mix(path, own, sampleClip(track, partner.clip, key, under), partner.share) : own;
    return mix(path, before, blended, presence);
  };
  return mix(path, under, takeOver(playback.earlier.reduce(takeOver, under), playback), playback.weight);
}

/** Poses the nodes of an entity's model. Those `targets` that nothing moves any more go to rest. */
export function poseNodes({ components }: World, id: number, targets: ReadonlyMap<string, Target>): void {
  const { model, nodes } = components.Model[id];
  for (const [key, target] of targets) {
    const { node, path } = target;
    if (nodes[node] === 0) continue;
    let value = restValue(model.nodes[node], path);
    for (const playback of components.Animation[id]) value = samplePlayback(playback, key, target, value);
    if (path !== 'weights') writePose(components.Transform, nodes[node], { [path]: value });
    else if (components.Deformed[nodes[node]]) components.Deformed[nodes[node]].weights = [...value];
  }
}

/** Reused, so that a crowd allocates nothing. */
const sampled: [number, number, number, number] = [0, 0, 0, 1];

/** `poseNodes` for a clip that has the body to itself, which needs no lookups and no mixing. */
function poseFromClip({ components }: World, id: number, track: Track): void {
  const { Transform, Model, Deformed } = components;
  const { nodes } = Model[id];
  const seconds = secondsInto(track, track.clip);
  for (const channel of track.clip.channels) {
    const { path } = channel;
    const node = nodes[channel.node];
    if (node === 0) continue;
    if (path === 'weights') {
      if (Deformed[node]) Deformed[node].weights = sampleChannel<number[]>(channel, seconds, []);
      continue;
    }
    sampleChannel(channel, seconds, sampled);
    const { x, y, z } = Transform[path];
    x[node] = sampled[0];
    y[node] = sampled[1];
    z[node] = sampled[2];
    if (path === 'quaternion') Transform.quaternion.w[node] = sampled[3];
  }
}

/** Poses all that an entity's playbacks move. */
export function posePlaying(world: World, id: number): void {
  const playbacks = world.components.Animation[id];
  const [first] = playbacks;
  const isAlone = playbacks.length === 1 && first.earlier.length === 0 && !first.partner && !first.masked;
  if (isAlone && first.weight >= 1 && first.presence >= 1) poseFromClip(world, id, first);
  else poseNodes(world, id, targetsOf(playbacks));
}
