import { checkOptions } from '../../base/check-options.ts';
import type { Image } from '../../base/image.ts';
import { toRgba } from './to-rgba.ts';

/** How far apart two images are. */
export interface ImageComparison {
  same: boolean;
  /** How many pixels differ. */
  pixels: number;
  /** The same as a share of all pixels. */
  share: number;
  /** The most that any channel differs, out of 255. */
  largestStep: number;
}

/** What `compareImages` lets pass. */
export interface CompareOptions {
  /** How far a channel may be off, of 255. [0] */
  tolerance?: number;
}

/** A word for each pixel. Words must be aligned, so bytes that are not are copied. */
function wordsOf(image: Image): Int32Array {
  const rgba = toRgba(image);
  const { buffer, byteOffset } = rgba.byteOffset % 4 ? new Uint8Array(rgba) : rgba;
  return new Int32Array(buffer, byteOffset, rgba.length / 4);
}

/** Visits each pixel that differs between two images of one size, with the most that any of its channels does. */
export function forEachDifference(first: Image, second: Image, visit: (pixel: number, step: number) => void): void {
  const [ours, theirs] = [first, second].map(wordsOf);
  for (let pixel = 0; pixel < ours.length; pixel++) {
    if (ours[pixel] === theirs[pixel]) continue;
    let step = 0;
    for (let shift = 0; shift < 32; shift += 8)
      step = Math.max(step, Math.abs(((ours[pixel] >> shift) & 255) - ((theirs[pixel] >> shift) & 255)));
    visit(pixel, step);
  }
}

export const haveOneSize = (first: Image, second: Image): boolean =>
  first.width === second.width && first.height === second.height;

/** Compares two images pixel by pixel, whatever their channels. Images of different sizes differ everywhere. */
export function compareImages(first: Image, second: Image, options: CompareOptions = {}): ImageComparison {
  const { tolerance = 0 } = checkOptions('compareImages', options, ['tolerance']);
  const all = first.width * first.height;
  if (!haveOneSize(first, second)) return { same: false, pixels: all, share: 1, largestStep: 255 };
  let pixels = 0;
  let largestStep = 0;
  forEachDifference(first, second, (_, step) => {
    pixels += Number(step > tolerance);
    largestStep = Math.max(largestStep, step);
  });
  return { same: pixels === 0, pixels, share: pixels / all, largestStep };
}
