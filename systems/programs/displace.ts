// Runs the `vertex` of materials' programs.
import { perWorld, type World } from '../../components/world.ts';
import type { Brep } from '../../src/geometry/brep.ts';
import type { CompiledGeometry } from '../../src/raster/assets/compiled-geometry.ts';
import { CLUSTERS_PER_MOVER, Kernel, Matrix, Mover } from '../../src/raster/layout/index.ts';
import type { Installation } from './installation.ts';

/** One entity's own copy of a mesh, and the program that moves it. */
export interface Displaced {
  readonly entity: number;
  readonly geometry: CompiledGeometry;
  readonly installation: Installation;
}

export const displacedOf = perWorld(() => new Set<Displaced>());

/** For queries: the meshes as the latest frame has them. Each is made only when it is asked for. */
const movedMeshesOf = perWorld(() => new Map<number, Brep>());

export function movedMeshOf(world: World, id: number): Brep {
  const brep = world.components.Mesh.brep[id];
  const known = movedMeshesOf(world).get(id);
  if (known?.corners === brep.corners) return known;
  const own = [...displacedOf(world)].filter(({ entity, geometry }) => entity === id && geometry.brep === brep);
  if (own.length === 0) return brep;
  const moved = { ...brep, positions: brep.positions.slice() };
  for (const { geometry } of own) geometry.readPositions(moved.positions);
  movedMeshesOf(world).set(id, moved);
  return moved;
}

export function displace(world: World): void {
  const { heap, pool, entities } = world.raster;
  const shown = [...displacedOf(world)].filter(({ entity }) => world.components.Mesh.part[entity]);
  const jobsOf = ({ geometry }: Displaced): number => Math.ceil(geometry.record.clusterCount / CLUSTERS_PER_MOVER);
  const count = shown.reduce((sum, displaced) => sum + jobsOf(displaced), 0);
  movedMeshesOf(world).clear();
  if (count === 0) return;
  const address = world.frame.workspace(count * Mover.size);
  let next = 0;
  for (const displaced of shown) {
    const { entity, geometry, installation } = displaced;
    for (let job = 0; job < jobsOf(displaced); job++) {
      const mover = Mover.at(heap, address, next++);
      mover.stage = installation.stages.vertex?.address ?? 0;
      mover.geometry = geometry.record.address;
      mover.toRest = geometry.toRest;
      mover.first = job * CLUSTERS_PER_MOVER;
      mover.entity = entity;
      mover.model = entities.world + entity * Matrix.size;
    }
  }
  pool.run(Kernel.MOVE_VERTICES, { address }, count);
  pool.run(Kernel.BOUND_MOVED, { address }, count);
}
