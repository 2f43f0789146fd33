import type { Image } from '../../base/image.ts';
import { fileOf } from './image-store.ts';
import { mediaTypeOf, readImage } from './read-image.ts';
import { toRgba } from './to-rgba.ts';
import { writePng } from './write-png.ts';

export interface EncodedImage {
  bytes: Uint8Array;
  /** Such as `image/png`. */
  type: string;
}

/** The colour of a clear texel does not count. */
function looksAlike(first: Image, second: Image): boolean {
  const [a, b] = [toRgba(first), toRgba(second)];
  if (first.width !== second.width || a.length !== b.length) return false;
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] !== b[at + 3]) return false;
    if (a[at + 3] > 0 && (a[at] !== b[at] || a[at + 1] !== b[at + 1] || a[at + 2] !== b[at + 2])) return false;
  }
  return true;
}

/** The file that an image came from, if that is of one of these `types` and still shows it; or else a PNG. */
export async function encodeImage(image: Image, types: readonly string[]): Promise<EncodedImage> {
  const bytes = fileOf(image);
  const type = (bytes && mediaTypeOf(bytes)) ?? '';
  const isKept = bytes && types.includes(type) && looksAlike(image, await readImage({ name: 'an image', bytes }));
  return isKept ? { bytes, type } : { bytes: writePng(image), type: 'image/png' };
}
