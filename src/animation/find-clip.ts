import { FrustaError } from '../base/error.ts';
import type { AnimationClip, Model } from '../description/model.ts';

/** One of a model's clips, by its name or its place in the list. */
export function findClip({ animations }: Model, clip: string | number): AnimationClip {
  const found = typeof clip === 'number' ? animations[clip] : animations.find(({ name }) => name === clip);
  if (found) return found;
  const names = animations.map(({ name }) => JSON.stringify(name)).join(', ');
  throw new FrustaError(`there is no clip ${JSON.stringify(clip)}: the model has ${names || 'none'}`);
}
