import type { AnimationChannel as GltfChannel } from '@gltf-transform/core';
import { channelSize } from '../../animation/sample-channel.ts';
import { FrustaError } from '../../base/error.ts';
import type { AnimationChannel, AnimationClip } from '../../description/model.ts';
import type { GltfFile } from './open-gltf.ts';
import { readFloats } from './read-floats.ts';
import type { Hierarchy } from './read-nodes.ts';

const PATHS = new Map<string | null, AnimationChannel['path']>([
  ['translation', 'position'],
  ['rotation', 'quaternion'],
  ['scale', 'scale'],
  ['weights', 'weights'],
]);
const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

/** One channel for each node that this one moves: none if it aims outside the scene, several for a split mesh's weights. */
function readChannel(place: string, channel: GltfChannel, { nodes, indices, carriers }: Hierarchy): AnimationChannel[] {
  const target = channel.getTargetNode();
  const index = target ? indices.get(target) : undefined;
  const path = PATHS.get(channel.getTargetPath());
  if (!target || index === undefined || !path) return [];
  const sampler = channel.getSampler();
  const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
  if (!sampler || !input || !output) throw new FrustaError(`${place}: its sampler does not exist`);

  const [times, values] = [readFloats(input), readFloats(output)];
  if (times.length === 0) return [];
  const disorder = times.findIndex((time, key) => !Number.isFinite(time) || time < times[key - 1]);
  if (disorder >= 0) throw new FrustaError(`${place}: the time of key ${disorder} does not follow the one before`);

  const moved = path === 'weights' ? (carriers.get(target) ?? []).filter((node) => nodes[node].morph) : [index];
  return moved.map((node) => {
    const read = { node, path, interpolation: INTERPOLATIONS[sampler.getInterpolation()], times, values };
    const size = { position: 3, quaternion: 4, scale: 3, weights: nodes[node].morph?.targets.length }[path];
    if (channelSize(read) === size) return read;
    throw new FrustaError(`${place}: ${values.length} numbers do not make ${times.length} keys of ${size}`);
  });
}

export function readAnimations({ source, graph }: GltfFile, hierarchy: Hierarchy): AnimationClip[] {
  const animations = graph.getRoot().listAnimations();
  return animations.map((animation, index) => {
    const place = `${source.name}: animations[${index}]`;
    const channels = animation
      .listChannels()
      .flatMap((channel, i) => readChannel(`${place}.channels[${i}]`, channel, hierarchy));
    const duration = channels.reduce((latest, { times }) => Math.max(latest, times[times.length - 1]), 0);
    return { name: animation.getName() || `animation ${index}`, duration, channels };
  });
}
