import { observe, onRemove } from 'bitecs';
import * as v from 'valibot';
import { perWorld, type World } from '../../../components/world.ts';
import { FieldError, within } from '../../description/check.ts';
import { checkNesting } from '../../description/scene.ts';
import { checkFields } from '../change-entity.ts';
import { type Entity, type EntityDescription, handleOf } from '../entity.ts';
import { removeAll, spawn } from '../spawn.ts';
import type { Field } from './field.ts';

/** For each entity, those that its `children` made. */
const broodsOf = perWorld(() => new Map<number, Entity[]>());

/** How many descriptions are being spawned, one inside another. */
let nesting = 0;

function spawnChild(world: World, parent: Entity, description: EntityDescription): Entity {
  checkFields(world, description);
  if (description.parent !== undefined)
    throw new FieldError(['parent'], 'a child has its parent already: to hang it from a node, use "attach"');
  return spawn(world, { ...description, parent });
}

export const children: Field<readonly EntityDescription[]> = {
  schema: v.array(v.any()),
  install(world) {
    observe(world, onRemove(world.components.Transform), (id) => broodsOf(world).delete(id));
  },
  set(world, id, descriptions) {
    const brood: Entity[] = [];
    try {
      checkNesting(++nesting);
      for (const [index, description] of descriptions.entries())
        brood.push(within([index], () => spawnChild(world, handleOf(world, id), description)));
    } catch (error) {
      removeAll(brood);
      throw error;
    } finally {
      nesting--;
    }
    children.remove(world, id);
    broodsOf(world).set(id, brood);
  },
  // They are entities like any other, and are described and saved on their own.
  get: () => undefined,
  remove(world, id) {
    const brood = broodsOf(world).get(id) ?? [];
    const below = new Set(brood.length > 0 ? world.hierarchy.subtreeOf(id) : []);
    removeAll(brood.filter((child) => child.alive && below.has(child.id)));
    broodsOf(world).delete(id);
  },
};
