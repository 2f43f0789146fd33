// An entity's name and its parent.

import { addComponent, observe, onRemove, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { paintsOf, tintsOf } from '../../../components/inherited.ts';
import { perWorld, type World } from '../../../components/world.ts';
import { FrustaError } from '../../base/error.ts';
import { suggest } from '../../base/suggest.ts';
import { Entity, handleOf } from '../entity.ts';
import { restyleSubtree, updateVisibility } from '../looks/restyle.ts';
import type { Field } from './field.ts';

const idsByName = perWorld(() => new Map<string, Set<number>>());

/** Of those with this name, the one that has had it longest. */
export const findByName = (world: World, name: string): number | undefined =>
  idsByName(world).get(name)?.values().next().value;

export const name: Field<string> = {
  schema: v.string(),
  install(world) {
    const { Name } = world.components;
    observe(world, onRemove(Name), (id) => {
      const namesakes = idsByName(world).get(Name[id]);
      namesakes?.delete(id);
      if (namesakes?.size === 0) idsByName(world).delete(Name[id]);
      (Name as unknown[])[id] = undefined;
    });
  },
  set(world, id, value) {
    if (world.components.Name[id] === value) return;
    name.remove(world, id);
    world.components.Name[id] = value;
    addComponent(world, id, world.components.Name);
    idsByName(world).set(value, (idsByName(world).get(value) ?? new Set()).add(id));
  },
  get: ({ components }, id) => components.Name[id],
  remove: (world, id) => removeComponent(world, id, world.components.Name),
};

function reparent(world: World, id: number, parentId: number): void {
  const before = world.components.Transform.parent[id];
  world.hierarchy.setParent(id, parentId);
  if ([tintsOf(world), paintsOf(world)].some((store) => store.of(before) !== store.of(parentId)))
    restyleSubtree(world, id);
  if (world.components.Hidden.count > 0) updateVisibility(world, id);
}

export const entityOrName = v.custom<Entity | string>(
  (value) => typeof value === 'string' || value instanceof Entity,
  'expected an entity or the name of one',
);

export const parent: Field<Entity | string> = {
  schema: entityOrName,
  set(world, id, value) {
    const parentId = typeof value === 'string' ? findByName(world, value) : value.id;
    if (parentId === undefined)
      throw new FrustaError(
        `no entity is named ${JSON.stringify(value)}${suggest(String(value), idsByName(world).keys())}`,
      );
    if (value instanceof Entity && value.world !== world)
      throw new FrustaError('this entity belongs to another engine');
    reparent(world, id, parentId);
  },
  get: (world, id) =>
    world.components.Transform.parent[id] ? handleOf(world, world.components.Transform.parent[id]) : undefined,
  remove: (world, id) => reparent(world, id, 0),
};

/** It only chooses the parent, so it leaves nothing of its own to describe or to take away. */
export const attach: Field<string> = {
  schema: v.string(),
  set(world, id, value) {
    const { Transform, Name } = world.components;
    const host = Transform.parent[id];
    if (host === 0) throw new FrustaError('it needs a "parent", under which to look for the node');
    const own = new Set(world.hierarchy.subtreeOf(id));
    const nodes = world.hierarchy.subtreeOf(host).filter((node) => !own.has(node));
    const node = nodes.slice(1).find((candidate) => Name[candidate] === value) ?? (Name[host] === value && host);
    if (!node) {
      const names = nodes.flatMap((other) => Name[other] ?? []);
      throw new FrustaError(`nothing under the parent is named ${JSON.stringify(value)}${suggest(value, names)}`);
    }
    reparent(world, id, node);
  },
  get: () => undefined,
  remove: () => {},
};
