import { FrustaError } from '../base/error.ts';
import { FreeList } from './free-list.ts';
import { CACHE_LINE, CONSTANT_BYTES } from './layout/jobs.ts';
import { type Accessor, alignUp, type Fields, type RecordType, type Views } from './layout/record.ts';

const PAGE = 0x1_0000;
/** Kernels read whole vectors, which may reach a little past the last block. */
const OVERHANG = 256;

/** Looking at every stretch that might fit would make many small allocations quadratic. */
const QUICK_LOOKS = 16;

/** The kernels' memory cannot grow. */
export class OutOfMemoryError extends FrustaError {}

/** The kernels' memory, and its allocator. The views are replaced whenever it grows or moves. */
export class Heap implements Views {
  memory: WebAssembly.Memory;
  data!: DataView;
  u8!: Uint8Array;
  i32!: Int32Array;
  u32!: Uint32Array;
  f32!: Float32Array;
  bytesInUse = 0;
  onNewViews?: () => void;

  readonly #maxPages: number;
  readonly #free = new FreeList();
  readonly #sizes = new Map<number, number>();
  /** Nothing is allocated from here up. */
  #top = 2 * CONSTANT_BYTES;
  /** Nothing has ever been allocated from here up, so it is still zero. */
  #untouched = this.#top;
  /** While `keep` lasts: the blocks that it keeps, and whether each has been freed meanwhile. */
  #kept?: Map<number, boolean>;

  constructor(shared: boolean, maxBytes: number) {
    this.#maxPages = Math.floor(maxBytes / PAGE);
    this.memory = reserveMemory(shared, this.#maxPages);
    this.#makeViews();
  }

  /** A new shared memory with the same contents. */
  copyMemory(): WebAssembly.Memory {
    const copy = reserveMemory(true, this.#maxPages);
    copy.grow(this.u8.length / PAGE - 1);
    new Uint8Array(copy.buffer).set(this.u8.subarray(0, this.#top));
    return copy;
  }

  /** Goes on in a copy, where every address means what it did. */
  moveTo(copy: WebAssembly.Memory): void {
    this.memory = copy;
    this.#makeViews();
  }

  #makeViews(): void {
    const { buffer } = this.memory;
    this.data = new DataView(buffer);
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.onNewViews?.();
  }

  /** Returns whether the memory is now that large. */
  #growTo(bytes: number): boolean {
    const missing = Math.ceil((bytes - this.u8.length) / PAGE);
    if (missing <= 0) return true;
    // A quarter more than is needed keeps growing rare, if it is to be had.
    for (const pages of [missing + Math.ceil(this.u8.length / PAGE / 4), missing]) {
      try {
        this.memory.grow(pages);
      } catch {
        continue;
      }
      this.#makeViews();
      return true;
    }
    return false;
  }

  #takeFromTop(size: number): number | undefined {
    if (!this.#growTo(this.#top + size + OVERHANG)) return undefined;
    this.#top += size;
    return this.#top - size;
  }

  /** Zeroed, and on a cache line of its own. */
  allocate(bytes: number): number {
    const size = alignUp(Math.max(bytes, 1), CACHE_LINE);
    const start = this.#free.take(size, QUICK_LOOKS) ?? this.#takeFromTop(size) ?? this.#free.take(size, Infinity);
    if (start === undefined) {
      const megabytes = (count: number): string => `${(Math.ceil(count / 1e5) / 10).toFixed(1)} MB`;
      throw new OutOfMemoryError(
        `out of memory: the engine uses ${megabytes(this.bytesInUse)} and cannot get ${megabytes(size)} more`,
      );
    }
    // V8 fills shared memory an element at a time, so the widest are the quickest.
    new Float64Array(this.memory.buffer).fill(0, start / 8, Math.min(start + size, this.#untouched) / 8);
    this.#untouched = Math.max(this.#untouched, this.#top);
    this.#sizes.set(start, size);
    this.bytesInUse += size;
    return start;
  }

  /** Throws as `allocate` would. Fresh memory stays fresh, so that it need not be zeroed, nor become resident. */
  checkRoom(bytes: number): void {
    const untouched = this.#untouched;
    this.free(this.allocate(bytes));
    this.#untouched = untouched;
  }

  /** All of the blocks, or none. */
  allocateAll(sizes: readonly number[]): number[] {
    const addresses: number[] = [];
    try {
      for (const size of sizes) addresses.push(this.allocate(size));
    } catch (error) {
      for (const address of addresses) this.free(address);
      throw error;
    }
    return addresses;
  }

  create<F extends Fields>(type: RecordType<F>): Accessor<F> {
    return type.at(this, this.allocate(type.size));
  }

  /** Puts off freeing any of the present blocks until the function that it returns is called. For one caller at a time. */
  keep(): () => void {
    const kept = new Map(Array.from(this.#sizes.keys(), (address) => [address, false]));
    this.#kept = kept;
    return () => {
      this.#kept = undefined;
      for (const [address, isFreed] of kept) if (isFreed) this.free(address);
    };
  }

  /** 0 is ignored. */
  free(address: number): void {
    const size = this.#sizes.get(address);
    if (size === undefined) return;
    if (this.#kept?.has(address)) {
      this.#kept.set(address, true);
      return;
    }
    this.#sizes.delete(address);
    this.bytesInUse -= size;
    const [start, end] = this.#free.takeAround(address, address + size);
    if (end === this.#top) this.#top = start;
    else this.#free.add(start, end - start);
  }
}

/** Shared memory takes its whole address range at once, which a phone may not have. */
function reserveMemory(shared: boolean, maximum: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared });
  } catch (error) {
    if (maximum <= 2048) throw error;
    return reserveMemory(shared, maximum >> 1);
  }
}
