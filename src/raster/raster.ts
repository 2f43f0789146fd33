import { Assets } from './assets/assets.ts';
import { Columns } from './columns.ts';
import { Heap } from './heap.ts';
import { instantiateKernels, kernelModule } from './kernels.ts';
import { ENTITIES_PER_JOB, Entities } from './layout/index.ts';
import type { Of } from './layout/record.ts';
import { Pool } from './pool.ts';
import { Stages } from './stages.ts';
import type { Threads } from './threads.ts';

/** One engine's kernels, with their memory and their threads. */
export interface Raster {
  readonly heap: Heap;
  readonly pool: Pool;
  readonly columns: Columns;
  readonly entities: Of<typeof Entities>;
  readonly assets: Assets;
  /** @internal */
  readonly stages: Stages;
  /** Why there is one thread though more were asked for. */
  readonly obstacle?: string;
}

export interface RasterOptions {
  threadCount: number;
  maxBytes: number;
  warn(message: string): void;
}

/** Safari runs out of shared memory after some reloads of a page, while it still has the other kind. */
function reserveHeap(threads: Threads, threadCount: number, maxBytes: number): { heap: Heap; obstacle?: string } {
  const alone = (obstacle?: string) => ({ heap: new Heap(false, maxBytes), obstacle });
  if (threadCount === 1) return alone();
  if (threads.obstacle) return alone(threads.obstacle);
  try {
    return { heap: new Heap(true, maxBytes) };
  } catch {
    return alone('shared memory was refused');
  }
}

export async function createRaster(threads: Threads, { threadCount, maxBytes, warn }: RasterOptions): Promise<Raster> {
  const { heap, obstacle } = reserveHeap(threads, threadCount, maxBytes);
  const shared = threadCount > 1 && !obstacle;
  const module = await kernelModule(shared, threads.canBlock);
  const pool = new Pool(heap, await instantiateKernels(module, heap.memory, threads.canBlock), threads, warn);
  const raster = {
    heap,
    pool,
    columns: new Columns(heap),
    entities: heap.create(Entities),
    assets: new Assets(heap, pool),
  };
  if (shared) await pool.hire(threadCount - 1);
  return { ...raster, stages: new Stages(heap, pool), obstacle };
}

/** How many jobs it takes to visit every entity. */
export const entityJobs = ({ entities }: Raster): number => Math.ceil(entities.count / ENTITIES_PER_JOB);
