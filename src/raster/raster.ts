import { Assets } from './assets/assets.ts';
import { Columns } from './columns.ts';
import { Heap } from './heap.ts';
import { instantiateKernels, kernelModule } from './kernels.ts';
import { ENTITIES_PER_JOB, Entities } from './layout/index.ts';
import type { Of } from './layout/record.ts';
import { Pool } from './pool.ts';
import type { Threads } from './threads.ts';

/** One engine's kernels, with their memory and their threads. */
export interface Raster {
  readonly heap: Heap;
  readonly pool: Pool;
  readonly columns: Columns;
  readonly entities: Of<typeof Entities>;
  readonly assets: Assets;
}

export interface RasterOptions {
  threadCount: number;
  maxBytes: number;
  warn(message: string): void;
}

export async function createRaster(threads: Threads, { threadCount, maxBytes, warn }: RasterOptions): Promise<Raster> {
  const shared = threadCount > 1 && !threads.obstacle;
  const module = await kernelModule(shared);
  const heap = new Heap(shared, maxBytes);
  const pool = new Pool(heap, await instantiateKernels(module, heap.memory), threads, warn);
  const raster = { heap, pool, columns: new Columns(heap), entities: heap.create(Entities), assets: new Assets(heap) };
  if (shared) await pool.hire(threadCount - 1);
  return raster;
}

/** How many jobs it takes to visit every entity. */
export const entityJobs = ({ entities }: Raster): number => Math.ceil(entities.count / ENTITIES_PER_JOB);
