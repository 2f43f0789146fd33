import { addComponent, hasComponent, removeComponent } from 'bitecs';
import type { Playback } from '../../../components/playback.ts';
import { teleport } from '../../../components/transform.ts';
import type { World } from '../../../components/world.ts';
import { dropFaded } from '../../../systems/animate/index.ts';
import { poseNodes, targetsOf } from '../../../systems/animate/pose.ts';
import { FrustaError } from '../../base/error.ts';
import { type AnimationDescription, animationSchema } from '../../description/animation.ts';
import { within } from '../../description/check.ts';
import { changePlayback, describePlayback } from '../playback.ts';
import { clearOnRemove, type Field } from './field.ts';

/** Within a tick, the next `animate` poses the nodes. Between ticks they are posed at once. */
function play(world: World, id: number, playbacks: Playback[]): void {
  const { Model, Animation, Transform, Deformed } = world.components;
  const before = Animation[id] ?? [];
  Animation[id] = playbacks;
  addComponent(world, id, Animation);

  // What no playback moves any more would otherwise stay as it was left.
  const [moved, moving] = [targetsOf(before), targetsOf(playbacks)];
  poseNodes(world, id, new Map([...moved].filter(([key]) => !moving.has(key))));
  if (world.time.ticking) return;

  poseNodes(world, id, moving);
  for (const playback of playbacks) dropFaded(playback);
  for (const node of Model[id].nodes.filter(Boolean)) {
    teleport(Transform, node);
    if (Deformed[node]) Deformed[node].previousWeights = Deformed[node].weights;
  }
}

/** Returns a function that puts back what the entity is playing, fades and all. */
export function keepAnimation(world: World, id: number): () => void {
  const playbacks: Playback[] | undefined = world.components.Animation[id];
  return () => {
    if (world.components.Animation[id] === playbacks) return;
    if (hasComponent(world, id, world.components.Model)) play(world, id, playbacks ?? []);
    if (!playbacks) animation.remove(world, id);
  };
}

export const animation: Field<AnimationDescription> = {
  schema: animationSchema,
  install: (world) => clearOnRemove(world, world.components.Animation),
  set(world, id, { overlays = {}, ...own }) {
    const { Model, Animation } = world.components;
    if (!hasComponent(world, id, Model)) throw new FrustaError('only an entity with a model can be animated');
    const [{ model }, { ticks }] = [Model[id], world.time];
    const byName = new Map(Animation[id]?.map((playback) => [playback.name, playback]));
    byName.set(undefined, changePlayback(model, byName.get(undefined), own, ticks));
    for (const [name, overlay] of Object.entries(overlays)) {
      const playback =
        overlay && within(['overlays', name], () => changePlayback(model, byName.get(name), overlay, ticks));
      if (playback) byName.set(name, { ...playback, name });
      else byName.delete(name);
    }
    play(world, id, [...byName.values()]);
  },
  get({ components }, id) {
    const [body, ...others] = components.Animation[id] ?? [];
    const overlays = Object.fromEntries(others.map((overlay) => [overlay.name, describePlayback(overlay)]));
    return body && { ...describePlayback(body), ...(others.length > 0 && { overlays }) };
  },
  remove: (world, id) => removeComponent(world, id, world.components.Animation),
};
