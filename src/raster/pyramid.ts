// Pictures of linear light in the kernels' memory.
import type { Block } from './block.ts';
import { Kernel, Level, RADIANCE_BYTES, Resampling, ROWS_PER_JOB } from './layout/index.ts';
import { alignUp, type Of } from './layout/record.ts';
import type { Raster } from './raster.ts';

export type LevelRecord = Of<typeof Level>;

const TASK_BYTES = alignUp(Resampling.size, 16);

/** With the border, and room for the last of the kernels' groups of four. */
const rowTexelsOf = (width: number): number => alignUp(Math.ceil(width), 4) + 4;

export const bytesOfLevel = (width: number, height: number): number =>
  RADIANCE_BYTES * rowTexelsOf(width) * (Math.ceil(height) + 2);

/** Returns the address after its texels. */
export function placeLevel(level: LevelRecord, width: number, height: number, texels: number): number {
  Object.assign(level, { width, height, rowTexels: rowTexelsOf(width), texels });
  return texels + bytesOfLevel(width, height);
}

/** A picture, and after it `halvings` more, each of half the last one's size. */
export class Pyramid {
  readonly levels: LevelRecord[];
  readonly #raster: Raster;
  readonly #task: Of<typeof Resampling>;

  constructor(raster: Raster, block: Block, width: number, height: number, halvings = 0) {
    const sizes = Array.from(
      { length: halvings + 1 },
      (_, level) => [width / (1 << level), height / (1 << level)] as const,
    );
    // Filtering reads the level after each, with a weight of 0 after the last, so that one is listed twice.
    const tableBytes = (halvings + 2) * Level.size;
    const start = block.fit(sizes.reduce((sum, size) => sum + bytesOfLevel(...size), tableBytes + TASK_BYTES));
    this.#raster = raster;
    this.#task = Resampling.at(raster.heap, start + tableBytes);
    this.levels = sizes.map((_, level) => Level.at(raster.heap, start, level));
    sizes.reduce(
      (texels, size, level) => placeLevel(this.levels[level], ...size, texels),
      start + tableBytes + TASK_BYTES,
    );
    raster.heap.u8.copyWithin(
      start + tableBytes - Level.size,
      start + tableBytes - 2 * Level.size,
      start + tableBytes - Level.size,
    );
  }

  #resample(kernel: typeof Kernel.HALVE_LIGHT, source: LevelRecord, target: LevelRecord, options: object): void {
    Object.assign(this.#task, { source: source.address, target: target.address }, options);
    this.#raster.pool.run(kernel, this.#task, Math.ceil(target.height / ROWS_PER_JOB));
  }

  /** With a threshold, only the light above it is kept. */
  halve(source: LevelRecord, target: LevelRecord, threshold = -1): void {
    this.#resample(Kernel.HALVE_LIGHT, source, target, { threshold });
  }

  /** Makes each level from the one before it. */
  halveAll(): void {
    for (const [index, level] of this.levels.slice(1).entries()) this.halve(this.levels[index], level);
  }

  /** The target becomes `kept` times itself, plus `added` times the source. */
  double(source: LevelRecord, target: LevelRecord, kept: number, added: number): void {
    this.#resample(Kernel.DOUBLE_LIGHT, source, target, { kept, added });
  }
}

/** How often a picture can be halved with its shorter side left longer than `least`. */
export const halvingsOf = (width: number, height: number, least: number): number =>
  Math.max(31 - Math.clz32(Math.max(Math.min(width, height) - 1, 0) / least), 0);
