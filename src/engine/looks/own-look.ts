// Particles, a trail and text are an entity's look but not its `mesh`, so their faces are neither described nor saved.
import { observe, onRemove } from 'bitecs';
import { perWorld, type World } from '../../../components/world.ts';
import { FrustaError } from '../../base/error.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { looksOf } from './looks.ts';
import { restyle, show } from './restyle.ts';

/** By entity, what messages call the kind of look that it has. */
const kindsOf = perWorld(() => new Map<number, string>());

export class OwnLook {
  readonly #kind: string;

  constructor(kind: 'an emitter' | 'a trail' | 'a text') {
    this.#kind = kind;
  }

  /** The look goes when the entity loses the component. */
  install(world: World, component: unknown[]): void {
    observe(world, onRemove(component), (id) => {
      delete component[id];
      kindsOf(world).delete(id);
      restyle(world, id);
    });
  }

  dress(world: World, id: number, mesh: Brep, material: MaterialDescription): void {
    looksOf(world).dress(id, mesh, [{ shading: 'unlit', cull: 'none', ...material }]);
    kindsOf(world).set(id, this.#kind);
    show(world, id);
  }

  /** An entity has one look. */
  checkAlone(world: World, id: number): void {
    const { Mesh, Material } = world.components;
    const refuse = (clash: string): FrustaError =>
      new FrustaError(`${this.#kind} cannot ${clash} too: make it a child of this entity`);
    const kind = kindsOf(world).get(id) ?? this.#kind;
    if (Mesh.brep[id] || Material[id]) throw refuse('have a mesh or a material');
    if (kind !== this.#kind) throw refuse(`be ${kind}`);
  }
}

/** Fog's colour would be added once more for each face that adds. */
export const blended = (blend: 'add' | 'alpha'): MaterialDescription => ({
  vertexColors: true,
  blend,
  fog: blend === 'alpha',
});
