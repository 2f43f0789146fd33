import { addComponent, addEntity, observe, onAdd, onRemove, removeEntity } from 'bitecs';
import { REST_POSE, teleport, writePose } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { checkFields, writeFields } from './change-entity.ts';
import { type Entity, type EntityDescription, handleOf, handlesOf, removeSubtree } from './entity.ts';

export function spawn(world: World, description: EntityDescription): Entity {
  checkFields(world, description);
  const id = addEntity(world);
  try {
    // Room is made first: an error from inside an observer would leave bitecs half way through.
    world.raster.columns.reserve(id + 1);
    addComponent(world, id, world.components.Transform);
    writeFields(world, id, description);
  } catch (error) {
    removeEntity(world, id);
    throw error;
  }
  teleport(world.components.Transform, id);
  return handleOf(world, id);
}

export function removeAll(entities: readonly Entity[]): void {
  for (const entity of entities.toReversed()) if (entity.alive) entity.remove();
}

/** Keeps the columns and the hierarchy right, also for entities that are added or removed with bitecs itself. */
export function watchEntities(world: World): void {
  const { Transform } = world.components;
  const { columns, entities } = world.raster;
  observe(world, onAdd(Transform), (id) => {
    columns.reserve(id + 1);
    entities.count = Math.max(entities.count, id + 1);
    writePose(Transform, id, REST_POSE);
    teleport(Transform, id);
    for (const angles of Object.values(world.components.Spin.angle)) angles[id] = 0;
  });
  observe(world, onRemove(Transform), (id) => {
    for (const child of world.hierarchy.childrenOf(id)) removeSubtree(world, child);
    world.hierarchy.setParent(id, 0);
    handlesOf(world)[id] = undefined;
  });
}
