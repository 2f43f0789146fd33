import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import { type CompareOptions, compareImages, forEachDifference, haveOneSize } from '../formats/image/compare-images.ts';
import { readImage } from '../formats/image/read-image.ts';
import { toRgba } from '../formats/image/to-rgba.ts';
import { savePng } from '../node/files/save.ts';

/** How far an image may be from the stored one. */
export interface MatchOptions extends CompareOptions {
  /** How many pixels may be further off than `tolerance`. [0] */
  maxPixels?: number;
}

export const toPath = (file: string | URL): string => (file instanceof URL ? fileURLToPath(file) : file);

const isSet = (variable: string): boolean => !['', '0', 'false'].includes(process.env[variable] ?? '');

/** The pixels that differ in red, over a pale copy of the image. */
function markDifferences(image: Image, stored: Image, tolerance: number): Image {
  const rgba = toRgba(image);
  const pale = (at: number): number => 191 + (rgba[at] + rgba[at + 1] + rgba[at + 2]) / 12;
  const data = new Uint8Array(rgba.length).map((_, i) => (i % 4 === 3 ? 255 : pale(i - (i % 4))));
  forEachDifference(image, stored, (pixel, step) => step > tolerance && data.set([255, 0, 0], 4 * pixel));
  return { width: image.width, height: image.height, data };
}

/**
 * Rejects unless the image matches a stored PNG, and then leaves NAME.actual.png and NAME.diff.png beside it.
 * A missing PNG is written, except under `CI`. With `FRUSTA_UPDATE=1` one that does not match is replaced.
 */
export async function expectImage(image: Image, file: string | URL, options: MatchOptions = {}): Promise<void> {
  const { tolerance = 0, maxPixels = 0 } = checkOptions('expectImage', options, ['tolerance', 'maxPixels']);
  const path = toPath(file);
  const [actualPath, diffPath] = ['actual', 'diff'].map((kind) => `${path.replace(/\.png$/i, '')}.${kind}.png`);
  await Promise.all([actualPath, diffPath].map((stale) => rm(stale, { force: true })));

  const updating = isSet('FRUSTA_UPDATE');
  if (!existsSync(path)) {
    if (updating || !isSet('CI')) return savePng(path, image);
    await savePng(actualPath, image);
    throw new FrustaError(`${path}: there is no such picture: run the test outside CI, and commit what it writes`);
  }

  const stored = await readImage({ name: path, bytes: await readFile(path) });
  const { pixels, largestStep } = compareImages(image, stored, { tolerance });
  const sameSize = haveOneSize(image, stored);
  if (sameSize && pixels <= maxPixels) return;
  if (updating) return savePng(path, image);
  await savePng(actualPath, image);
  if (sameSize) await savePng(diffPath, markDifferences(image, stored, tolerance));
  const cause = sameSize
    ? `${pixels} of ${image.width * image.height} pixels differ, by up to ${largestStep}: see ${diffPath}`
    : `it is ${stored.width}x${stored.height}, and the frame is ${image.width}x${image.height}: see ${actualPath}`;
  throw new FrustaError(`${path}: ${cause}, or accept the change with FRUSTA_UPDATE=1`);
}
