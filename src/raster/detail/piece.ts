// A group's clusters, read back from the heap and joined into one small mesh. Nothing as large as the whole is made.
import { hashPosition, samePosition } from '../../geometry/vertices.ts';
import { ATTRIBUTES } from '../assets/form.ts';
import { wordInFours } from '../buffers/arrays.ts';
import type { Attribute } from '../buffers/meshes.ts';
import type { Heap } from '../heap.ts';
import { Cluster, Face } from '../layout/geometry.ts';
import type { Of } from '../layout/record.ts';
import type { Patch } from './patch.ts';

/** An attribute other than the position, and where it lies among a vertex's `values`. */
export interface Column {
  name: Attribute;
  size: number;
  offset: number;
}

const EMPTY = -1;

export class Piece {
  readonly columns: Column[] = [];
  /** How many `values` each vertex has. */
  readonly stride: number = 0;
  readonly positions: Float32Array;
  readonly values: Float32Array;
  /** For each vertex, the first one that has its position. They differ along seams. */
  readonly places: Uint32Array;
  readonly indices: Uint32Array;
  vertexCount = 0;
  readonly #heap: Heap;
  readonly #bits: Uint32Array;
  /** Vertices, by the hash of their position. */
  readonly #table: Int32Array;
  readonly #shift: number;

  constructor(heap: Heap, patches: readonly Patch[]) {
    const clusters = patches.map(({ address }) => Cluster.at(heap, address));
    for (const [name, size] of ATTRIBUTES) {
      if (name === 'positions' || !clusters[0][name]) continue;
      this.columns.push({ name, size, offset: this.stride });
      this.stride += size;
    }
    // The vertex after the last holds the one that is being looked up.
    const room = clusters.reduce((sum, { vertexCount }) => sum + vertexCount, 1);
    this.positions = new Float32Array(3 * room);
    this.values = new Float32Array(this.stride * room);
    this.places = new Uint32Array(room);
    this.indices = new Uint32Array(3 * patches.reduce((sum, { faceCount }) => sum + faceCount, 0));
    this.#heap = heap;
    this.#bits = new Uint32Array(this.positions.buffer);
    this.#shift = Math.clz32(room) - 1;
    this.#table = new Int32Array((-1 >>> this.#shift) + 1).fill(EMPTY);
    let corner = 0;
    for (const cluster of clusters) corner = this.#addCluster(cluster, corner);
  }

  /** Sets `marks` to 1 at each of its places where a cluster from outside has a vertex. */
  markShared({ address }: Patch, marks: Uint8Array): void {
    const { positions, vertexCount } = Cluster.at(this.#heap, address);
    const table = this.#table;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.#read(positions, 3, vertex, this.positions, 3 * this.vertexCount);
      let slot = this.#firstSlot();
      while (table[slot] !== EMPTY && !this.#isAt(table[slot])) slot = (slot + 1) & (table.length - 1);
      if (table[slot] !== EMPTY) marks[table[slot]] = 1;
    }
  }

  #addCluster(cluster: Of<typeof Cluster>, firstCorner: number): number {
    const { positions, vertexCount, faces, faceCount } = cluster;
    const { columns, indices } = this;
    const arrays = columns.map(({ name }) => cluster[name]);
    const joined: number[] = [];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.#read(positions, 3, vertex, this.positions, 3 * this.vertexCount);
      for (let i = 0; i < columns.length; i++)
        this.#read(arrays[i], columns[i].size, vertex, this.values, this.stride * this.vertexCount + columns[i].offset);
      joined.push(this.#addVertex());
    }
    const { data } = this.#heap;
    const { a, b, c } = Face.offsets;
    let corner = firstCorner;
    for (let face = faces; face < faces + faceCount * Face.size; face += Face.size) {
      indices[corner++] = joined[data.getUint16(face + a, true)];
      indices[corner++] = joined[data.getUint16(face + b, true)];
      indices[corner++] = joined[data.getUint16(face + c, true)];
    }
    return corner;
  }

  #read(array: number, size: number, vertex: number, target: Float32Array, at: number): void {
    const { f32 } = this.#heap;
    const first = wordInFours(array, size, vertex);
    for (let i = 0; i < size; i++) target[at + i] = f32[first + 4 * i];
  }

  /** Keeps the vertex that is being looked up, unless it has an equal. Returns its number. */
  #addVertex(): number {
    const table = this.#table;
    let place = this.vertexCount;
    let slot = this.#firstSlot();
    for (; table[slot] !== EMPTY; slot = (slot + 1) & (table.length - 1)) {
      if (!this.#isAt(table[slot])) continue;
      if (this.agree(table[slot], this.vertexCount, 0, this.stride)) return table[slot];
      place = this.places[table[slot]];
    }
    table[slot] = this.vertexCount;
    this.places[this.vertexCount] = place;
    return this.vertexCount++;
  }

  #firstSlot(): number {
    return hashPosition(this.positions, this.#bits, this.vertexCount) >>> this.#shift;
  }

  #isAt(vertex: number): boolean {
    return samePosition(this.positions, vertex, this.vertexCount);
  }

  /** Whether two vertices have the same run of values. */
  agree(a: number, b: number, offset: number, size: number): boolean {
    const { values, stride } = this;
    for (let i = offset; i < offset + size; i++) if (values[stride * a + i] !== values[stride * b + i]) return false;
    return true;
  }
}
