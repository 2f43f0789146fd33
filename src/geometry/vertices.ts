import { VERTEX_SIZES, type Vertices } from './brep.ts';

export const VERTEX_ATTRIBUTES = Object.keys(VERTEX_SIZES) as (keyof Vertices)[];

/** Element i of the result is element `sources[i]` of `values`, where an element is `size` numbers. */
export function gather(values: Float32Array, size: number, sources: Uint32Array): Float32Array {
  const gathered = new Float32Array(size * sources.length);
  for (let i = 0; i < sources.length; i++) {
    for (let part = 0; part < size; part++) gathered[size * i + part] = values[size * sources[i] + part];
  }
  return gathered;
}

/** New vertices, of which number i is a copy of vertex `sources[i]` with all its attributes. */
export function gatherVertices(vertices: Vertices, sources: Uint32Array): Vertices {
  const gathered: Vertices = { positions: vertices.positions };
  for (const name of VERTEX_ATTRIBUTES) {
    const values = vertices[name];
    if (values) gathered[name] = gather(values, VERTEX_SIZES[name], sources);
  }
  return gathered;
}

/** `count` whole numbers in a row. */
export function sequence(count: number, first = 0): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = first + i;
  return numbers;
}

export function samePosition(positions: Float32Array, a: number, b: number): boolean {
  return (
    positions[3 * a] === positions[3 * b] &&
    positions[3 * a + 1] === positions[3 * b + 1] &&
    positions[3 * a + 2] === positions[3 * b + 2]
  );
}

export const isFinitePosition = (positions: Float32Array, vertex: number): boolean =>
  Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]);

/** Stores the unit vector along (x, y, z) at `offset`, or zeros if it has no direction. */
export function storeUnit(target: Float32Array, offset: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  const usable = length > 0 && length < Infinity;
  target[offset] = usable ? x / length : 0;
  target[offset + 1] = usable ? y / length : 0;
  target[offset + 2] = usable ? z / length : 0;
}

/** Equal for equal positions, and best in its high bits. `bits` is a view of `positions`. */
export function hashPosition(positions: Float32Array, bits: Uint32Array, vertex: number): number {
  let hash = 0;
  for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ (positions[i] === 0 ? 0 : bits[i] ^ (bits[i] >>> 16)), 0x9e3779b1);
  }
  return hash;
}

/** For each vertex, the first vertex that has exactly its position. */
export function weldPositions(positions: Float32Array): Uint32Array {
  const count = positions.length / 3;
  const bits = new Uint32Array(positions.buffer, positions.byteOffset, positions.length);
  const shift = Math.clz32(count | 1) - 1;
  const mask = -1 >>> shift;
  const table = new Int32Array(mask + 1).fill(-1);
  const welded = sequence(count);
  for (let vertex = 0; vertex < count; vertex++) {
    // NaN equals nothing, so such vertices would only pile up in one run of the table.
    if (!samePosition(positions, vertex, vertex)) continue;
    let slot = hashPosition(positions, bits, vertex) >>> shift;
    while (table[slot] >= 0 && !samePosition(positions, table[slot], vertex)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = vertex;
    welded[vertex] = table[slot];
  }
  return welded;
}
