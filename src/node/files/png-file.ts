import { constants, crc32, deflateSync } from 'node:zlib';
import type { Image } from '../../base/image.ts';
import { writePngWith } from '../../formats/image/write-png.ts';

/**
 * A PNG through Node's zlib, which has no warming up to do, unlike one in JavaScript. It looks for runs only: its
 * search for other matches depends on the processor, and so would the file's bytes.
 */
export function pngFile(image: Image): Uint8Array {
  return writePngWith({ deflate: (rows) => deflateSync(rows, { strategy: constants.Z_RLE }), crc32 }, image);
}
