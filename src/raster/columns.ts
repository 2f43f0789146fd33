import type { Heap } from './heap.ts';
import { CACHE_LINE } from './layout/jobs.ts';

const FIRST_CAPACITY = 256;

interface Column {
  address: number;
  words: number;
  bind(address: number, length: number): void;
}

/** Arrays in the heap with a row for each entity id. They grow together, and tell their owners where they have moved. */
export class Columns {
  capacity = FIRST_CAPACITY;
  readonly #heap: Heap;
  readonly #columns: Column[] = [];

  constructor(heap: Heap) {
    this.#heap = heap;
    heap.onNewViews = () => this.#bindAll();
  }

  /** A column of `words` floats a row. `bind` is called now, and again whenever the view is replaced. */
  floats(bind: (view: Float32Array) => void, words = 1): void {
    this.#add(words, (address, length) => bind(new Float32Array(this.#heap.memory.buffer, address, length)));
  }

  doubles(bind: (view: Float64Array) => void): void {
    this.#add(2, (address, length) => bind(new Float64Array(this.#heap.memory.buffer, address, length / 2)));
  }

  integers(bind: (view: Uint32Array) => void): void {
    this.#add(1, (address, length) => bind(new Uint32Array(this.#heap.memory.buffer, address, length)));
  }

  #add(words: number, bind: Column['bind']): void {
    const address = this.#heap.allocate(bytesOf(words, this.capacity));
    this.#columns.push({ address, words, bind });
    bind(address, words * this.capacity);
  }

  #bindAll(): void {
    for (const { address, words, bind } of this.#columns) bind(address, words * this.capacity);
  }

  /** Makes room for ids below `rows`. */
  reserve(rows: number): void {
    if (rows <= this.capacity) return;
    let capacity = this.capacity;
    while (capacity < rows) capacity *= 2;
    this.#moveTo(capacity);
  }

  /** Gives back the room that many entities took. Call it only when there are none. */
  shrink(): void {
    if (this.capacity > FIRST_CAPACITY) this.#moveTo(FIRST_CAPACITY);
  }

  #moveTo(capacity: number): void {
    const rows = Math.min(capacity, this.capacity);
    const heap = this.#heap;
    const addresses = heap.allocateAll(this.#columns.map(({ words }) => bytesOf(words, capacity)));
    this.#columns.forEach((column, index) => {
      heap.u8.copyWithin(addresses[index], column.address, column.address + 4 * column.words * rows);
      heap.free(column.address);
      column.address = addresses[index];
    });
    this.capacity = capacity;
    this.#bindAll();
  }
}

/** The extra line staggers the columns: a power of two apart, they would all compete for the same cache sets. */
const bytesOf = (words: number, rows: number): number => 4 * words * rows + CACHE_LINE;
