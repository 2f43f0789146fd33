import type { Bounds } from '../math/bounds.ts';
import * as bounds from '../math/bounds.ts';
import * as vec3 from '../math/vec3.ts';
import type { CompiledFigure } from './assets/compiled-figure.ts';
import type { CompiledGeometry } from './assets/compiled-geometry.ts';
import { Bend, CLUSTERS_PER_BEND, Freshness, Kernel } from './layout/index.ts';
import type { Raster } from './raster.ts';

/** Geometries whose figures have moved, and whose vertices are written only when something is about to read them. */
class Backlog {
  readonly #raster: Raster;
  readonly #figures = new Map<CompiledGeometry, CompiledFigure>();
  readonly #settleOne = (geometry: CompiledGeometry): void => this.settle([geometry]);

  constructor(raster: Raster) {
    this.#raster = raster;
  }

  get isEmpty(): boolean {
    return this.#figures.size === 0;
  }

  /** `box` holds all of its vertices, or is empty if there is no telling where they are. */
  add(geometry: CompiledGeometry, figure: CompiledFigure, box: Bounds): void {
    this.#figures.set(geometry, figure);
    geometry.defer([...bounds.center(box), vec3.length(bounds.size(box)) / 2], this.#settleOne);
    // A program may move vertices anywhere, from where they are now.
    if (bounds.isEmpty(box) || geometry.form.moved) geometry.record.freshness = Freshness.WANTED;
  }

  settleWanted(): void {
    const wanted: CompiledGeometry[] = [];
    for (const geometry of this.#figures.keys()) {
      if (!geometry.isDeferred) this.#figures.delete(geometry);
      else if (geometry.record.freshness === Freshness.WANTED) wanted.push(geometry);
    }
    this.settle(wanted);
  }

  settle(geometries: readonly CompiledGeometry[]): void {
    const bent: CompiledGeometry[] = [];
    for (const geometry of geometries) {
      if (this.#figures.get(geometry)?.prepare(geometry)) bent.push(geometry);
      else geometry.refresh();
    }
    if (bent.length > 0) this.#bend(bent);
    for (const geometry of geometries) this.#figures.delete(geometry);
  }

  #bend(geometries: readonly CompiledGeometry[]): void {
    const { heap, pool } = this.#raster;
    const jobsOf = ({ record }: CompiledGeometry): number => Math.ceil(record.clusterCount / CLUSTERS_PER_BEND);
    const address = heap.allocate(Bend.size * geometries.reduce((sum, geometry) => sum + jobsOf(geometry), 0));
    let count = 0;
    for (const geometry of geometries) {
      for (let job = 0; job < jobsOf(geometry); job++) {
        const bend = Bend.at(heap, address, count++);
        bend.figure = this.#figures.get(geometry)?.record.address ?? 0;
        bend.geometry = geometry.record.address;
        bend.first = job * CLUSTERS_PER_BEND;
      }
    }
    pool.run(Kernel.BEND, { address }, count);
    pool.run(Kernel.BOUND_BENT, { address }, count);
    heap.free(address);
    for (const geometry of geometries) geometry.markCurrent();
  }
}

const backlogs = new WeakMap<Raster, Backlog>();

export function backlogOf(raster: Raster): Backlog {
  const backlog = backlogs.get(raster) ?? new Backlog(raster);
  backlogs.set(raster, backlog);
  return backlog;
}
