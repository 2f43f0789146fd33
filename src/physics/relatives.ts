import type { World } from '../../components/world.ts';
import type { Entity } from '../engine/entity.ts';
import { findByName } from '../engine/fields/identity.ts';

/** What a description refers to. A name is looked for below the entity, and then ever wider, so that each copy of a prefab finds its own parts. */
export function findRelative(world: World, id: number, reference: Entity | string): number | undefined {
  if (typeof reference !== 'string') return reference.alive ? reference.id : undefined;
  const { Name, Transform } = world.components;
  for (let above = id; above !== 0; above = Transform.parent[above]) {
    const found = world.hierarchy.subtreeOf(above).find((other) => other !== id && Name[other] === reference);
    if (found) return found;
  }
  return findByName(world, reference);
}

/** What a message calls an entity. */
export const labelOf = ({ components: { Name } }: World, id: number): string =>
  Name[id] === undefined ? `entity ${id}` : JSON.stringify(Name[id]);
