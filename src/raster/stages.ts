// Compiled functions in the kernels' memory, where every thread finds them.
import { FrustaError } from '../base/error.ts';
import type { Executable } from '../description/program.ts';
import type { Heap } from './heap.ts';
import { compiling } from './kernels.ts';
import { CACHE_LINE, STAGE_SLOTS, Stage } from './layout/index.ts';
import { alignUp, type Of } from './layout/record.ts';
import { markSharing } from './mark-sharing.ts';
import type { Pool } from './pool.ts';
import { identityOf, SharedCache } from './shared-cache.ts';

export type StageRecord = Of<typeof Stage>;

/** The pool's constants are read as aligned vectors. */
const POOL_OFFSET = alignUp(Stage.size, 16);

export class Stages {
  readonly #heap: Heap;
  readonly #pool: Pool;
  /** Slot 0 is nobody's. */
  readonly #taken = [true];
  readonly #specialized = new SharedCache<StageRecord>((stage) => this.free(stage));
  #lastSerial = 0;

  constructor(heap: Heap, pool: Pool) {
    this.#heap = heap;
    this.#pool = pool;
  }

  create({ bytes, pool, featurePlace, workspaceBytes }: Executable, features = 0): StageRecord {
    const heap = this.#heap;
    const slot = [...this.#taken, false].indexOf(false);
    if (slot >= STAGE_SLOTS) throw new FrustaError(`an engine can hold at most ${STAGE_SLOTS - 1} compiled functions`);
    const codeOffset = POOL_OFFSET + pool.byteLength;
    const workspaceOffset = alignUp(codeOffset + bytes.length, CACHE_LINE);
    const perThread = alignUp(workspaceBytes, CACHE_LINE);
    const address = heap.allocate(workspaceOffset + perThread * this.#pool.threadNumbers);
    const code = address + codeOffset;
    heap.i32.set(pool, (address + POOL_OFFSET) / 4);
    heap.u8.set(bytes, code);
    markSharing(heap.u8.subarray(code, code + bytes.length), !(heap.memory.buffer instanceof ArrayBuffer));
    // As a constant in the code, they let the WebAssembly compiler drop all that the features leave out.
    for (let i = 0; i < 5; i++) heap.u8[code + featurePlace + i] |= (features >> (7 * i)) & 0x7f;
    this.#taken[slot] = true;
    return Object.assign(Stage.at(heap, address), {
      slot,
      features,
      serial: ++this.#lastSerial,
      bytes: code,
      length: bytes.length,
      pool: address + POOL_OFFSET,
      workspace: address + workspaceOffset,
      workspaceBytes: perThread,
    });
  }

  free(stage: StageRecord): void {
    this.#taken[stage.slot] = false;
    this.#heap.free(stage.address);
  }

  /** One of Frusta's own, which all that have the same features share. */
  acquire(executable: Executable, features: number): StageRecord {
    return this.#specialized.acquire(`${identityOf(executable)} ${features}`, () => {
      const stage = this.create(executable, features);
      compiling.prepare?.(this.#heap.u8.subarray(stage.bytes, stage.bytes + stage.length));
      return stage;
    });
  }

  release(stage: StageRecord): void {
    this.#specialized.release(stage);
  }
}
