import { Block } from './block.ts';
import { Filter, ROWS_PER_JOB } from './layout/index.ts';
import type { Of } from './layout/record.ts';
import { Pass } from './pass.ts';
import type { Raster } from './raster.ts';
import { type Surface, surfaceAt } from './surface.ts';

export const MAX_SIDE = 8192;
/** A colour, a depth and a face id. */
const BYTES_PER_SAMPLE = 12;
/** The pass that stands in while there is no view. It is never freed, so that it can be had with no memory left. */
const BLANK = 'blank';

const samplesThatFit = (width: number, height: number, samples: number): number =>
  Math.min(samples, Math.floor(MAX_SIDE / Math.max(width, height)));

/** The colour buffer, and the passes that drew into it. */
export class Frame {
  /** The size of the finished picture. */
  width: number;
  height: number;
  /** Samples to a pixel, each way. */
  samples = 1;
  /** What the views draw into: `samples` times the finished size. */
  surface: Surface = surfaceAt(0, 0, 0);

  readonly #raster: Raster;
  readonly #colors: Block;
  readonly #workspace: Block;
  readonly #filter: Of<typeof Filter>;
  /** Each is kept for as long as every frame asks for it. */
  readonly #passes = new Map<string, Pass>();
  readonly #inUse = new Set<string>();

  constructor(raster: Raster, width: number, height: number) {
    this.width = width;
    this.height = height;
    this.#raster = raster;
    this.#colors = new Block(raster.heap);
    this.#workspace = new Block(raster.heap);
    this.#filter = raster.heap.create(Filter);
  }

  /** The samples' premultiplied RGBA bytes, row by row. Do not keep them past the frame. */
  get pixels(): Uint8Array {
    const { address, rowBytes, height } = this.surface;
    return this.#raster.heap.u8.subarray(address, address + rowBytes * height);
  }

  /** Throws if memory is too short for a frame of this size. */
  checkRoom(width: number, height: number, samples: number): void {
    const across = samplesThatFit(width, height, samples);
    const more = width * height * across * across - this.surface.width * this.surface.height;
    if (more > 0) this.#raster.heap.checkRoom(BYTES_PER_SAMPLE * more);
  }

  begin(samples: number): void {
    this.samples = samplesThatFit(this.width, this.height, samples);
    this.surface = surfaceAt(0, 0, 0);
    const [width, height] = [this.width * this.samples, this.height * this.samples];
    this.surface = surfaceAt(this.#colors.fit(4 * width * height), width, height);
    this.#inUse.clear();
  }

  pass(purpose: string): Pass {
    const pass = this.#passes.get(purpose) ?? new Pass(this.#raster);
    this.#passes.set(purpose, pass);
    this.#inUse.add(purpose);
    return pass;
  }

  end(): void {
    for (const [purpose, pass] of this.#passes) {
      if (this.#inUse.has(purpose) || purpose === BLANK) continue;
      pass.free();
      this.#passes.delete(purpose);
    }
  }

  /** Frees all that the last frame left. */
  clear(): void {
    this.#inUse.clear();
    this.end();
    this.#colors.free();
    this.#workspace.free();
    this.surface = surfaceAt(0, 0, 0);
  }

  /** Memory for one system at a time. */
  workspace(bytes: number): number {
    return this.#workspace.fit(Math.max(bytes, this.#workspace.size));
  }

  /** The record for a filter's kernels, and the number of their jobs. */
  filter(source: Surface, target: Surface): { filter: Of<typeof Filter>; jobs: number } {
    const filter = this.#filter;
    filter.width = target.width;
    filter.height = target.height;
    filter.target = target.address;
    filter.targetRowBytes = target.rowBytes;
    filter.source = source.address;
    filter.sourceRowBytes = source.rowBytes;
    filter.factor = source.width / target.width;
    return { filter, jobs: Math.ceil(target.height / ROWS_PER_JOB) };
  }
}
