import { zlibSync } from 'fflate';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { viewOf } from '../binary.ts';
import { crc32 } from '../crc32.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPES = { 1: 0, 2: 4, 3: 2, 4: 6 } as const;
const FILTER_UP = 2;
const TOP_BITS = 0x8080_8080 | 0;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;

/** One filter for all rows: trying the five on each would cost several passes over the image. */
function filterRows(data: Uint8Array, height: number): Uint8Array {
  const rowBytes = data.length / height;
  const filtered = new Uint8Array(data.length + height);
  filtered.set(data.subarray(0, rowBytes), 1);
  const [from, to] = [viewOf(data), viewOf(filtered)];
  for (let y = 1; y < height; y++) {
    filtered[y * (rowBytes + 1)] = FILTER_UP;
    const end = (y + 1) * rowBytes;
    let i = y * rowBytes;
    for (; i + 4 <= end; i += 4) {
      // Four subtractions at once: each byte borrows from its own top bit, which is then put right.
      const own = from.getInt32(i, true);
      const above = from.getInt32(i - rowBytes, true);
      if (own !== above)
        to.setInt32(i + y + 1, ((own | TOP_BITS) - (above & ~TOP_BITS)) ^ ((own ^ ~above) & TOP_BITS), true);
    }
    for (; i < end; i++) filtered[i + y + 1] = data[i] - data[i - rowBytes];
  }
  return filtered;
}

/** Writes a PNG with the image's own channels, favouring speed over size. The same image always gives the same bytes. */
export function writePng(image: Image): Uint8Array<ArrayBuffer> {
  return writePngWith({ deflate: (rows) => zlibSync(rows, { level: 1, mem: 4 }), crc32 }, image);
}

interface Zlib {
  deflate(rows: Uint8Array): Uint8Array;
  crc32(bytes: Uint8Array): number;
}

export function writePngWith(zlib: Zlib, image: Image): Uint8Array<ArrayBuffer> {
  const { width, height, data, channels = 4 } = image;
  const isShape = [width, height].every((side) => Number.isInteger(side) && side > 0) && channels in COLOR_TYPES;
  if (!isShape || data.length !== width * height * channels) {
    throw new FrustaError(`${data.length} bytes are not an image of ${width} × ${height} with ${channels} channels`);
  }
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, COLOR_TYPES[channels], 0, 0, 0);
  viewOf(header).setUint32(0, width);
  viewOf(header).setUint32(4, height);
  const chunks = { IHDR: header, IDAT: zlib.deflate(filterRows(data, height)), IEND: [] };

  const png = new Uint8Array(SIGNATURE.length + 3 * CHUNK_FRAME + header.length + chunks.IDAT.length);
  png.set(SIGNATURE);
  let offset = SIGNATURE.length;
  for (const [type, body] of Object.entries(chunks)) {
    const end = offset + 8 + body.length;
    viewOf(png).setUint32(offset, body.length);
    png.set(new TextEncoder().encode(type), offset + 4);
    png.set(body, offset + 8);
    viewOf(png).setUint32(end, zlib.crc32(png.subarray(offset + 4, end)));
    offset = end + 4;
  }
  return png;
}
