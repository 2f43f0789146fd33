import { isDeferred } from '../../base/deferred-image.ts';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { srgbToLinear } from '../../math/color.ts';
import type { Heap } from '../heap.ts';
import { Kernel, Level, Resampling, ROWS_PER_JOB, Wrap } from '../layout/index.ts';
import type { Of } from '../layout/record.ts';
import type { Pool } from '../pool.ts';

type LevelRecord = Of<typeof Level>;

export interface TextureForm {
  wrapU: number;
  wrapV: number;
  mipmapped?: boolean;
  /** Whether it is to be filtered in linear light: see `Sampler`. */
  squared?: boolean;
}

/** Where the texel at column 0 of a row lies, in 32-bit words. Row −1 and column −1 are the border. */
const rowStart = (level: LevelRecord, row: number): number => level.texels / 4 + (row + 1) * level.rowTexels + 1;

function copyImage(heap: Heap, level: LevelRecord, { width, height, data, channels = 4 }: Image): void {
  const [green, blue] = channels < 3 ? [0, 0] : [1, 2];
  const [words, view] = [heap.i32, new DataView(data.buffer, data.byteOffset, data.length)];
  for (let row = 0; row < height; row++) {
    const start = rowStart(level, height - 1 - row);
    let from = channels * width * row;
    if (channels === 4) {
      // `set` would go byte by byte, into shared memory that is not aligned as the image is.
      for (let x = 0; x < width; x++, from += 4) words[start + x] = view.getInt32(from, true);
      continue;
    }
    for (let x = 0; x < width; x++, from += channels) {
      const alpha = channels === 2 ? data[from + 1] : 255;
      words[start + x] = data[from] | (data[from + green] << 8) | (data[from + blue] << 16) | (alpha << 24);
    }
  }
}

const OPAQUE_BLACK = 0xff000000;

/** Bytes that stand for a root are nearly as fine as sRGB's, and a multiplication makes linear light of them. */
const ROOTS = Uint8Array.from({ length: 256 }, (_, byte) => Math.round(255 * Math.sqrt(srgbToLinear(byte / 255))));

function takeRoots(words: Int32Array, { texels, rowTexels, height }: LevelRecord): void {
  for (let at = texels / 4, end = at + rowTexels * (height + 1); at < end; at++) {
    const texel = words[at];
    words[at] =
      ROOTS[texel & 255] |
      (ROOTS[(texel >> 8) & 255] << 8) |
      (ROOTS[(texel >> 16) & 255] << 16) |
      (texel & OPAQUE_BLACK);
  }
}

function addBorder(words: Uint32Array, level: LevelRecord, { wrapU, wrapV }: TextureForm): void {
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

const bytesOfLevel = (width: number, height: number): number => 4 * (width + 2) * (height + 2);

/** Room for a byte for each level. */
const SAMPLED_BYTES = 16;

/**
 * An image in the heap, with its mipmaps and the borders for one pair of wrap modes. That of a deferred image is clear
 * until its owner calls `fill`, and a level that is never filled takes up addresses but no memory.
 */
export class CompiledTexture {
  readonly image: Image;
  readonly levels: LevelRecord[];
  /** For `Sampler.sampled`, if the image is deferred. */
  readonly sampled: number;
  #finestFilled = Infinity;
  readonly #heap: Heap;
  readonly #pool: Pool;
  readonly #form: TextureForm;
  readonly #halving: Of<typeof Resampling>;

  constructor({ heap, pool }: { heap: Heap; pool: Pool }, image: Image, form: TextureForm) {
    this.#pool = pool;
    this.#heap = heap;
    this.image = image;
    this.#form = form;
    const count = form.mipmapped ? 32 - Math.clz32(Math.max(image.width, image.height)) : 1;
    const sizes = Array.from({ length: count }, (_, level) => [image.width >> level || 1, image.height >> level || 1]);
    const bytes = sizes.map(([width, height]) => bytesOfLevel(width, height));
    const tableBytes = (count + 1) * Level.size + SAMPLED_BYTES + Resampling.size;
    const table = heap.allocate(bytes.reduce((sum, size) => sum + size, tableBytes));
    let texels = table + tableBytes;
    this.#halving = Resampling.at(heap, texels - Resampling.size);
    this.#halving.squared = Number(form.squared ?? false);
    this.levels = sizes.map(([width, height], index) => {
      const level = Object.assign(Level.at(heap, table, index), { width, height, rowTexels: width + 2, texels });
      texels += bytes[index];
      return level;
    });
    // Filtering reads the level after each, with a weight of 0 after the last, so that one is listed twice.
    heap.u8.copyWithin(table + count * Level.size, table + (count - 1) * Level.size, table + count * Level.size);
    this.sampled = isDeferred(image) ? table + (count + 1) * Level.size : 0;
    if (!this.sampled) this.refresh();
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

  /** The finest level that has been drawn from, if that is not filled. */
  get missingLevel(): number | undefined {
    const level = this.#heap.u8.subarray(this.sampled, this.sampled + SAMPLED_BYTES).indexOf(1);
    return this.sampled && level >= 0 && level < this.#finestFilled ? level : undefined;
  }

  /** Fills the levels from `finest` on. The finer ones, which those are made from, pass through a block of their own. */
  fill(pixels: Image, finest: number): void {
    const passing = this.levels.slice(0, finest);
    const homes = passing.map(({ texels }) => texels);
    const block = passing.length > 0 ? this.#heap.allocate(this.levels[finest].texels - homes[0]) : 0;
    for (const level of passing) level.texels += block - homes[0];
    copyImage(this.#heap, this.levels[0], pixels);
    this.complete();
    for (const [index, level] of passing.entries()) level.texels = homes[index];
    this.#heap.free(block);
    this.#finestFilled = finest;
  }

  /** Where a picture is painted: the address of the first level's bottom left texel, and the way to the row above. */
  get canvas(): { bottomRow: number; rowBytes: number } {
    return { bottomRow: 4 * rowStart(this.levels[0], 0), rowBytes: 4 * this.levels[0].rowTexels };
  }

  /** Makes the borders and the mipmaps from the first level, which must have been newly filled. */
  complete(): void {
    const { levels } = this;
    if (this.#form.squared) takeRoots(this.#heap.i32, levels[0]);
    levels.forEach((level, index) => {
      if (index > 0) {
        Object.assign(this.#halving, { source: levels[index - 1].address, target: level.address });
        this.#pool.run(Kernel.HALVE_TEXTURE, this.#halving, Math.ceil(level.height / ROWS_PER_JOB));
      }
      addBorder(this.#heap.u32, level, this.#form);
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
