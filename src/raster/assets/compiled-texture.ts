import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import type { Heap } from '../heap.ts';
import { Level, Wrap } from '../layout/materials.ts';
import type { Of } from '../layout/record.ts';

type LevelRecord = Of<typeof Level>;

/** Where the texel at column 0 of a row lies, in 32-bit words. Row −1 and column −1 are the border. */
const rowStart = (level: LevelRecord, row: number): number => level.texels / 4 + (row + 1) * level.rowTexels + 1;

function copyImage(heap: Heap, level: LevelRecord, { width, height, data, channels = 4 }: Image): void {
  const [green, blue] = channels < 3 ? [0, 0] : [1, 2];
  const words = heap.u32;
  for (let row = 0; row < height; row++) {
    const start = rowStart(level, height - 1 - row);
    if (channels === 4) {
      heap.u8.set(data.subarray(4 * width * row, 4 * width * (row + 1)), 4 * start);
      continue;
    }
    for (let x = 0, from = channels * width * row; x < width; x++, from += channels) {
      const alpha = channels === 2 ? data[from + 1] : 255;
      words[start + x] = data[from] | (data[from + green] << 8) | (data[from + blue] << 16) | (alpha << 24);
    }
  }
}

const OPAQUE_BLACK = 0xff000000;
const EVEN_BYTES = 0x00ff00ff;

/** The even bytes of four texels, weighed by sixteenths each way, with the rounded result in the odd bytes. */
function mixPairs(a: number, b: number, c: number, d: number, right: number, up: number): number {
  const lower = Math.imul(a & EVEN_BYTES, 16 - right) + Math.imul(b & EVEN_BYTES, right);
  const upper = Math.imul(c & EVEN_BYTES, 16 - right) + Math.imul(d & EVEN_BYTES, right);
  return (Math.imul(lower, 16 - up) + Math.imul(upper, up) + 0x00800080) | 0;
}

/** For each target texel along one axis: the source texel before its middle, and the next one's weight in sixteenths. */
function tapsOf(sourceSize: number, targetSize: number): { before: Int32Array; weights: Int32Array } {
  const places = Int32Array.from({ length: targetSize }, (_, i) =>
    Math.round(16 * (((i + 0.5) * sourceSize) / targetSize - 0.5)),
  );
  return { before: places.map((place) => place >> 4), weights: places.map((place) => place & 15) };
}

/** Each texel is the source filtered at its middle: the mean of four, if the size is even. Two channels share each sum. */
function halve(words: Int32Array, source: LevelRecord, target: LevelRecord): void {
  const columns = tapsOf(source.width, target.width);
  const rows = tapsOf(source.height, target.height);
  const { rowTexels } = source;
  for (let y = 0; y < rows.before.length; y++) {
    const below = rowStart(source, rows.before[y]);
    const start = rowStart(target, y);
    const up = rows.weights[y];
    for (let x = 0; x < columns.before.length; x++) {
      // A texel past the edge is the border's, and has no weight.
      const at = below + columns.before[x];
      const right = columns.weights[x];
      const a = words[at];
      const b = words[at + 1];
      const c = words[at + rowTexels];
      const d = words[at + rowTexels + 1];
      const even = mixPairs(a, b, c, d, right, up);
      const odd = mixPairs(a >> 8, b >> 8, c >> 8, d >> 8, right, up);
      words[start + x] = ((even >> 8) & EVEN_BYTES) | (odd & ~EVEN_BYTES);
    }
  }
}

function addBorder(words: Uint32Array, level: LevelRecord, wrapU: number, wrapV: number): void {
  const { width, height } = level;
  const [beforeU, afterU] = wrapU === Wrap.REPEAT ? [width - 1, 0] : [0, width - 1];
  const [beforeV, afterV] = wrapV === Wrap.REPEAT ? [height - 1, 0] : [0, height - 1];
  for (let row = 0; row < height; row++) {
    const start = rowStart(level, row);
    words[start - 1] = words[start + beforeU];
    words[start + width] = words[start + afterU];
  }
  words.copyWithin(rowStart(level, -1) - 1, rowStart(level, beforeV) - 1, rowStart(level, beforeV) + width + 1);
  words.copyWithin(rowStart(level, height) - 1, rowStart(level, afterV) - 1, rowStart(level, afterV) + width + 1);
}

/** An image in the heap, with its mipmaps and the borders for one pair of wrap modes. */
export class CompiledTexture {
  readonly image: Image;
  readonly levels: LevelRecord[];
  readonly #heap: Heap;
  readonly #wrap: readonly [number, number];

  constructor(heap: Heap, image: Image, wrap: readonly [number, number], mipmapped: boolean) {
    this.#heap = heap;
    this.image = image;
    this.#wrap = wrap;
    const count = mipmapped ? 32 - Math.clz32(Math.max(image.width, image.height)) : 1;
    const sizes = Array.from({ length: count }, (_, level) => [image.width >> level || 1, image.height >> level || 1]);
    const bytes = sizes.map(([width, height]) => 4 * (width + 2) * (height + 2));
    const tableBytes = (count + 1) * Level.size;
    const table = heap.allocate(bytes.reduce((sum, size) => sum + size, tableBytes));
    let texels = table + tableBytes;
    this.levels = sizes.map(([width, height], index) => {
      const level = Object.assign(Level.at(heap, table, index), { width, height, rowTexels: width + 2, texels });
      texels += bytes[index];
      return level;
    });
    // Filtering reads the level after each, with a weight of 0 after the last, so that one is listed twice.
    heap.u8.copyWithin(table + count * Level.size, table + (count - 1) * Level.size, table + count * Level.size);
    this.refresh();
  }

  /** Reads the image again. */
  refresh(): void {
    const { levels, image } = this;
    if (image.width !== levels[0].width || image.height !== levels[0].height) {
      throw new FrustaError('an image in use cannot change its size: give the material a new one');
    }
    if (image.data.length > 0) copyImage(this.#heap, levels[0], image);
    this.complete();
  }

  /** Where a picture is painted: the address of the first level's bottom left texel, and the way to the row above. */
  get canvas(): { bottomRow: number; rowBytes: number } {
    return { bottomRow: 4 * rowStart(this.levels[0], 0), rowBytes: 4 * this.levels[0].rowTexels };
  }

  /** Makes the borders and the mipmaps from the first level. */
  complete(): void {
    const { levels } = this;
    levels.forEach((level, index) => {
      if (index > 0) halve(this.#heap.i32, levels[index - 1], level);
      addBorder(this.#heap.u32, level, ...this.#wrap);
    });
  }

  blacken(): void {
    for (const { texels, rowTexels, height } of this.levels)
      this.#heap.u32.fill(OPAQUE_BLACK, texels / 4, texels / 4 + rowTexels * (height + 2));
  }

  free(): void {
    this.#heap.free(this.levels[0].address);
  }
}
