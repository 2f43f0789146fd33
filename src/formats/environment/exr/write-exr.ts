import { zlibSync } from 'fflate';
import type { RadianceImage } from '../../../base/image.ts';
import { joinBytes, viewOf } from '../../binary.ts';
import { SampleType } from './header.ts';

const SIGNATURE = 20_000_630;
const ZIP = { number: 3, rows: 16 };

const text = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`);
const ints = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer);
const floats = (...values: number[]): Uint8Array => new Uint8Array(Float32Array.from(values).buffer);

function attribute(name: string, type: string, ...pieces: Uint8Array[]): Uint8Array {
  const value = joinBytes(pieces);
  return joinBytes([text(name), text(type), ints(value.length), value]);
}

function headerOf({ width, height }: RadianceImage): Uint8Array {
  const channels = ['B', 'G', 'R'].flatMap((name) => [text(name), ints(SampleType.FLOAT, 0, 1, 1)]);
  const window = ints(0, 0, width - 1, height - 1);
  return joinBytes([
    ints(SIGNATURE, 2),
    attribute('channels', 'chlist', ...channels, text('')),
    attribute('compression', 'compression', Uint8Array.of(ZIP.number)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(0)),
    attribute('pixelAspectRatio', 'float', floats(1)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    text(''),
  ]);
}

/** Each byte as a step from the one before: the even bytes first, and then the odd ones. */
function predict(bytes: Uint8Array): Uint8Array {
  const steps = new Uint8Array(bytes.length);
  let [at, last] = [0, 128];
  for (let start = 0; start < 2; start++) {
    for (let i = start; i < bytes.length; i += 2) {
      steps[at++] = bytes[i] - last + 128;
      last = bytes[i];
    }
  }
  return steps;
}

function chunkOf({ width, height, radiance }: RadianceImage, top: number): Uint8Array {
  const rows = Math.min(ZIP.rows, height - top);
  const samples = new Float32Array(3 * width * rows);
  let at = 0;
  for (let row = top; row < top + rows; row++)
    for (const component of [2, 1, 0])
      for (let x = 0; x < width; x++) samples[at++] = radiance[3 * (row * width + x) + component];
  const plain = new Uint8Array(samples.buffer);
  const packed = zlibSync(predict(plain), { level: 1 });
  const shorter = packed.length < plain.length ? packed : plain;
  return joinBytes([ints(top, shorter.length), shorter]);
}

/** An OpenEXR file that keeps every bit of the image. */
export function writeExr(image: RadianceImage): Uint8Array {
  const header = headerOf(image);
  const chunks = Array.from({ length: Math.ceil(image.height / ZIP.rows) }, (_, i) => chunkOf(image, i * ZIP.rows));
  const table = new Uint8Array(8 * chunks.length);
  let offset = header.length + table.length;
  for (const [index, chunk] of chunks.entries()) {
    viewOf(table).setBigUint64(8 * index, BigInt(offset), true);
    offset += chunk.length;
  }
  return joinBytes([header, table, ...chunks]);
}
