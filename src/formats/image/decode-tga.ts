import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { checkImageSize, cutOff } from './faults.ts';
import { readTgaHeader, type TgaHeader } from './tga-header.ts';

const PIXELS = "the TGA's pixels";
/** A packet's first byte has this bit if one pixel is repeated, and the count less one below it. */
const REPEATS = 128;

const bytesOf = (bits: number): number => (bits + 7) >> 3;

/** Packets may run on from one row into the next. */
function unpackRuns(name: string, packed: Uint8Array, count: number, size: number): Uint8Array {
  if (packed.length * REPEATS < count * (1 + size)) throw cutOff(name, PIXELS);
  const pixels = new Uint8Array(count * size);
  for (let from = 0, to = 0; to < pixels.length; ) {
    const packet = packed[from++];
    const length = Math.min(size * (1 + (packet % REPEATS)), pixels.length - to);
    const stored = packet & REPEATS ? size : length;
    if (!(from + stored <= packed.length)) throw cutOff(name, PIXELS);
    for (let i = 0; i < length; i++) pixels[to++] = packed[from + (i % stored)];
    from += stored;
  }
  return pixels;
}

const fromFiveBits = (word: number): number => Math.round(((word & 31) * 255) / 31);

/** Stored pixels, or a palette's entries, as RGBA. */
function toColors(stored: Uint8Array, bits: number, { kind, hasAlphaBits }: TgaHeader): Uint8Array {
  const size = bytesOf(bits);
  const rgba = new Uint8Array((4 * stored.length) / size).fill(255);
  for (let from = 0, to = 0; to < rgba.length; from += size, to += 4) {
    if (kind === 'grey' || size === 1) {
      for (let i = 0; i < 3; i++) rgba[to + i] = stored[from];
      if (size === 2) rgba[to + 3] = stored[from + 1];
    } else if (size === 2) {
      const word = stored[from] | (stored[from + 1] << 8);
      for (let i = 0; i < 3; i++) rgba[to + i] = fromFiveBits(word >> (10 - 5 * i));
      if (bits === 16 && hasAlphaBits && word < 0x8000) rgba[to + 3] = 0;
    } else {
      for (let i = 0; i < 3; i++) rgba[to + i] = stored[from + 2 - i];
      if (size === 4) rgba[to + 3] = stored[from + 3];
    }
  }
  return rgba;
}

function lookUp(name: string, indices: Uint8Array, palette: Uint32Array, { bits, firstEntry }: TgaHeader): Uint32Array {
  const colors = new Uint32Array(indices.length / bytesOf(bits));
  for (let i = 0; i < colors.length; i++) {
    const index = bits === 8 ? indices[i] : indices[2 * i] | (indices[2 * i + 1] << 8);
    const color = palette[index - firstEntry];
    if (color === undefined) throw new FrustaError(`${name}: the TGA's palette has no entry ${index}`);
    colors[i] = color;
  }
  return colors;
}

function upright(colors: Uint32Array, { width, height, isTopDown, isMirrored }: TgaHeader): Uint8Array {
  // Reversing all turns the picture both ways.
  if (!isTopDown) colors.reverse();
  for (let y = 0; y < height && isMirrored === isTopDown; y++) colors.subarray(y * width, (y + 1) * width).reverse();
  return new Uint8Array(colors.buffer);
}

/** Many writers leave the fourth channel at 0, and others fill it without saying so in the header. */
function fillUnusedAlpha(rgba: Uint8Array): Uint8Array {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] > 0) return rgba;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  return rgba;
}

export function decodeTga(name: string, bytes: Uint8Array): Image {
  const header = readTgaHeader(bytes) as TgaHeader;
  const { width, height, bits, entryBits, paletteStart } = header;
  checkImageSize(name, width, height);
  const start = paletteStart + header.entries * bytesOf(entryBits);
  const [count, size] = [width * height, bytesOf(bits)];
  const stored = header.isPacked
    ? unpackRuns(name, bytes.subarray(start), count, size)
    : bytes.subarray(start, start + count * size);
  if (stored.length < count * size) throw cutOff(name, PIXELS);

  const wordsOf = (pixels: Uint8Array, depth: number): Uint32Array =>
    new Uint32Array(toColors(pixels, depth, header).buffer);
  const colors =
    header.kind === 'indexed'
      ? lookUp(name, stored, wordsOf(bytes.subarray(paletteStart, start), entryBits), header)
      : wordsOf(stored, bits);
  return { width, height, data: fillUnusedAlpha(upright(colors, header)), channels: 4 };
}
