// Poses the joints of every figure, and bounds it by them. Its vertices wait in the backlog until a pass wants them.
import { observe, onRemove, query } from 'bitecs';
import { perWorld, type World } from '../../components/world.ts';
import type { ModelNode } from '../../src/description/model.ts';
import type { Brep } from '../../src/geometry/brep.ts';
import * as bounds from '../../src/math/bounds.ts';
import { CompiledFigure } from '../../src/raster/assets/compiled-figure.ts';
import { CompiledRig } from '../../src/raster/assets/compiled-rig.ts';
import { backlogOf } from '../../src/raster/backlog.ts';
import { FIGURES_PER_JOB, Kernel } from '../../src/raster/layout/index.ts';
import { identityOf, SharedCache } from '../../src/raster/shared-cache.ts';
import { assumeBounds } from '../queries/mesh-index.ts';
import { drawnWeightsOf, toMeshOf } from './pose.ts';

/** Gives the figure of an entity, which lasts as long as its Deformed component. */
const figuresOf = perWorld((world) => {
  const { heap } = world.raster;
  const rigs = new SharedCache<CompiledRig>((rig) => rig.free());
  const figures = new Map<number, CompiledFigure>();
  observe(world, onRemove(world.components.Deformed), (id) => {
    const figure = figures.get(id);
    figures.delete(id);
    figure?.free();
    if (figure) rigs.release(figure.rig);
  });

  function compile(rest: Brep, node: ModelNode): CompiledFigure {
    const rig = rigs.acquire(`${identityOf(node)}`, () => new CompiledRig(heap, rest, node));
    try {
      return new CompiledFigure(heap, rig);
    } catch (error) {
      rigs.release(rig);
      throw error;
    }
  }

  return (id: number): CompiledFigure => {
    const { rest, node } = world.components.Deformed[id];
    const figure = figures.get(id) ?? compile(rest, node);
    figures.set(id, figure);
    return figure;
  };
});

function poseFigures({ raster, frame }: World, figures: readonly CompiledFigure[]): void {
  // The list is filled up with zeros to a whole number of jobs.
  const jobs = Math.ceil(figures.length / FIGURES_PER_JOB);
  const address = frame.workspace(4 * FIGURES_PER_JOB * jobs);
  for (let i = 0; i < FIGURES_PER_JOB * jobs; i++) raster.heap.u32[address / 4 + i] = figures[i]?.record.address ?? 0;
  raster.pool.run(Kernel.POSE_FIGURES, { address }, jobs);
}

export function deformSimd(world: World): void {
  const { raster } = world;
  const { Deformed } = world.components;
  const figureOf = figuresOf(world);
  const posed: { id: number; figure: CompiledFigure; weights: number[] }[] = [];
  for (const id of query(world, [Deformed])) {
    const toMesh = toMeshOf(world, id);
    if (!toMesh) continue;
    const [figure, weights] = [figureOf(id), drawnWeightsOf(world, Deformed[id])];
    figure.aim(raster.entities.world, Deformed[id].nodes, toMesh, weights);
    posed.push({ id, figure, weights });
  }
  if (posed.length === 0) return;
  poseFigures(
    world,
    posed.map(({ figure }) => figure),
  );

  const backlog = backlogOf(raster);
  for (const { id, figure, weights } of posed) {
    const { mesh } = Deformed[id];
    if (!mesh.pose(weights, figure.jointMatrices)) continue;
    const box = figure.bounds;
    raster.assets.onRefresh?.(mesh.brep);
    if (!bounds.isEmpty(box)) assumeBounds(world, mesh.brep, box);
    for (const geometry of raster.assets.geometriesOf(mesh.brep)) backlog.add(geometry, figure, box);
  }
  backlog.settleWanted();
}
