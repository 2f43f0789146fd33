import { addComponent, hasComponent, observe, onRemove, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { FALLBACK_RANK } from '../../../components/camera.ts';
import type { Track } from '../../../components/model.ts';
import { teleport } from '../../../components/transform.ts';
import { perWorld, type World } from '../../../components/world.ts';
import { applyTracks } from '../../../systems/animate.ts';
import { findClip } from '../../animation/find-clip.ts';
import { FrustaError } from '../../base/error.ts';
import { shown } from '../../base/shown.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import { type AnimationDescription, animationSchema } from '../../description/motion.ts';
import type { Brep } from '../../geometry/brep.ts';
import { handleOf } from '../entity.ts';
import { spawn } from '../spawn.ts';
import { clearOnRemove, type Field } from './field.ts';

/** For each entity that is a model's node: the list that it stands in, and where. */
const placesOfNodes = perWorld(() => new Map<number, { nodes: number[]; index: number }>());

function spawnNode(world: World, node: ModelNode, nodes: number[], root: number): number {
  const { name, transform, material, camera, light, mesh: rest, skin, morph } = node;
  // A mesh that is deformed needs vertices of its own.
  const mesh: Brep | undefined =
    rest && (skin || morph)
      ? { ...rest, positions: rest.positions.slice(), normals: rest.normals?.slice(), tangents: rest.tangents?.slice() }
      : rest;
  const parent = handleOf(world, node.parent === undefined ? root : nodes[node.parent]);
  const { id } = spawn(world, { name, parent, transform, mesh, material, camera, light });
  // The scene's own cameras come first, whenever they are spawned.
  if (camera) world.components.Camera.rank[id] = FALLBACK_RANK + nodes.length;
  if (rest && mesh && mesh !== rest) {
    const weights = [...(morph?.weights ?? [])];
    world.components.Deformed[id] = { node, rest, mesh, nodes, weights, previousWeights: weights, applied: [] };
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
    model.remove(world, id);
    const nodes: number[] = [];
    world.components.Model[id] = { model: value, nodes };
    addComponent(world, id, world.components.Model);
    for (const [index, node] of value.nodes.entries()) {
      nodes.push(spawnNode(world, node, nodes, id));
      placesOfNodes(world).set(nodes[index], { nodes, index });
    }
  },
  get: ({ components }, id) => components.Model[id]?.model,
  remove(world, id) {
    const nodes = world.components.Model[id]?.nodes ?? [];
    for (const node of nodes) if (node !== 0) handleOf(world, node).remove();
    removeComponent(world, id, world.components.Model, world.components.Animation);
  },
};

export const animation: Field<AnimationDescription> = {
  schema: animationSchema,
  install: (world) => clearOnRemove(world, world.components.Animation),
  set(world, id, { clip = 0, speed = 1, loop = true, time = 0, fade = 0 }) {
    const { Model: Placed, Animation, Transform, Deformed } = world.components;
    if (!hasComponent(world, id, Placed)) throw new FrustaError('only an entity with a model can be animated');
    const track: Track = {
      clip: findClip(Placed[id].model, clip),
      choice: clip,
      speed,
      loop,
      time,
      fade,
      weight: fade > 0 ? 0 : 1,
    };
    Animation[id] = [...(Animation[id] ?? []), track];
    addComponent(world, id, Animation);
    if (world.time.ticking) return;
    applyTracks(world, id, Animation[id]);
    for (const node of Placed[id].nodes.filter(Boolean)) {
      teleport(Transform, node);
      if (Deformed[node]) Deformed[node].previousWeights = Deformed[node].weights;
    }
  },
  get({ components }, id) {
    const track = components.Animation[id]?.at(-1);
    return (
      track && {
        clip: track.choice,
        speed: track.speed,
        loop: track.loop,
        time: track.time,
      }
    );
  },
  remove: (world, id) => removeComponent(world, id, world.components.Animation),
};
