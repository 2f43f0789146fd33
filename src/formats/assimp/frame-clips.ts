// A 3DS file counts its keys in frames and states no rate, so the times in Assimp's glTF are all divided by zero.
import type { AnimationChannel, AnimationClip, Model } from '../../description/model.ts';
import type { Dump, Keys } from './dump.ts';

/** As in the program that wrote the files. */
const FRAMES_A_SECOND = 30;

function channelOf(node: number, path: AnimationChannel['path'], keys: Keys): AnimationChannel {
  const sorted = keys.toSorted(([a], [b]) => a - b);
  const values = sorted.flatMap(([, value]) => (path === 'quaternion' ? [...value.slice(1), value[0]] : value));
  const times = Float32Array.from(sorted, ([frame]) => frame / FRAMES_A_SECOND);
  return { node, path, interpolation: 'linear', times, values: Float32Array.from(values) };
}

export function frameClips({ nodes }: Model, { animations = [] }: Dump): AnimationClip[] {
  return animations.map(({ name, channels: tracks }) => {
    const channels = tracks
      .flatMap(({ name: target, positionkeys = [], rotationkeys = [], scalingkeys = [] }) => {
        const node = nodes.findIndex((other) => other.name === target);
        return [
          channelOf(node, 'position', positionkeys),
          channelOf(node, 'quaternion', rotationkeys),
          channelOf(node, 'scale', scalingkeys),
        ];
      })
      .filter(({ node, times }) => node >= 0 && times.length > 0);
    const duration = channels.reduce((latest, { times }) => Math.max(latest, times[times.length - 1]), 0);
    return { name, duration, channels };
  });
}
