import { query } from 'bitecs';
import type { World } from '../components/world.ts';
import { Kernel } from '../src/raster/layout/index.ts';
import { entityJobs } from '../src/raster/raster.ts';

export function spin(world: World): void {
  const { raster, components, time } = world;
  if (query(world, [components.Spin]).length === 0) return;
  raster.entities.spinClock = ++components.Spin.clock;
  raster.entities.tickSeconds = time.delta;
  raster.pool.run(Kernel.SPIN, raster.entities, entityJobs(raster));
}
