// One view of a still: what is taken from a frame as it is drawn, and what is put into another once it has been traced.
import type { System, World } from '../../components/world.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { Level, Pass as PassRecord, RADIANCE_BYTES, TILE_PIXELS, VisibleCluster } from '../raster/layout/index.ts';
import type { Of } from '../raster/layout/record.ts';
import type { Pass } from '../raster/pass.ts';
import { makePicture } from './film.ts';
import { type Lens, PLACEMENTS_PER_JOB, Routine, Signal, Still } from './layout/index.ts';
import { isShownByRays } from './roles.ts';
import { listScenery, type Scenery } from './scenery.ts';
import { copyLights, paintStudio, readySources } from './sources.ts';
import { Tracer } from './tracer.ts';
import { growTrees } from './trees.ts';
import { between, type Steps, type Workshop } from './workshop.ts';

/** Where a pass keeps its colours: as light if its tones are still to be mapped. */
interface Colors {
  isLinear: boolean;
  address: number;
  rowBytes: number;
  pixelBytes: number;
}

function colorsOf({ raster, record, target }: Pass): Colors {
  if (!record.lighting.highRange || !record.radiance) return { ...target, isLinear: false, pixelBytes: 4 };
  const { texels, rowTexels } = Level.at(raster.heap, record.radiance);
  const rowBytes = rowTexels * RADIANCE_BYTES;
  return { isLinear: true, address: texels + rowBytes + RADIANCE_BYTES, rowBytes, pixelBytes: RADIANCE_BYTES };
}

/** Columns and rows count the finished picture's pixels, from its top left corner. */
function writeLens(lens: Of<typeof Lens>, pass: Pass): void {
  const fromPixels = mat4.invert(pass.toPixels);
  const pointAt = (column: number, row: number, depth: number): Vec3 =>
    mat4.transformPoint(fromPixels, [column * pass.samples - 0.5, row * pass.samples - 0.5, depth]);
  const originAt = (column: number, row: number): Vec3 => pointAt(column, row, 1);
  const directionAt = (column: number, row: number): Vec3 => {
    const way = vec3.subtract(pointAt(column, row, 0.5), pointAt(column, row, 1));
    return vec3.scale(way, -1 / way[2]);
  };
  for (const [slope, valueAt] of [
    [lens.origins, originAt],
    [lens.directions, directionAt],
  ] as const) {
    slope.corner.floats.set(valueAt(0, 0));
    slope.across.floats.set(vec3.subtract(valueAt(1, 0), valueAt(0, 0)));
    slope.down.floats.set(vec3.subtract(valueAt(0, 1), valueAt(0, 0)));
  }
  lens.depthTerms.floats.set([2, 3].flatMap((row) => mat4.row(pass.projection, row).slice(2)));
  lens.pixel = Math.abs(lens.origins.down.y);
  lens.growth = pass.eye[3] === 0 ? 0 : Math.abs(lens.directions.down.y);
}

function dropWhatRaysShow({ raster: { heap, assets }, record }: Pass): void {
  let kept = 0;
  for (let index = 0; index < record.visibleCount; index++) {
    const { address, part: partAddress } = VisibleCluster.at(heap, record.visible, index);
    const part = assets.parts.get(partAddress);
    if (part && isShownByRays(part)) continue;
    heap.u8.copyWithin(record.visible + kept++ * VisibleCluster.size, address, address + VisibleCluster.size);
  }
  record.visibleCount = kept;
}

export class Shot {
  readonly #workshop: Workshop;
  readonly #still: Of<typeof Still>;
  readonly #scenery: Scenery;
  readonly #tracer: Tracer;
  readonly #isTransparent: boolean;

  /** After `cull`. It leaves in the view only what the rasteriser is to draw. */
  constructor(world: World, workshop: Workshop, shade: System) {
    const { pass } = world.view;
    const still = workshop.create(Still);
    this.#workshop = workshop;
    this.#still = still;
    this.#isTransparent = world.settings.background === 'transparent';
    world.raster.heap.u8.copyWithin(still.pass.address, pass.record.address, pass.record.address + PassRecord.size);
    Object.assign(still, { width: pass.width / pass.samples, height: pass.height / pass.samples });
    // A pixel's samples do the work of both.
    Object.assign(still.pass.lighting, { taps: 1, smoothsHighlights: 0 });
    still.underlay.scale = pass.samples;
    still.toTrees.floats.set(mat4.invert(pass.view));
    writeLens(still.lens, pass);
    copyLights(workshop, still);
    const showsMap =
      still.pass.lighting.map !== 0 && still.pass.lighting.backgroundBlur >= 0 && !still.pass.lighting.picture;
    if (!still.pass.lighting.map) paintStudio(workshop, still);

    this.#scenery = listScenery(world, workshop, still);
    this.#tracer = new Tracer(workshop, still);
    workshop.runAtOnce(this.#tracer.task(Routine.PLACE), Math.ceil(still.placementCount / PLACEMENTS_PER_JOB));
    if (still.placementCount > 0) dropWhatRaysShow(pass);
    if (!this.#scenery.hasGlass || showsMap) return;
    // Nothing has been binned yet, so this draws the background alone.
    shade(world);
    still.underlay.backdrop = this.#copyColors(pass);
  }

  #copyColors(pass: Pass): number {
    const { address, rowBytes, pixelBytes } = colorsOf(pass);
    const bytes = pass.width * pixelBytes;
    const copy = this.#workshop.allocate(bytes * pass.height);
    for (let row = 0, from = address; row < pass.height; row++, from += rowBytes)
      pass.raster.heap.u8.copyWithin(copy + row * bytes, from, from + bytes);
    return copy;
  }

  /** After `shade`. */
  takeUnderlay(pass: Pass): void {
    const still = this.#still;
    const { isLinear, pixelBytes } = colorsOf(pass);
    still.isLinear = Number(isLinear);
    still.underlay.colors = this.#copyColors(pass);
    still.underlay.depths = this.#workshop.copy(pass.record.depths, 4 * TILE_PIXELS * pass.tileCount);
    still.picture = this.#workshop.allocate(still.width * still.height * pixelBytes);
  }

  *trace(effort: number): Steps {
    const { saplings, pieceCount, hasFloor, hasGlass } = this.#scenery;
    const signals = [
      ...(pieceCount > 0 ? [Signal.MATTE, Signal.GLOSSY] : []),
      ...(hasFloor ? [Signal.SHADOW] : []),
      ...(hasGlass && this.#isTransparent ? [Signal.CLEAR] : []),
    ];
    yield* between(0, 0.03, growTrees(this.#tracer, saplings, pieceCount));
    yield* between(0.03, 0.04, readySources(this.#tracer));
    yield* between(0.04, 1, makePicture(this.#tracer, signals, effort));
  }

  fits(pass: Pass): boolean {
    const { width, height, isLinear } = this.#still;
    const hasSize = pass.width === width * pass.samples && pass.height === height * pass.samples;
    return hasSize && colorsOf(pass).isLinear === Boolean(isLinear);
  }

  /** After `shade`, in place of its colours. In a supersampled frame, each pixel fills all its samples. */
  paste(pass: Pass): void {
    const { picture, width } = this.#still;
    const { address, rowBytes, pixelBytes } = colorsOf(pass);
    const { samples, raster } = pass;
    const words = raster.heap.i32;
    const pixelWords = pixelBytes / 4;
    for (let row = 0; row < pass.height; row++) {
      const from = (picture + Math.floor(row / samples) * width * pixelBytes) / 4;
      let to = (address + row * rowBytes) / 4;
      for (let column = 0; column < pass.width; column++)
        for (let word = 0; word < pixelWords; word++)
          words[to++] = words[from + Math.floor(column / samples) * pixelWords + word];
    }
  }
}
