import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import { forEachDifference, haveOneSize } from '../formats/image/compare-images.ts';
import { toRgba } from '../formats/image/to-rgba.ts';

/** Differences of no more than this, out of 255, come from rounding. */
const SLIGHT = 2;
const [PINK, BLUE] = [
  [255, 95, 162],
  [79, 143, 208],
];
/** One pixel is easy to miss, so the whole square of this side that holds it is tinted. */
const BLOCK = 16;
const [DIMMING, TINT] = [0.45, 0.22];

export const DIFFERENCE_KEY = `Pink pixels differ by more than ${SLIGHT} of 255, and blue ones by less. The squares that hold them are tinted.`;

/** A dim grey copy of the first image, with the pixels that differ in pink, or in blue if by no more than 2 of 255. */
export function differenceImage(first: Image, second: Image): Image {
  if (!haveOneSize(first, second)) throw new FrustaError('differenceImage: the two images must have one size');
  const { width, height } = first;
  const blocksAcross = Math.ceil(width / BLOCK);
  const blockOf = (pixel: number): number =>
    Math.floor(pixel / width / BLOCK) * blocksAcross + Math.floor((pixel % width) / BLOCK);
  const steps = new Uint8Array(width * height);
  const blockSteps = new Uint8Array(blocksAcross * Math.ceil(height / BLOCK));
  forEachDifference(first, second, (pixel, step) => {
    steps[pixel] = step;
    blockSteps[blockOf(pixel)] = Math.max(blockSteps[blockOf(pixel)], step);
  });

  const rgba = toRgba(first);
  const data = new Uint8Array(rgba.length).fill(255);
  for (let pixel = 0; pixel < steps.length; pixel++) {
    const step = steps[pixel] || blockSteps[blockOf(pixel)];
    const ink = step > SLIGHT ? PINK : BLUE;
    const share = steps[pixel] > 0 ? 1 : step > 0 ? TINT : 0;
    const grey = DIMMING * rgba[4 * pixel + 1];
    for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = grey + share * (ink[channel] - grey);
  }
  return { width, height, data };
}
