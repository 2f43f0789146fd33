// The upper level for queries, kept up with the poses as they are now.

import { isNested, observe, onRemove, query } from 'bitecs';
import { stepsOf } from '../../components/steps.ts';
import { POSE_FIELDS } from '../../components/transform.ts';
import { perWorld, type World } from '../../components/world.ts';
import type { Bvh } from '../../src/geometry/bvh.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import { displacedOf, movedMeshOf } from '../programs/displace.ts';
import { steppedMatrixOf } from '../steps.ts';
import { type Body, buildBodyTree, placeBody } from './body.ts';
import { meshIndexesOf, meshIndexOf } from './mesh-index.ts';

/** Up to this many changed entities are kept in a small tree of their own, which is quick to build again. */
const MOST_STRAYS = 32;
/** Or this share of a large scene, where the same few boats and windmills move in every tick. */
const STRAY_SHARE = 1 / 8;

/** A tree, and the entity of each of its items. */
interface BodyTree {
  tree: Bvh;
  entities: number[];
}

const plant = (bodies: readonly Body[]): BodyTree => ({
  tree: buildBodyTree(bodies),
  entities: bodies.map(({ entity }) => entity),
});

export class SceneIndex {
  readonly #world: World;
  #main = plant([]);
  /** The entities that have changed since the main tree was built. */
  readonly #strays = new Set<number>();
  #ofStrays = plant([]);
  /** By entity id. */
  readonly #bodies: (Body | undefined)[] = [];
  /** The columns' bits as they were last seen. Anyone may write a pose, so only looking can tell what has moved. */
  #seen: Int32Array[] = [];
  #seenMeshes: unknown[] = [];
  #seenDropped = 0;
  #stepped: number[] = [];

  constructor(world: World) {
    this.#world = world;
  }

  /** The main tree. It stays the same object until many entities have changed. */
  get tree(): Bvh {
    return this.#main.tree;
  }

  /** Takes up all that has moved, come, gone or changed shape. */
  update(): this {
    const changed = this.#findChanged();
    if (changed.size === 0) return this;
    // A set's iterator also visits what is added along the way, so this reaches all descendants.
    for (const id of changed) for (const child of this.#world.hierarchy.childrenOf(id)) changed.add(child);
    const ancestors = new Map<number, Mat4>();
    for (const id of changed) {
      const body = this.#place(id, ancestors);
      if (body || this.#bodies[id]) this.#strays.add(id);
      this.#bodies[id] = body;
    }
    if (this.#strays.size > Math.max(MOST_STRAYS, STRAY_SHARE * this.#main.entities.length)) {
      this.#main = plant(this.#bodies.filter((body) => body !== undefined));
      this.#strays.clear();
    }
    this.#ofStrays = plant([...this.#strays].flatMap((id) => this.#bodies[id] ?? []));
    return this;
  }

  /** Runs a search on each tree. `bodyOf` gives an item's body, or nothing if the item is out of date. */
  search(visit: (tree: Bvh, bodyOf: (item: number) => Body | undefined) => void): void {
    const [main, ofStrays] = [this.#main, this.#ofStrays];
    visit(main.tree, (item) => (this.#strays.has(main.entities[item]) ? undefined : this.#bodies[main.entities[item]]));
    visit(ofStrays.tree, (item) => this.#bodies[ofStrays.entities[item]]);
  }

  #place(id: number, ancestors: Map<number, Mat4>): Body | undefined {
    const { Mesh } = this.#world.components;
    // Particles are drawn but have no mesh, and a hidden mesh has no parts.
    if (!Mesh.part[id] || !Mesh.brep[id]) return undefined;
    return placeBody(
      id,
      meshIndexOf(this.#world, movedMeshOf(this.#world, id)),
      steppedMatrixOf(this.#world, id, ancestors),
    );
  }

  #findChanged(): Set<number> {
    const { Mesh, Transform } = this.#world.components;
    const { count } = this.#world.raster.entities;
    // Steps are in no column, and may depend on the camera: an entity that has them, or just had, is placed afresh.
    // So is one whose vertices a program moves.
    const displaced = Array.from(displacedOf(this.#world), ({ entity }) => entity);
    const stepped = [...query(this.#world, [stepsOf(this.#world)], isNested), ...displaced];
    const changed = new Set([...this.#stepped, ...stepped]);
    this.#stepped = stepped;
    const poses = POSE_FIELDS.map(([part, axis]) => (Transform[part] as Record<string, Float32Array>)[axis]);
    [...poses, Transform.parent, Mesh.part].forEach((column, index) => {
      const bits = new Int32Array(column.buffer, column.byteOffset, count);
      const seen = this.#seenColumn(index, column.length);
      for (let id = 1; id < count; id++) {
        if (bits[id] === seen[id]) continue;
        seen[id] = bits[id];
        changed.add(id);
      }
    });

    const { byMesh, dropped } = meshIndexesOf(this.#world);
    const anyRefreshed = dropped !== this.#seenDropped;
    this.#seenDropped = dropped;
    for (let id = 1; id < count; id++) {
      const brep = Mesh.brep[id];
      if (brep !== this.#seenMeshes[id] || (anyRefreshed && this.#bodies[id]?.mesh !== byMesh.get(brep)))
        changed.add(id);
      this.#seenMeshes[id] = brep;
    }
    return changed;
  }

  #seenColumn(index: number, length: number): Int32Array {
    const seen = this.#seen[index];
    if (seen?.length === length) return seen;
    this.#seen[index] = new Int32Array(length);
    this.#seen[index].set(seen?.subarray(0, length) ?? []);
    return this.#seen[index];
  }

  /** Lets go of an entity's mesh at once, and not only at the next query. */
  forget(id: number): void {
    this.#seenMeshes[id] = undefined;
    this.#bodies[id] = undefined;
  }
}

const indexOf = perWorld((world) => {
  const index = new SceneIndex(world);
  observe(world, onRemove(world.components.Mesh), (id) => index.forget(id));
  return index;
});

export const sceneIndexOf = (world: World): SceneIndex => indexOf(world).update();
