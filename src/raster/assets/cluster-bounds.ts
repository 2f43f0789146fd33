import type { Clusters } from '../../geometry/clusters.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { CLUSTER_FACES } from '../layout/geometry.ts';

/** A cone that rules nothing out. */
export const OPEN_CONE: Vec4 = [0, 0, 0, 2];

/** A sphere around the finite ones of some vertices, and whether there were others. */
export function sphereAround(positions: Float32Array, vertices: Uint32Array): { sphere: Vec4; flawed: boolean } {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  let flawed = false;
  for (let i = 0; i < vertices.length; i++) {
    const at = 3 * vertices[i];
    if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) {
      flawed = true;
      continue;
    }
    for (let axis = 0; axis < 3; axis++) {
      if (positions[at + axis] < low[axis]) low[axis] = positions[at + axis];
      if (positions[at + axis] > high[axis]) high[axis] = positions[at + axis];
    }
  }
  const [x, y, z] = low.map((value, axis) => Math.fround((value + high[axis]) / 2));
  let squared = 0;
  for (let i = 0; i < vertices.length; i++) {
    const dx = positions[3 * vertices[i]] - x;
    const dy = positions[3 * vertices[i] + 1] - y;
    const dz = positions[3 * vertices[i] + 2] - z;
    const distance = dx * dx + dy * dy + dz * dz;
    if (distance > squared && distance < Infinity) squared = distance;
  }
  return { sphere: [x, y, z, Math.sqrt(squared)], flawed };
}

const normals = new Float64Array(3 * CLUSTER_FACES);

/** The mean normal of a cluster's triangles, and the sine of the widest angle from it. */
export function coneAround(positions: Float32Array, clusters: Clusters, cluster: number): Vec4 {
  const { corners, vertices } = clusters;
  const firstVertex = clusters.vertexStarts[cluster];
  let count = 0;
  let [sumX, sumY, sumZ] = [0, 0, 0];
  for (let face = clusters.faceStarts[cluster]; face < clusters.faceStarts[cluster + 1]; face++) {
    const a = 3 * vertices[firstVertex + corners[3 * face]];
    const b = 3 * vertices[firstVertex + corners[3 * face + 1]];
    const c = 3 * vertices[firstVertex + corners[3 * face + 2]];
    const abX = positions[b] - positions[a];
    const abY = positions[b + 1] - positions[a + 1];
    const abZ = positions[b + 2] - positions[a + 2];
    const acX = positions[c] - positions[a];
    const acY = positions[c + 1] - positions[a + 1];
    const acZ = positions[c + 2] - positions[a + 2];
    const x = abY * acZ - abZ * acY;
    const y = abZ * acX - abX * acZ;
    const z = abX * acY - abY * acX;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < Infinity)) continue;
    normals[count++] = x / length;
    normals[count++] = y / length;
    normals[count++] = z / length;
    sumX += x / length;
    sumY += y / length;
    sumZ += z / length;
  }
  const length = Math.sqrt(sumX * sumX + sumY * sumY + sumZ * sumZ);
  let cosine = 1;
  for (let i = 0; i < count; i += 3)
    cosine = Math.min(cosine, (normals[i] * sumX + normals[i + 1] * sumY + normals[i + 2] * sumZ) / length);
  return count > 0 && cosine > 0
    ? [sumX / length, sumY / length, sumZ / length, Math.sqrt(1 - cosine * cosine)]
    : OPEN_CONE;
}
