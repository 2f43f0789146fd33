import type { Image } from '../../base/image.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { type Brep, faceStart } from '../../geometry/brep.ts';
import { clamp } from '../../math/elementary.ts';

/** An alpha from here up is solid but for compression. */
export const SOLID = 0.98;
const MOST_CELLS = 256;

/** Where an image can be seen through, on a coarse grid that answers for any rectangle at once. */
export class AlphaMap {
  readonly hasClear: boolean;
  readonly hasSolid: boolean;
  readonly isSolid: boolean;
  readonly #columns: number;
  readonly #rows: number;
  /** A summed-area table of the cells that are not wholly solid, bottom row first, after a row and a column of zeros. */
  readonly #sums: Uint32Array;

  constructor({ width, height, data, channels = 4 }: Image) {
    const [columns, rows] = [Math.min(width, MOST_CELLS), Math.min(height, MOST_CELLS)];
    const sums = new Uint32Array((columns + 1) * (rows + 1));
    const solid = Math.ceil(255 * SOLID);
    let [holes, clear] = [0, 0];
    for (let y = 0, at = channels - 1; y < height && channels % 2 === 0; y++) {
      const row = (rows - Math.floor(((y + 0.5) * rows) / height)) * (columns + 1) + 1;
      for (let x = 0; x < width; x++, at += channels) {
        if (data[at] >= solid) continue;
        sums[row + Math.floor(((x + 0.5) * columns) / width)] = 1;
        holes++;
        if (data[at] === 0) clear++;
      }
    }
    for (let at = columns + 2; at < sums.length && holes > 0; at++) {
      if (at % (columns + 1) > 0) sums[at] += sums[at - 1] + sums[at - columns - 1] - sums[at - columns - 2];
    }
    this.hasClear = clear > 0;
    this.hasSolid = holes < width * height;
    this.isSolid = holes === 0;
    this.#columns = columns;
    this.#rows = rows;
    this.#sums = sums;
  }

  /** Whether all the texels are solid in the rectangle around a face's coordinates. */
  isSolidUnder(mesh: Brep, face: number, { transform, uvSet, wrap }: TextureDescription): boolean {
    const uvs = uvSet === 1 ? mesh.uvs2 : mesh.uvs;
    if (this.isSolid || !uvs) return this.isSolid;
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let corner = faceStart(mesh, face); corner < faceStart(mesh, face + 1); corner++) {
      const s = uvs[2 * mesh.corners[corner]];
      const t = uvs[2 * mesh.corners[corner] + 1];
      const u = transform ? transform[0] * s + transform[2] * t + transform[4] : s;
      const v = transform ? transform[1] * s + transform[3] * t + transform[5] : t;
      left = Math.min(left, u);
      right = Math.max(right, u);
      bottom = Math.min(bottom, v);
      top = Math.max(top, v);
    }
    const [wrapU, wrapV] = typeof wrap === 'object' ? wrap : [wrap, wrap];
    const [x0, x1] = cellsOf(left, right, this.#columns, wrapU);
    const [y0, y1] = cellsOf(bottom, top, this.#rows, wrapV);
    const [sums, stride] = [this.#sums, this.#columns + 1];
    return sums[y1 * stride + x1] - sums[y1 * stride + x0] === sums[y0 * stride + x1] - sums[y0 * stride + x0];
  }
}

/** The first cell of a range of coordinates, and the one after its last. A range that wraps takes all. */
function cellsOf(low: number, high: number, count: number, wrap = 'repeat'): [number, number] {
  const tile = wrap === 'clamp' ? 0 : Math.floor(low);
  if (wrap !== 'clamp' && (!(high <= tile + 1) || (wrap === 'mirror' && tile % 2 !== 0))) return [0, count];
  const first = clamp(Math.floor((low - tile) * count), 0, count - 1);
  return [first || 0, clamp(Math.ceil((high - tile) * count), first + 1, count) || count];
}
