import type { Document, Skin as GltfSkin, Node } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { AnimationClip } from '../../description/model.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { store } from './write-mesh.ts';

const TARGETS = {
  position: ['translation', 'VEC3'],
  quaternion: ['rotation', 'VEC4'],
  scale: ['scale', 'VEC3'],
  weights: ['weights', 'SCALAR'],
} as const;
const INTERPOLATIONS = { step: 'STEP', linear: 'LINEAR', cubic: 'CUBICSPLINE' } as const;

export function writeSkeleton(
  graph: Document,
  joints: readonly number[],
  inverseBindMatrices: readonly Mat4[],
  nodes: readonly Node[],
): GltfSkin {
  const skin = graph
    .createSkin()
    .setInverseBindMatrices(store(graph, 'MAT4', new Float32Array(inverseBindMatrices.flat())));
  const listed = new Set<number>();
  for (const joint of joints) {
    // glTF lists a joint once, so a child stands in for it after that.
    const standIn = listed.has(joint) ? graph.createNode() : undefined;
    if (standIn) nodes[joint].addChild(standIn);
    skin.addJoint(standIn ?? nodes[joint]);
    listed.add(joint);
  }
  return skin;
}

export function writeClip(graph: Document, { name, channels }: AnimationClip, nodes: readonly Node[]): void {
  const kept = channels.filter(({ node, path }) => path !== 'weights' || nodes[node].getWeights().length > 0);
  if (kept.length === 0) return;
  const animation = graph.createAnimation(name);
  const inputOf = memoize((times: Float32Array) => store(graph, 'SCALAR', times));
  for (const { node, path, interpolation, times, values } of kept) {
    const [target, type] = TARGETS[path];
    const sampler = graph.createAnimationSampler().setInterpolation(INTERPOLATIONS[interpolation]);
    sampler.setInput(inputOf(times)).setOutput(store(graph, type, values));
    const channel = graph.createAnimationChannel().setTargetNode(nodes[node]).setTargetPath(target).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }
}
