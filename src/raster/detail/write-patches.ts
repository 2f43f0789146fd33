import type { Clusters } from '../../geometry/clusters.ts';
import { coneAround, sphereAround } from '../assets/cluster-bounds.ts';
import { paddedStarts, verticesOf, writeAttribute, writeFaces } from '../assets/write-clusters.ts';
import type { Heap } from '../heap.ts';
import { Cluster, Face } from '../layout/geometry.ts';
import type { Patch } from './patch.ts';
import type { Column, Piece } from './piece.ts';

function arrayOf({ values, stride, vertexCount }: Piece, { size, offset }: Column): Float32Array {
  const array = new Float32Array(size * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    for (let i = 0; i < size; i++) array[size * vertex + i] = values[stride * vertex + offset + i];
  return array;
}

/** Writes clusters of a piece's vertices into one block, which it gets from `allocate`. */
export function writePatches(
  heap: Heap,
  allocate: (bytes: number) => number,
  piece: Piece,
  clusters: Clusters,
): Patch[] {
  const { faceStarts, vertexStarts } = clusters;
  const { positions } = piece;
  const count = faceStarts.length - 1;
  const [facesBefore, verticesBefore] = [paddedStarts(faceStarts), paddedStarts(vertexStarts)];
  const attributes = [
    { name: 'positions', size: 3, values: positions } as const,
    ...piece.columns.map((column) => ({ ...column, values: arrayOf(piece, column) })),
  ];
  const faceBytes = facesBefore[count] * Face.size;
  const block = allocate(count * Cluster.size + faceBytes + 4 * (3 + piece.stride) * verticesBefore[count]);
  const faces = block + count * Cluster.size;

  return Array.from({ length: count }, (_, index) => {
    const cluster = Cluster.at(heap, block, index);
    const own = verticesOf(clusters, index);
    cluster.faceCount = faceStarts[index + 1] - faceStarts[index];
    cluster.vertexCount = own.length;
    cluster.faces = faces + facesBefore[index] * Face.size;
    writeFaces(heap, cluster.faces, clusters, index);
    let array = faces + faceBytes;
    for (const { name, size, values } of attributes) {
      cluster[name] = array + 4 * size * verticesBefore[index];
      writeAttribute(heap, cluster[name], values, size, own);
      array += 4 * size * verticesBefore[count];
    }
    cluster.skeletonFaces = cluster.faces;
    cluster.skeletonPositions = cluster.positions;
    cluster.skeletonCount = own.length;
    const { sphere } = sphereAround(positions, own);
    cluster.bounds.floats.set(sphere);
    cluster.cone.floats.set(coneAround(positions, clusters, index));
    return { address: cluster.address, faceCount: cluster.faceCount, sphere };
  });
}
