// What the pipeline starts from: each entity's parts, their clusters, and its matrix.
import { times } from '../../base/times.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { ATTRIBUTES } from '../assets/form.ts';
import type { Cluster, Part } from '../assets/part.ts';
import * as layout from '../layout/index.ts';
import type { Pass } from '../pass.ts';
import { readInFours } from './arrays.ts';

/** A triangle, a line from `a` to `b`, or a point at `a`. `number` is its place in its cluster, plus BACK_FACE. */
export interface Face {
  a: number;
  b: number;
  c: number;
  number: number;
}

/** What a cluster may hold for each vertex. `centroids` are the middles of the polygons, for flat shading. */
export type Attribute = 'positions' | 'normals' | 'uvs' | 'uvs2' | 'colors' | 'tangents' | 'centroids';

export const readFace = ({ a, b, c, number }: Face): Face => ({ a, b, c, number });

/** What an entity shows: nothing if it has no mesh, or is hidden. */
export function partsOf(pass: Pass, entity: number): Part[] {
  const { heap, entities, assets } = pass.raster;
  const parts: Part[] = [];
  for (let part = assets.parts.get(heap.u32[entities.part / 4 + entity]); part; part = part.next) parts.push(part);
  return parts;
}

/** From an entity's own space into that of the latest view. */
export function modelViewOf(pass: Pass, entity: number): Mat4 {
  return Array.from(layout.Matrix.at(pass.raster.heap, pass.raster.entities.modelView, entity).floats);
}

/** The output of `view`, for one entity. */
export function writeModelView(pass: Pass, entity: number, matrix: Mat4): void {
  layout.Matrix.at(pass.raster.heap, pass.raster.entities.modelView, entity).floats.set(matrix);
}

/** A cluster's own faces, before any clipping. */
export function facesOf(pass: Pass, cluster: Cluster): Face[] {
  return times(cluster.faceCount, (index) => readFace(layout.Face.at(pass.raster.heap, cluster.faces, index)));
}

/** One attribute of a cluster's vertices, filled up to four numbers with zeros; or none if the cluster lacks it. */
export function attributeOf(pass: Pass, cluster: Cluster, name: Attribute): Vec4[] {
  const size = ATTRIBUTES.find(([candidate]) => candidate === name)?.[1] ?? 0;
  return cluster[name] ? readInFours(pass.raster.heap, cluster[name], size, cluster.vertexCount) : [];
}
