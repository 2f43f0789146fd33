// The memory and the code that one still uses, and its way of running jobs a few milliseconds at a time.
import { Errand, Kernel } from '../raster/layout/index.ts';
import type { Accessor, Fields, Of, RecordType } from '../raster/layout/record.ts';
import { unpackBytes } from '../raster/packed-bytes.ts';
import type { Raster } from '../raster/raster.ts';
import type { StageRecord } from '../raster/stages.ts';
import COMPILED from './generated/tracer-wasm.ts';

/** Work that can be left off after each step. A step says how far it has got, from 0 to 1. */
export type Steps<Result = void> = Generator<number, Result>;

/** What can be run as jobs: a stage, and its last argument. */
export interface Task {
  stage: StageRecord;
  count: number;
  subject: { readonly address: number };
}

/** A worker was lost with a job in hand, and sums cannot be made again. */
export class Disturbed extends Error {}

/** Short enough for a page to keep its frame rate. */
export const STEP_MS = 10;

export class Workshop {
  readonly raster: Raster;
  readonly #errand: Of<typeof Errand>;
  readonly #blocks = new Set<number>();
  readonly #stages = new Map<string, StageRecord>();

  constructor(raster: Raster) {
    this.raster = raster;
    this.#errand = this.create(Errand);
  }

  allocate(bytes: number): number {
    const address = this.raster.heap.allocate(bytes);
    this.#blocks.add(address);
    return address;
  }

  create<F extends Fields>(type: RecordType<F>): Accessor<F> {
    return type.at(this.raster.heap, this.allocate(type.size));
  }

  copy(address: number, bytes: number): number {
    const copy = this.allocate(bytes);
    this.raster.heap.u8.copyWithin(copy, address, address + bytes);
    return copy;
  }

  free(...addresses: number[]): void {
    for (const address of addresses) if (this.#blocks.delete(address)) this.raster.heap.free(address);
  }

  /** One of the tracer's modules. Each thread gets `deskBytes` of memory for it, besides what it asks for itself. */
  stage(name: keyof typeof COMPILED, features = 0, deskBytes = 0): StageRecord {
    const { code, words, featurePlace, workspaceBytes, features: known } = COMPILED[name];
    const key = `${name} ${features & known} ${deskBytes}`;
    const stage =
      this.#stages.get(key) ??
      this.raster.stages.create(
        {
          bytes: unpackBytes(code),
          pool: Int32Array.from(words),
          featurePlace,
          workspaceBytes: workspaceBytes + deskBytes,
        },
        features & known,
      );
    this.#stages.set(key, stage);
    return stage;
  }

  runAtOnce({ stage, count, subject }: Task, jobs: number, first = 0): void {
    const { pool } = this.raster;
    const { repeats } = pool;
    Object.assign(this.#errand, { stage: stage.address, subject: subject.address, first, count });
    pool.run(Kernel.RUN_STAGE, this.#errand, jobs);
    if (pool.repeats !== repeats) throw new Disturbed();
  }

  /** The clock decides only where the steps end, which changes no result. */
  *run(task: Task, jobs: number, first = 0): Steps {
    const threads = this.raster.pool.threadCount;
    for (let done = 0, count = threads; done < jobs; ) {
      const start = performance.now();
      this.runAtOnce(task, Math.min(count, jobs - done), first + done);
      done = Math.min(done + count, jobs);
      const fitting = Math.floor((count * STEP_MS) / (performance.now() - start) / 2);
      count = Math.max(Math.min(fitting, 2 * count), threads);
      yield done / jobs;
    }
  }

  close(): void {
    this.free(...this.#blocks);
    for (const stage of this.#stages.values()) this.raster.stages.free(stage);
    this.#stages.clear();
  }
}

/** The steps as a part of greater work, which they take from one share to another. */
export function* between<Result>(from: number, to: number, steps: Steps<Result>): Steps<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}
