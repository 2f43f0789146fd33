import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { packedSample, viewOf } from '../binary.ts';
import { inflate } from './inflate.ts';
import { type PngChunks, readPngChunks } from './png-chunks.ts';

/** A pass holds every `stepX`th pixel of every `stepY`th row. */
type Grid = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  // Selects by sign masks: on photographs a branch here would be a coin toss.
  const nearer = above ^ ((above ^ corner) & ((fromCorner - fromAbove) >> 31));
  return left ^ ((left ^ nearer) & (((fromAbove - fromLeft) | (fromCorner - fromLeft)) >> 31));
}

/** Undoes a row's filter in place. `step` is the bytes in a pixel. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  switch (filter) {
    case 0:
      return;
    case 1:
      for (let i = step; i < length; i++) row[i] += row[i - step];
      return;
    case 2:
      for (let i = 0; i < length; i++) row[i] += above[i];
      return;
    case 3:
      for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
      for (let i = step; i < length; i++) row[i] += (row[i - step] + above[i]) >> 1;
      return;
    case 4:
      for (let i = 0; i < step; i++) row[i] += above[i];
      for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
      return;
    default:
      throw new RangeError(`a row has the unknown filter ${filter}`);
  }
}

interface PixelFormat {
  channels: 1 | 2 | 3 | 4;
  /** Whether a stored row is already a row of the image. */
  verbatim?: boolean;
  copy: (row: Uint8Array, column: number, out: Uint8Array, at: number) => void;
}

function indexedFormat({ depth, transparency }: PngChunks, palette: Uint8Array): PixelFormat {
  return {
    channels: transparency ? 4 : 3,
    copy(row, column, out, at) {
      const index = packedSample(row, 0, column, depth);
      for (let i = 0; i < 3; i++) out[at + i] = palette[3 * index + i];
      if (transparency) out[at + 3] = index < transparency.length ? transparency[index] : 255;
    },
  };
}

function directFormat({ depth, samples, transparency }: PngChunks): PixelFormat {
  // Grey and RGB images may name one colour as the clear one.
  const key = samples % 2 && transparency?.length === 2 * samples ? viewOf(transparency) : undefined;
  const toByte = 255 / ((1 << depth) - 1);
  return {
    channels: key ? (samples === 1 ? 2 : 4) : samples,
    verbatim: depth === 8 && !key,
    copy(row, column, out, at) {
      let alpha = 0;
      for (let i = 0; i < samples; i++) {
        const index = column * samples + i;
        const value = depth === 16 ? (row[2 * index] << 8) | row[2 * index + 1] : packedSample(row, 0, index, depth);
        out[at + i] = value * toByte + 0.5;
        if (key && value !== key.getUint16(2 * i)) alpha = 255;
      }
      if (key) out[at + samples] = alpha;
    },
  };
}

const formatOf = (png: PngChunks): PixelFormat => (png.palette ? indexedFormat(png, png.palette) : directFormat(png));

/** What `decodePng` will give, but for the pixels. */
export function shapeOfPng(name: string, bytes: Uint8Array): Omit<Image, 'data'> {
  const png = readPngChunks(name, bytes);
  return { width: png.width, height: png.height, channels: formatOf(png).channels };
}

export function decodePng(name: string, bytes: Uint8Array): Image {
  const png = readPngChunks(name, bytes);
  const { width, height } = png;
  if (png.compressed.length === 0) throw new FrustaError(`${name}: the PNG ends before its pixels`);
  const pixelBits = png.samples * png.depth;
  const passes = (png.interlaced ? ADAM7 : WHOLE).map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((width - left) / stepX);
    const rows = columns > 0 ? Math.ceil((height - top) / stepY) : 0;
    return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * pixelBits) / 8) };
  });
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const filtered = inflate(name, "the PNG's pixels", png.compressed, size);

  const { channels, verbatim, copy } = formatOf(png);
  const data = new Uint8Array(width * height * channels);
  let offset = 0;
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, offset += 1 + rowBytes) {
      const row = filtered.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(filtered[offset], row, above, Math.ceil(pixelBits / 8));
      const start = ((top + y * stepY) * width + left) * channels;
      if (verbatim && stepX === 1) data.set(row, start);
      else for (let x = 0; x < columns; x++) copy(row, x, data, start + x * stepX * channels);
      above = row;
    }
  }
  return { width, height, data, channels };
}
