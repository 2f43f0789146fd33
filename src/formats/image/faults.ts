import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';

export const cutOff = (name: string, place: string): FrustaError =>
  new FrustaError(`${name}: the file is cut off in ${place}`);

/** Call with a header's size, before allocating for it. */
export function checkImageSize(name: string, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new FrustaError(`${name}: the image has no pixels (${width} × ${height})`);
  checkLimit(name, Math.max(width, height), 'pixels a side');
}
