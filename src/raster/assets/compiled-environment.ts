import type { Image, RadianceImage } from '../../base/image.ts';
import { srgbToLinear } from '../../math/color.ts';
import type { Heap } from '../heap.ts';
import { Environment, Kernel, Level, Patch, RADIANCE_BYTES, ROUGHNESS_STEPS } from '../layout/index.ts';
import { alignUp, type Of } from '../layout/record.ts';
import { bytesOfLevel, type LevelRecord, placeLevel } from '../pyramid.ts';
import type { Raster } from '../raster.ts';

/** A wider picture is averaged down. */
const WIDEST = 4096;
/** The side of each level: about two texels from the middle of its lobe to where that has fallen by half. */
const SIDES = [512, 256, 128, 128, 64, 64, 32, 32, 32];
const LEAST_SIDE = 32;
/** Arithmetic on much less is slow, and sums of much more overflow. */
const [FAINTEST, BRIGHTEST] = [1e-12, 1e7];
const OPAQUE = 0x3f80_0000;

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));

/** Adds one row of the image to `sums`, `factor` pixels to each. A pixel that is no light takes its neighbour's. */
function addRow(sums: Float32Array, image: Image | RadianceImage, row: number, factor: number): void {
  const { width } = image;
  const [values, channels] = 'radiance' in image ? [image.radiance, 3] : [image.data, image.channels ?? 4];
  for (let channel = 0; channel < 3; channel++) {
    let from = channels * width * row + (channels < 3 ? 0 : channel);
    let light = 0;
    for (let column = 0; column < width; column++, from += channels) {
      const given = values instanceof Float32Array ? values[from] : LINEAR[values[from]];
      if (Number.isFinite(given)) light = given < FAINTEST ? 0 : Math.min(given, BRIGHTEST);
      sums[3 * ((column / factor) | 0) + channel] += light;
    }
  }
}

function writePicture(heap: Heap, level: LevelRecord, image: Image | RadianceImage, factor: number): void {
  const { width, height, rowTexels, texels } = level;
  const sums = new Float32Array(3 * width);
  const bits = new Int32Array(sums.buffer);
  const words = heap.i32;
  const wordOf = (column: number, row: number): number =>
    (texels + RADIANCE_BYTES * ((row + 1) * rowTexels + column + 1)) / 4;
  for (let row = 0; row < height; row++) {
    const rows = Math.min(factor, image.height - row * factor);
    sums.fill(0);
    for (let part = 0; part < rows; part++) addRow(sums, image, row * factor + part, factor);
    for (let at = 0; factor > 1 && at < sums.length; at++)
      sums[at] /= rows * Math.min(factor, image.width - Math.floor(at / 3) * factor);
    for (let at = 0, to = wordOf(0, row); at < bits.length; at += 3, to += 2) {
      words[to] = ((bits[at] + 0x8000) >>> 16) | ((bits[at + 1] + 0x8000) & ~0xffff);
      words[to + 1] = ((bits[at + 2] + 0x8000) >>> 16) | OPAQUE;
    }
    words.copyWithin(wordOf(-1, row), wordOf(width - 1, row), wordOf(width, row));
    words.copyWithin(wordOf(width, row), wordOf(0, row), wordOf(1, row));
  }
  words.copyWithin(wordOf(-1, -1), wordOf(-1, 0), wordOf(-1, 1));
  words.copyWithin(wordOf(-1, height), wordOf(-1, height - 1), wordOf(-1, height));
}

function filter({ heap, pool }: Raster, map: Of<typeof Environment>, sides: readonly number[]): void {
  pool.run(Kernel.FOLD_ENVIRONMENT, map, sides[0] + 2);
  map.patches = heap.allocate(Patch.size * Math.ceil((sides[0] * sides[0]) / 3));
  pool.run(Kernel.GATHER_PATCHES, map, 1);
  for (map.step = 1; map.step <= ROUGHNESS_STEPS; map.step++)
    pool.run(Kernel.BLUR_ENVIRONMENT, map, sides[map.step] + 2);
  heap.free(map.patches);
}

/** An equirectangular picture in the heap, with a blurred copy for each roughness. Freeing its address frees all. */
export function compileEnvironment(raster: Raster, image: Image | RadianceImage): Of<typeof Environment> {
  const { heap } = raster;
  const factor = Math.ceil(Math.max(image.width, 2 * image.height) / WIDEST);
  const [width, height] = [Math.ceil(image.width / factor), Math.ceil(image.height / factor)];
  const finest = Math.max(1 << (32 - Math.clz32(Math.ceil(Math.max(width / 2, height)) - 1)), LEAST_SIDE);
  const sides = SIDES.map((side) => Math.min(side, finest));
  const recordBytes = alignUp(Environment.size, 64);
  const bytes = sides.reduce((sum, side) => sum + bytesOfLevel(side, side), recordBytes + bytesOfLevel(width, height));
  const map = Environment.at(heap, heap.allocate(bytes));
  const levelAt = (step: number): LevelRecord => Level.at(heap, map.levels, step);
  let texels = placeLevel(map.picture, width, height, map.address + recordBytes);
  for (const [step, side] of sides.entries()) texels = placeLevel(levelAt(step), side, side, texels);
  placeLevel(levelAt(ROUGHNESS_STEPS + 1), LEAST_SIDE, LEAST_SIDE, levelAt(ROUGHNESS_STEPS).texels);
  try {
    writePicture(heap, map.picture, image, factor);
    filter(raster, map, sides);
  } catch (error) {
    heap.free(map.address);
    throw error;
  }
  return map;
}
