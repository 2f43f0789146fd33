import { addComponent, observe, onRemove, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { FALLBACK_RANK } from '../../../components/camera.ts';
import { perWorld, type World } from '../../../components/world.ts';
import { DeformedMesh } from '../../animation/deformed-mesh.ts';
import { FrustaError } from '../../base/error.ts';
import { shown } from '../../base/shown.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import { findVariant, materialUnder } from '../../description/variants.ts';

import { handleOf } from '../entity.ts';
import { spawn } from '../spawn.ts';
import { clearOnRemove, type Field } from './field.ts';

/** For each entity that is a model's node: the list that it stands in, and where. */
const placesOfNodes = perWorld(() => new Map<number, { nodes: number[]; index: number }>());

export const modelNodesOf = (world: World): Iterable<number> => placesOfNodes(world).keys();

function spawnNode(world: World, node: ModelNode, nodes: number[], root: number): number {
  const { name, transform, material, camera, light, mesh: rest, skin, morph } = node;
  // A mesh that is deformed needs vertices of its own.
  const mesh = rest && (skin || morph) && new DeformedMesh(rest, node);
  const parent = handleOf(world, node.parent === undefined ? root : nodes[node.parent]);
  const { id } = spawn(world, { name, parent, transform, mesh: mesh?.brep ?? rest, material, camera, light });
  // The scene's own cameras come first, whenever they are spawned.
  if (camera) world.components.Camera.rank[id] = FALLBACK_RANK + nodes.length;
  if (rest && mesh) {
    const weights = [...(morph?.weights ?? [])];
    world.components.Deformed[id] = { node, rest, mesh, nodes, weights, previousWeights: weights };
    addComponent(world, id, world.components.Deformed);
  }
  return id;
}

export const model: Field<Model> = {
  schema: v.custom(
    (value) => Array.isArray((value as Model | undefined)?.nodes),
    ({ input }) => `expected a model, such as readModel gives, found ${shown(input)}`,
  ),
  install(world) {
    const { Model: Placed, Deformed, Transform } = world.components;
    clearOnRemove(world, Placed);
    clearOnRemove(world, Deformed);
    observe(world, onRemove(Transform), (id) => {
      const place = placesOfNodes(world).get(id);
      if (place) place.nodes[place.index] = 0;
      placesOfNodes(world).delete(id);
    });
  },
  set(world, id, value) {
    const name = variant.get(world, id);
    model.remove(world, id);
    const nodes: number[] = [];
    world.components.Model[id] = { model: value, nodes };
    addComponent(world, id, world.components.Model);
    for (const [index, node] of value.nodes.entries()) {
      nodes.push(spawnNode(world, node, nodes, id));
      placesOfNodes(world).set(nodes[index], { nodes, index });
    }
    if (typeof name === 'string' && value.variants?.includes(name)) variant.set(world, id, name);
  },
  get: ({ components }, id) => components.Model[id]?.model,
  remove(world, id) {
    const nodes = world.components.Model[id]?.nodes ?? [];
    for (const node of nodes) if (node !== 0) handleOf(world, node).remove();
    removeComponent(world, id, world.components.Model, world.components.Animation);
  },
};

/** Only the nodes that have variants change, so what a program has done to the others stays. */
function showVariant(world: World, id: number, place: number | undefined): void {
  const placed = world.components.Model[id];
  if (!placed || placed.variant === place) return;
  placed.variant = place;
  for (const [index, node] of placed.model.nodes.entries()) {
    if (!node.variants || placed.nodes[index] === 0) continue;
    handleOf(world, placed.nodes[index]).set({ material: materialUnder(node, place) ?? null });
  }
}

export const variant: Field<string | number> = {
  schema: v.union([v.string(), v.number()]),
  set(world, id, value) {
    const placed = world.components.Model[id];
    if (!placed) throw new FrustaError('only an entity with a model can have a variant');
    showVariant(world, id, findVariant(placed.model, value));
  },
  get({ components }, id) {
    const { model: { variants = [] } = {}, variant: place } = components.Model[id] ?? {};
    // Of namesakes, only the first can be told by its name.
    return place !== undefined && variants.indexOf(variants[place]) === place ? variants[place] : place;
  },
  remove: (world, id) => showVariant(world, id, undefined),
};
