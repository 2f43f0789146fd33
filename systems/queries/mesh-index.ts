// The lower level of the hierarchy: one tree for each mesh, shared by all the entities that have it.
import { perWorld, type World } from '../../components/world.ts';
import { type Brep, boundsOf } from '../../src/geometry/brep.ts';
import { buildTriangleBvh, type TriangleBvh } from '../../src/geometry/triangle-bvh.ts';
import type { Bounds } from '../../src/math/bounds.ts';

/** What is known of a mesh in its own space, until it is refreshed. */
export class MeshIndex {
  readonly brep: Brep;
  /** It may be larger than it need be. */
  readonly bounds: Bounds;
  #tree?: TriangleBvh;

  constructor(brep: Brep, bounds = boundsOf(brep)) {
    this.brep = brep;
    this.bounds = bounds;
  }

  /** Built when a query first comes near the mesh. */
  get tree(): TriangleBvh {
    this.#tree ??= buildTriangleBvh(this.brep);
    return this.#tree;
  }
}

/** The indexes are held weakly, so each goes when its mesh does. */
export const meshIndexesOf = perWorld(({ raster: { assets } }) => {
  const cache = { byMesh: new WeakMap<object, MeshIndex>(), dropped: 0 };
  assets.onRefresh = (source) => {
    if (cache.byMesh.delete(source)) cache.dropped++;
  };
  return cache;
});

/** For a mesh that has just changed: no vertex of it is read until a query comes within these bounds. */
export function assumeBounds(world: World, brep: Brep, bounds: Bounds): void {
  meshIndexesOf(world).byMesh.set(brep, new MeshIndex(brep, bounds));
}

export function meshIndexOf(world: World, brep: Brep): MeshIndex {
  const { byMesh } = meshIndexesOf(world);
  const index = byMesh.get(brep) ?? new MeshIndex(brep);
  byMesh.set(brep, index);
  return index;
}
