// The arrays of clusters in the heap. Each cluster's share of one is padded to a multiple of four.

import type { Clusters } from '../../geometry/clusters.ts';
import { wordInFours } from '../buffers/arrays.ts';
import type { Heap } from '../heap.ts';
import { Face } from '../layout/geometry.ts';
import { alignUp } from '../layout/record.ts';

/** Where each cluster begins once all are padded, and then the end. */
export function paddedStarts(starts: readonly number[]): number[] {
  let total = 0;
  return starts.map((end, index) => {
    total += index && alignUp(end - starts[index - 1], 4);
    return total;
  });
}

export function writeFaces(heap: Heap, address: number, { faceStarts, corners }: Clusters, cluster: number): void {
  const [first, end] = [faceStarts[cluster], faceStarts[cluster + 1]];
  const words = new Uint16Array(heap.memory.buffer, address, ((end - first) * Face.size) / 2);
  const { a, b, c, number } = Face.offsets;
  for (let face = first; face < end; face++) {
    const at = (face - first) * Face.size;
    words[(at + a) / 2] = corners[3 * face];
    words[(at + b) / 2] = corners[3 * face + 1];
    words[(at + c) / 2] = corners[3 * face + 2];
    words[(at + number) / 2] = face - first;
  }
}

/** One attribute of `size` numbers: four x, then four y, and so on. The last group is filled up with repeats. */
export function writeAttribute(
  heap: Heap,
  address: number,
  values: Float32Array,
  size: number,
  vertices: Uint32Array,
): void {
  const target = heap.f32;
  for (let i = 0; i < alignUp(vertices.length, 4); i++) {
    const from = size * vertices[Math.min(i, vertices.length - 1)];
    const to = wordInFours(address, size, i);
    for (let component = 0; component < size; component++) target[to + 4 * component] = values[from + component];
  }
}

export const verticesOf = ({ vertices, vertexStarts }: Clusters, cluster: number): Uint32Array =>
  vertices.subarray(vertexStarts[cluster], vertexStarts[cluster + 1]);
