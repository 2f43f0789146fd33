import { observe, onRemove } from 'bitecs';
import { perWorld } from './world.ts';

/** The entities that are hidden, or are under one that is. */
export const concealedOf = perWorld((world) => {
  const concealed = new Set<number>();
  observe(world, onRemove(world.components.Transform), (id) => concealed.delete(id));
  return concealed;
});
