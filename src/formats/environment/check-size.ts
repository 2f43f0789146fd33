import { checkLimit } from '../../base/limits.ts';
import { checkImageSize } from '../image/faults.ts';

/** Call with a header's size, before allocating twelve bytes for each pixel. */
export function checkRadianceSize(name: string, width: number, height: number): void {
  checkImageSize(name, width, height);
  checkLimit(name, width * height, 'high-range pixels');
}
