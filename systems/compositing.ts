// Ways of taking a view's pixels somewhere else. All surfaces are premultiplied.
import type { Image } from '../src/base/image.ts';
import type { Heap } from '../src/raster/heap.ts';
import { type Surface, wordOf } from '../src/raster/surface.ts';

const RED = 0xff;
const EVEN_BYTES = 0x00ff00ff;

export function mergeAnaglyph({ i32 }: Heap, left: Surface, right: Surface): void {
  for (let y = 0; y < left.height; y++) {
    const [to, from] = [wordOf(left, 0, y), wordOf(right, 0, y)];
    for (let x = 0; x < left.width; x++) i32[to + x] = (i32[to + x] & RED) | (i32[from + x] & ~RED);
  }
}

/** Two channels at once: each even byte times `share` / 255, rounded. */
function scalePair(pixel: number, share: number): number {
  const product = Math.imul(pixel & EVEN_BYTES, share) + 0x00800080;
  return ((product + ((product >>> 8) & EVEN_BYTES)) >>> 8) & EVEN_BYTES;
}

/** Two channels at once. Added light may pass 255. */
function addPair(first: number, second: number): number {
  const sum = (first & EVEN_BYTES) + second;
  return (sum | (((sum >>> 8) & 0x00010001) * 0xff)) & EVEN_BYTES;
}

export function layOver({ i32 }: Heap, under: Surface, over: Surface): void {
  for (let y = 0; y < under.height; y++) {
    const [to, from] = [wordOf(under, 0, y), wordOf(over, 0, y)];
    for (let x = 0; x < under.width; x++) {
      const top = i32[from + x];
      if (top === 0) continue;
      const bottom = i32[to + x];
      const clear = 255 - (top >>> 24);
      i32[to + x] = addPair(top, scalePair(bottom, clear)) | (addPair(top >>> 8, scalePair(bottom >>> 8, clear)) << 8);
    }
  }
}

function unpremultiply(data: Uint8Array): void {
  for (let pixel = 0; pixel < data.length; pixel += 4) {
    const alpha = data[pixel + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let i = pixel; i < pixel + 3; i++) data[i] = Math.min(Math.round((255 * data[i]) / alpha), 255);
  }
}

/** From a surface with no gaps between its rows, to an image of its size. */
export function copyToImage({ u8 }: Heap, { address }: Surface, { data }: Image, transparent: boolean): void {
  data.set(u8.subarray(address, address + data.length));
  if (transparent) unpremultiply(data);
}
