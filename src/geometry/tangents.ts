// After Lengyel, "Computing Tangent Space Basis Vectors for an Arbitrary Mesh" (2001).

import { FrustaError } from '../base/error.ts';
import { type Brep, vertexCount } from './brep.ts';
import { triangulate } from './triangulate.ts';
import { storeUnit } from './vertices.ts';

/** For each vertex, the directions of +u and +v summed over its triangles, by their area in the texture. */
function textureDirections(brep: Brep, uvs: Float32Array): { alongU: Float32Array; alongV: Float32Array } {
  const { positions } = brep;
  const { indices } = triangulate(brep);
  const alongU = new Float32Array(positions.length);
  const alongV = new Float32Array(positions.length);
  for (let first = 0; first < indices.length; first += 3) {
    const a = indices[first];
    const b = indices[first + 1];
    const c = indices[first + 2];
    const uToB = uvs[2 * b] - uvs[2 * a];
    const vToB = uvs[2 * b + 1] - uvs[2 * a + 1];
    const uToC = uvs[2 * c] - uvs[2 * a];
    const vToC = uvs[2 * c + 1] - uvs[2 * a + 1];
    const winding = Math.sign(uToB * vToC - uToC * vToB);
    for (let axis = 0; axis < 3; axis++) {
      const toB = positions[3 * b + axis] - positions[3 * a + axis];
      const toC = positions[3 * c + axis] - positions[3 * a + axis];
      for (let corner = first; corner < first + 3; corner++) {
        // `|| 0` keeps a NaN from spreading to sound neighbours.
        alongU[3 * indices[corner] + axis] += winding * (toB * vToC - toC * vToB) || 0;
        alongV[3 * indices[corner] + axis] += winding * (toC * uToB - toB * uToC) || 0;
      }
    }
  }
  return { alongU, alongV };
}

/** The `tangents` of a body that has normals and uvs. Where the uvs give no direction, any tangent is taken. */
export function tangentsOf(brep: Brep): Float32Array {
  const { normals, uvs } = brep;
  if (!normals || !uvs) throw new FrustaError('tangents need normals and texture coordinates');
  const { alongU, alongV } = textureDirections(brep, uvs);
  const tangents = new Float32Array(4 * vertexCount(brep));
  for (let from = 0, to = 0; to < tangents.length; from += 3, to += 4) {
    const nx = normals[from];
    const ny = normals[from + 1];
    const nz = normals[from + 2];
    const lift = (nx * alongU[from] + ny * alongU[from + 1] + nz * alongU[from + 2]) / (nx * nx + ny * ny + nz * nz);
    storeUnit(tangents, to, alongU[from] - lift * nx, alongU[from + 1] - lift * ny, alongU[from + 2] - lift * nz);
    if (tangents[to] === 0 && tangents[to + 1] === 0 && tangents[to + 2] === 0) {
      if (nx || nz) storeUnit(tangents, to, nz, 0, -nx);
      else tangents[to] = 1;
    }
    const agreement =
      (ny * tangents[to + 2] - nz * tangents[to + 1]) * alongV[from] +
      (nz * tangents[to] - nx * tangents[to + 2]) * alongV[from + 1] +
      (nx * tangents[to + 1] - ny * tangents[to]) * alongV[from + 2];
    tangents[to + 3] = agreement < 0 ? -1 : 1;
  }
  return tangents;
}
