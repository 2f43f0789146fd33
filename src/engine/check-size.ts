import { FrustaError } from '../base/error.ts';
import { MAX_SIDE } from '../raster/frame.ts';

export function checkSize(width: number, height: number): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE)) return;
  throw new FrustaError(`the size must be whole numbers from 1x1 to ${MAX_SIDE}x${MAX_SIDE}, not ${width}x${height}`);
}
