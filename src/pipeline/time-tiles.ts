import type { World } from '../../components/world.ts';
import { depthSimd } from '../../systems/depth/simd.ts';
import { shadeSimd } from '../../systems/shade/simd.ts';

/**
 * Runs the `depth` and `shade` kernels again on the main view of the latest frame, and gives the milliseconds that
 * each tile took. Tiles count across, then down. The view's colours are left as `shade` makes them.
 */
export function timeTiles(world: World): Float32Array {
  const { heap, pool } = world.raster;
  const { record, tileCount } = world.view.pass;
  if (tileCount === 0) return new Float32Array();
  const address = heap.allocate(4 * tileCount);
  const times = (): Float32Array => heap.f32.subarray(address / 4, address / 4 + tileCount);
  times().fill(0);
  pool.timing = { argument: record.address, jobCount: tileCount, totals: address };
  try {
    depthSimd(world);
    shadeSimd(world);
    return times().slice();
  } finally {
    pool.timing = undefined;
    heap.free(address);
  }
}
