import type { World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { checkField, inFile, within } from '../description/check.ts';
import type { Scene } from '../description/scene.ts';
import { settingsSchema } from '../description/settings.ts';
import { checkFields, writeFields } from './change-entity.ts';
import type { Entity } from './entity.ts';
import { isBareObject } from './plain-data.ts';
import { spawn } from './spawn.ts';

/** Adds a scene's entities to those of a world: all of them, or none. */
export function spawnScene(world: World, scene: Scene): Entity[] {
  if (!Array.isArray(scene?.entities))
    throw new FrustaError(`expected a scene, such as readScene or stageModel gives, found ${shown(scene)}`);
  const entities: Entity[] = [];
  const entityAt = (place: unknown): unknown => (typeof place === 'number' && entities[place]) || place;
  const withTarget = (follow: unknown): unknown =>
    isBareObject(follow) && 'target' in follow ? { ...follow, target: entityAt(follow.target) } : follow;
  try {
    checkField('settings', settingsSchema, scene.settings);
    // Names come first, so that a field can refer to an entity further down.
    for (const [place, { name }] of scene.entities.entries())
      entities.push(within(['entities', place], () => spawn(world, { name: name as string })));
    for (const [place, { name: _, parent, ...rest }] of scene.entities.entries()) {
      const values = { ...rest, parent: entityAt(parent), follow: withTarget(rest.follow) };
      within(['entities', place], () => {
        checkFields(world, values);
        writeFields(world, entities[place].id, values);
      });
      entities[place].teleport();
    }
  } catch (error) {
    removeAll(entities);
    throw inFile(scene.name, error);
  }
  return entities;
}

export function removeAll(entities: readonly Entity[]): void {
  for (const entity of entities.toReversed()) if (entity.alive) entity.remove();
}
