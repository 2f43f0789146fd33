import type { World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { checkField, inFile, within } from '../description/check.ts';
import { RESOLVED, type Scene, type SceneEntity } from '../description/scene.ts';
import { settingsSchema } from '../description/settings.ts';
import { checkFields, ownFieldsOf, writeFields } from './change-entity.ts';
import type { Entity } from './entity.ts';
import { isBareObject } from './plain-data.ts';
import type { Schedule } from './schedule.ts';
import { removeAll, spawn } from './spawn.ts';

/** An entity with what its file's names and paths stand for, in each field that is not the program's own. */
function resolve(world: World, { [RESOLVED]: resolved = {}, ...entity }: SceneEntity): SceneEntity {
  for (const [name, outcome] of Object.entries(resolved)) {
    if (ownFieldsOf(world).has(name)) continue;
    if (outcome instanceof Error) throw outcome;
    entity[name] = name === 'children' ? (outcome as SceneEntity[]).map((child) => resolve(world, child)) : outcome;
  }
  return entity;
}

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
    const write = (place: number, values: object): void =>
      within(['entities', place], () => {
        checkFields(world, values);
        writeFields(world, entities[place].id, values);
      });
    for (const [place, entity] of scene.entities.entries()) {
      const { name: _, parent, attach, ...rest } = resolve(world, entity);
      write(place, { ...rest, parent: entityAt(parent), follow: withTarget(rest.follow) });
      entities[place].teleport();
    }
    // The node may belong to a model further down.
    for (const [place, { attach }] of scene.entities.entries()) if (attach !== undefined) write(place, { attach });
  } catch (error) {
    removeAll(entities);
    throw inFile(scene.name, error);
  }
  return entities;
}

export function addSystems(schedule: Schedule, { name, systems = [] }: Scene): void {
  try {
    for (const [place, { name, program, ...placement }] of systems.entries())
      within(['systems', place], () => schedule.add(name, program, placement));
  } catch (error) {
    throw inFile(name, error);
  }
}
