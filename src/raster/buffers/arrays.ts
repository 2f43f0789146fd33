// Arrays in the heap, and above all those that hold their vertices in groups of four.
import { times } from '../../base/times.ts';
import type { Vec4 } from '../../math/vec3.ts';
import type { Heap } from '../heap.ts';

/** Where a vertex's first component lies in an array of groups of four; each next one is four words on. */
export const wordInFours = (address: number, size: number, vertex: number): number =>
  address / 4 + size * (vertex & ~3) + (vertex & 3);

export function readInFours(heap: Heap, address: number, size: number, count: number): Vec4[] {
  const component = (vertex: number, i: number): number =>
    i < size ? heap.f32[wordInFours(address, size, vertex) + 4 * i] : 0;
  return times(count, (vertex) => [
    component(vertex, 0),
    component(vertex, 1),
    component(vertex, 2),
    component(vertex, 3),
  ]);
}
