import type { World } from '../../components/world.ts';
import { backlogOf } from '../../src/raster/backlog.ts';
import { checkVisibleCount } from '../../src/raster/buffers/visible.ts';
import { Findings, Kernel } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { entityJobs } from '../../src/raster/raster.ts';
import { cullOccluded } from './occlusion.ts';

/** Lists the clusters in the pass's view volume, near to far. */
export function findClusters(pass: Pass): void {
  const { raster, record, blocks, arenas } = pass;
  const jobs = entityJobs(raster);
  const backlog = backlogOf(raster);
  if (!backlog.isEmpty) {
    raster.pool.run(Kernel.MARK_WANTED, record, jobs);
    backlog.settleWanted();
  }
  raster.assets.detail?.aim(record);
  record.visibleCount = 0;
  record.findings = blocks.findings.fit(jobs * Findings.size);
  arenas.cull.fill(() => {
    raster.pool.run(Kernel.CULL, record, jobs);
    if (!arenas.cull.overflowed) raster.pool.run(Kernel.SORT, record, 1);
  });
  checkVisibleCount(record.visibleCount);
}

export function cullSimd({ view: { pass } }: World): void {
  findClusters(pass);
  cullOccluded(pass);
}
