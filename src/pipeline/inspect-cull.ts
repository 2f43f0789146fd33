import type { World } from '../../components/world.ts';
import { meshEntitiesOf } from '../../systems/cull/mesh-entities.ts';
import { type Candidate, partsOf, readVisible } from '../raster/buffers/index.ts';
import { coarseNumbers } from '../raster/detail/coarse-numbers.ts';
import { Cluster } from '../raster/layout/index.ts';

/** A `crossing` cluster was kept, and left for `clip` to look at. */
export type Fate = 'inside' | 'crossing' | 'dropped';

/** One cluster of one entity, and what `cull` did with it. */
export interface CulledCluster extends Omit<Candidate, 'crossing'> {
  fate: Fate;
}

/** A cluster's place among its part's, which is the same in every frame. Those of its levels of detail follow its own. */
export const clusterNumberOf = ({ part, cluster }: Candidate): number =>
  coarseNumbers.get(part.geometry)?.get(cluster.address) ??
  (cluster.address - part.geometry.record.clusters) / Cluster.size;

const keyOf = ({ entity, part, cluster }: Candidate): string => `${entity} ${part.address} ${cluster.address}`;

/** What `cull` did with every cluster of every entity, in the main view of the latest frame; then the coarser ones that it kept. */
export function inspectCull(world: World): CulledCluster[] {
  const seen = readVisible(world.view.pass);
  const kept = new Map(
    seen.map((visible): [string, Fate] => [keyOf(visible), visible.crossing ? 'crossing' : 'inside']),
  );
  const coarse = seen
    .filter(({ part, cluster }) => coarseNumbers.get(part.geometry)?.has(cluster.address))
    .map(({ entity, part, cluster }) => ({ entity, part, cluster }));
  return meshEntitiesOf(world)
    .flatMap((entity) =>
      partsOf(world.view.pass, entity).flatMap((part) => part.clusters.map((cluster) => ({ entity, part, cluster }))),
    )
    .concat(coarse)
    .map((candidate) => ({ ...candidate, fate: kept.get(keyOf(candidate)) ?? 'dropped' }));
}
