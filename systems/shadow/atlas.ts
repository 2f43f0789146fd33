// A light's maps last from frame to frame, and only their stale tiles are drawn, by the same kernels as any other view.
import type { ShadowLens, ShadowMap } from '../../components/shadow.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec4 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { CACHE_LINE, Kernel, Redraw, TILE } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { entityJobs } from '../../src/raster/raster.ts';
import { crop, type Surface } from '../../src/raster/surface.ts';
import { clipPass } from '../clip/simd.ts';
import { cullOccluded } from '../cull/occlusion.ts';
import { findClusters } from '../cull/simd.ts';
import { projectPass } from '../project/simd.ts';
import { findModelViews } from '../view/simd.ts';

/** In texels of slope: the filter reaches this far, and a surface must not shade itself within it. */
const DEPTH_OFFSET = 1.5;

/** Rows that are a power of two apart would all compete for one set of the cache. */
const ROW_PADDING = CACHE_LINE / 4;

/** One map, and what is known of its contents. */
interface Sheet {
  readonly surface: Surface;
  readonly signatures: number;
  /** All that it was last drawn through. */
  lens: readonly number[];
  lensStamp: number;
}

/** Maps of one size, in the memory of one pass. */
class Atlas {
  readonly size: number;
  readonly sheets: readonly Sheet[];
  readonly #pass: Pass;
  readonly #redraw: Of<typeof Redraw>;

  constructor(pass: Pass, size: number, count: number) {
    const { heap, entities, pool } = pass.raster;
    const tilesAcross = Math.ceil(size / TILE);
    const gridBytes = 8 * (tilesAcross + 1) * (tilesAcross + 1);
    const bytes = Redraw.size + (2 + pool.threadNumbers + count) * gridBytes;
    // New memory is all zeros, as are the depths and the signatures of an empty map.
    for (const block of [pass.blocks.visibility, pass.blocks.picture]) block.free();
    // A shadow has no visibility buffer, so that block holds the records.
    const address = pass.blocks.visibility.fit(bytes);
    const grid = (index: number): number => address + Redraw.size + index * gridBytes;
    const whole = pass.offscreen(size + ROW_PADDING, count * size);

    this.size = size;
    this.sheets = Array.from({ length: count }, (_, index) => ({
      surface: crop(whole, 0, index * size, size, size),
      signatures: grid(index),
      lens: [],
      lensStamp: 0,
    }));
    this.#pass = pass;
    this.#redraw = Object.assign(Redraw.at(heap, address), {
      entities: entities.address,
      pass: pass.record.address,
      size,
      tilesAcross,
      staleTiles: grid(count),
      staleBefore: grid(count + 1),
      shares: grid(count + 2),
    });
    pass.record.forShadow = 1;
    pass.record.depthOffset = DEPTH_OFFSET;
  }

  update(sheet: Sheet, lens: ShadowLens, cuttingPlanes: readonly Vec4[]): ShadowMap {
    const numbers = lens.view.concat(lens.projection, ...cuttingPlanes);
    if (numbers.length !== sheet.lens.length || numbers.some((value, i) => value !== sheet.lens[i])) sheet.lensStamp++;
    sheet.lens = numbers;
    const redrawn = this.#findStale(sheet, lens);
    if (redrawn > 0) this.#drawStale(sheet, lens, cuttingPlanes);
    return { ...lens, surface: sheet.surface, redrawn };
  }

  #findStale({ signatures, lensStamp }: Sheet, { view, projection }: ShadowLens): number {
    const { raster } = this.#pass;
    const redraw = this.#redraw;
    const toClip = mat4.multiply(projection, view);
    redraw.toClip.floats.set(toClip);
    redraw.spread.floats.set([0, 1, 2, 3].map((row) => vec3.length([toClip[row], toClip[4 + row], toClip[8 + row]])));
    redraw.signatures = signatures;
    redraw.lensStamp = lensStamp;
    redraw.signerCount = Math.min(entityJobs(raster), raster.pool.threadNumbers);
    raster.pool.run(Kernel.SIGN_CASTERS, redraw, redraw.signerCount);
    raster.pool.run(Kernel.FIND_STALE, redraw, 1);
    return redraw.staleCount;
  }

  #drawStale({ surface }: Sheet, { view, projection }: ShadowLens, cuttingPlanes: readonly Vec4[]): void {
    const pass = this.#pass;
    const redraw = this.#redraw;
    const { pool } = pass.raster;
    pass.begin(surface);
    pass.aim(view, projection, cuttingPlanes);
    findModelViews(pass);
    findClusters(pass);
    if (redraw.staleCount < pass.tileCount) {
      pool.run(Kernel.FIND_NEEDLESS, redraw, pass.clusterJobs);
      pool.run(Kernel.DROP_HIDDEN, pass.record, 1);
    }
    cullOccluded(pass);
    clipPass(pass);
    projectPass(pass);
    pass.arenas.shade.fill(() => pool.run(Kernel.SHADOW, redraw, redraw.staleCount));
  }
}

const atlases = new WeakMap<Pass, Atlas>();

/** Brings the maps that a pass holds up to date, one for each lens. */
export function drawMaps(
  pass: Pass,
  size: number,
  lenses: readonly ShadowLens[],
  cuttingPlanes: readonly Vec4[],
): ShadowMap[] {
  const known = atlases.get(pass);
  // If drawing fails halfway, the signatures promise more than the maps hold.
  atlases.delete(pass);
  const fits = known?.size === size && known.sheets.length >= lenses.length;
  const atlas = fits ? known : new Atlas(pass, size, lenses.length);
  // Cascades come and go at the fine end, so they take their sheets from the coarse one.
  const maps = lenses.map((lens, index) => atlas.update(atlas.sheets[lenses.length - 1 - index], lens, cuttingPlanes));
  atlases.set(pass, atlas);
  return maps;
}
