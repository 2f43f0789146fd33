import { restMeshes } from '../../animation/rest-meshes.ts';
import { worldMatrices } from '../../animation/world-matrices.ts';
import { FrustaError } from '../../base/error.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { transformBrep } from '../../geometry/transform-brep.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { compose, IDENTITY, multiply } from '../../math/mat4.ts';
import { negate, type Vec3 } from '../../math/vec3.ts';
import { spellFloat } from '../text/text-writer.ts';
import { originNear } from './origin.ts';

export type PlacedMesh = Pick<ModelNode, 'name' | 'material'> & {
  mesh: Brep;
  /** To be added to each position. It is 0 but for a mesh that is far out. */
  origin: Vec3;
};

/** Each mesh that a model shows, at rest and moved to its place, for formats that have no transforms. */
export function placedMeshes(model: Model): PlacedMesh[] {
  const matrices = worldMatrices(model);
  return restMeshes(model).flatMap((mesh, index) => {
    if (!mesh) return [];
    const { name, material } = model.nodes[index];
    const matrix = matrices[index];
    const origin: Vec3 = [originNear(matrix[12]), originNear(matrix[13]), originNear(matrix[14])];
    const fromOrigin = multiply(compose({ position: negate(origin) }), matrix);
    return [{ name, material, origin, mesh: matrix === IDENTITY ? mesh : transformBrep(mesh, fromOrigin) }];
  });
}

/** The same, for formats that hold nothing but triangles. A file without any could not be opened. */
export function placedTriangles(model: Model): PlacedMesh[] {
  if (!model.nodes.some(({ mesh }) => mesh?.corners.length)) {
    throw new FrustaError('the model has no faces, and this format holds nothing else: save it as OBJ or GLB');
  }
  return placedMeshes(model).map(({ mesh, origin }) => ({
    origin,
    mesh: { positions: mesh.positions, corners: triangulate(mesh).indices },
  }));
}

/** A vertex's x, y and z as text, with the digits that its distance calls for. */
export function spellPosition({ mesh, origin }: PlacedMesh, vertex: number): string[] {
  return origin.map((start, axis) => {
    const offset = spellFloat(mesh.positions[3 * vertex + axis]);
    return start === 0 ? offset : String(start + Number(offset));
  });
}
