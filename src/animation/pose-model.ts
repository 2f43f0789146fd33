import type { AnimationClip, Model } from '../description/model.ts';
import { sampleChannel } from './sample-channel.ts';

/** The model's nodes as a clip has them at one moment. */
export function poseModel(model: Pick<Model, 'nodes'>, clip: AnimationClip, seconds: number): Pick<Model, 'nodes'> {
  const nodes = [...model.nodes];
  for (const channel of clip.channels) {
    const node = nodes[channel.node];
    const value = sampleChannel<number[]>(channel, seconds, []);
    nodes[channel.node] =
      channel.path === 'weights'
        ? { ...node, morph: node.morph && { ...node.morph, weights: value } }
        : { ...node, transform: { ...node.transform, [channel.path]: value } };
  }
  return { nodes };
}
