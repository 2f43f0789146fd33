// Values that hold for an entity and all below it, down to the next entity that has its own.
import { observe, onRemove } from 'bitecs';
import type { MaterialDescription } from '../src/description/material.ts';
import type { Color } from '../src/math/color.ts';
import { perWorld, type World } from './world.ts';

export class Inherited<Value> {
  /** By the entity that was given it. */
  readonly own = new Map<number, Value>();
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
    observe(world, onRemove(world.components.Transform), (id) => this.own.delete(id));
  }

  of(id: number): Value | undefined {
    if (this.own.size === 0) return undefined;
    const { parent } = this.#world.components.Transform;
    let giver = id;
    while (giver !== 0 && !this.own.has(giver)) giver = parent[giver];
    return this.own.get(giver);
  }
}

export const tintsOf = perWorld((world) => new Inherited<Color>(world));
export const paintsOf = perWorld((world) => new Inherited<MaterialDescription>(world));
export const layersOf = perWorld((world) => new Inherited<string>(world));

export const layerOf = (world: World, id: number): string => layersOf(world).of(id) ?? 'default';

/** Whether the entity is on one of the camera's layers. */
export const sees = (world: World, camera: number, id: number): boolean =>
  world.components.Camera.lens[camera]?.layers?.includes(layerOf(world, id)) ?? true;
