import type { Model } from '../../description/model.ts';
import { faceCount } from '../../geometry/brep.ts';
import { faceNormals } from '../../geometry/normals.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { viewOf } from '../binary.ts';
import { placedTriangles } from '../mesh/placed-meshes.ts';
import type { ModelWriter } from '../model-writer.ts';
import { FACET, FIRST_FACET, HEADER_BYTES } from './layout.ts';

/** Writes the faces of all meshes as one binary STL solid. */
function writeStl(model: Model): Uint8Array<ArrayBuffer> {
  const meshes = placedTriangles(model);
  const count = meshes.reduce((sum, { mesh }) => sum + faceCount(mesh), 0);
  const bytes = new Uint8Array(FIRST_FACET + FACET.bytes * count);
  const view = viewOf(bytes);
  new TextEncoder().encodeInto('Binary STL written by Frusta'.padEnd(HEADER_BYTES), bytes);
  view.setUint32(HEADER_BYTES, count, true);

  const writeVector = (at: number, values: Float32Array, index: number, origin: Vec3 = [0, 0, 0]): void => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(at + 4 * axis, origin[axis] + values[3 * index + axis], true);
  };
  let at = FIRST_FACET;
  for (const { mesh, origin } of meshes) {
    const normals = faceNormals(mesh);
    for (let face = 0; face < faceCount(mesh); face++, at += FACET.bytes) {
      writeVector(at + FACET.normal, normals, face);
      for (let i = 0; i < 3; i++)
        writeVector(at + FACET.vertices + 12 * i, mesh.positions, mesh.corners[3 * face + i], origin);
    }
  }
  return bytes;
}

export const STL_WRITER: ModelWriter = {
  label: 'STL',
  capacity: () => ({ features: [] }),
  write: writeStl,
};
