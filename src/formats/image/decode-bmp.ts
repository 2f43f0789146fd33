import type { Image } from '../../base/image.ts';
import { packedSample } from '../binary.ts';
import { type BmpHeader, readBmpHeader } from './bmp-header.ts';
import { cutOff } from './faults.ts';

const ESCAPE = { endOfRow: 0, endOfImage: 1, move: 2 } as const;

const rowBytes = ({ width, bits }: BmpHeader): number => 4 * Math.ceil((width * bits) / 32);
const rowStart = ({ width, height, topDown }: BmpHeader, y: number): number =>
  4 * width * (topDown ? y : height - 1 - y);

function paint({ palette, paletteStep }: BmpHeader, index: number, data: Uint8Array, at: number): void {
  for (let i = 0; i < 3; i++) data[at + i] = palette[index * paletteStep + 2 - i];
  data[at + 3] = 255;
}

function readIndexed(bmp: BmpHeader, data: Uint8Array): void {
  for (let y = 0; y < bmp.height; y++) {
    const [from, to] = [y * rowBytes(bmp), rowStart(bmp, y)];
    for (let x = 0; x < bmp.width; x++) paint(bmp, packedSample(bmp.pixels, from, x, bmp.bits), data, to + 4 * x);
  }
}

function readChannel(bmp: BmpHeader, channel: number, data: Uint8Array): void {
  const { pixels, width, height } = bmp;
  const mask = bmp.masks[channel];
  const pixelBytes = bmp.bits / 8;
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * rowBytes(bmp), rowStart(bmp, y)];
    for (let x = 0; x < width; x++) {
      let pixel = 0;
      for (let i = 0; i < pixelBytes; i++) pixel |= pixels[from + x * pixelBytes + i] << (8 * i);
      data[to + 4 * x + channel] = (((pixel & mask) >>> 0) * 255) / mask + 0.5;
    }
  }
}

function readMasked(bmp: BmpHeader, data: Uint8Array): void {
  for (let channel = 0; channel < 4; channel++) if (bmp.masks[channel]) readChannel(bmp, channel, data);
  // Many writers leave the fourth byte at zero, and mean an opaque image.
  for (let i = 3; i < data.length; i += 4) if (data[i] > 0) return;
  for (let i = 3; i < data.length; i += 4) data[i] = 255;
}

/** Pixels that the runs skip stay clear. */
function readRuns(name: string, bmp: BmpHeader, data: Uint8Array): void {
  const { pixels, bits, width, height } = bmp;
  let [x, y] = [0, 0];
  const emit = (count: number, start: number, period: number): void => {
    for (let i = 0; i < count && x < width; i++, x++) {
      paint(bmp, packedSample(pixels, start, i % period, bits), data, rowStart(bmp, y) + 4 * x);
    }
  };
  for (let offset = 0; y < height; offset += 2) {
    if (offset + 2 > pixels.length) throw cutOff(name, "the BMP's pixels");
    const [count, code] = [pixels[offset], pixels[offset + 1]];
    if (count > 0) emit(count, offset + 1, 8 / bits);
    else if (code === ESCAPE.endOfImage) return;
    else if (code === ESCAPE.endOfRow) [x, y] = [0, y + 1];
    else if (code === ESCAPE.move) {
      offset += 2;
      [x, y] = [x + (pixels[offset] ?? 0), y + (pixels[offset + 1] ?? 0)];
    } else {
      emit(code, offset + 2, code);
      offset += 2 * Math.ceil((code * bits) / 16);
    }
  }
}

export function decodeBmp(name: string, bytes: Uint8Array): Image {
  const bmp = readBmpHeader(name, bytes);
  const { width, height, bits } = bmp;
  // The last row's padding may be missing.
  const needed = bmp.runLength ? 2 : (height - 1) * rowBytes(bmp) + Math.ceil((width * bits) / 8);
  if (bmp.pixels.length < needed) throw cutOff(name, "the BMP's pixels");
  const data = new Uint8Array(4 * width * height);
  if (bmp.runLength) readRuns(name, bmp, data);
  else if (bits <= 8) readIndexed(bmp, data);
  else readMasked(bmp, data);
  return { width, height, data, channels: 4 };
}
