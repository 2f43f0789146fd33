// Radiance's picture format: Ward, "Real Pixels", Graphics Gems II. A pixel is three mantissas and one exponent.
import { FrustaError } from '../../base/error.ts';
import type { RadianceImage } from '../../base/image.ts';
import { shown } from '../../base/shown.ts';
import { cutOff } from '../image/faults.ts';
import { checkRadianceSize } from './check-size.ts';

const MOST_HEADER_BYTES = 65_536;
const SMALLEST_SCALE = 1 / Number(1n << 136n);

/** What a mantissa of 1 stands for under each exponent. An exponent of 0 means black. */
const SCALES = Float64Array.from({ length: 256 }, (_, power) => power && SMALLEST_SCALE * Number(1n << BigInt(power)));

/** One of the two directions in which a file runs through its picture. */
interface Axis {
  count: number;
  isUpright: boolean;
  /** Leftwards, or upwards. */
  isReversed: boolean;
}

function readHeader(name: string, bytes: Uint8Array): { rows: Axis; columns: Axis; start: number } {
  const text = Array.from(bytes.subarray(0, MOST_HEADER_BYTES), (byte) => String.fromCharCode(byte)).join('');
  const end = /\n\r?\n([^\n]*)\n/.exec(text);
  if (!end) throw cutOff(name, 'its header');
  const format = /^FORMAT=\s*(\S+)/m.exec(text.slice(0, end.index))?.[1] ?? '32-bit_rle_rgbe';
  if (format !== '32-bit_rle_rgbe')
    throw new FrustaError(`${name}: the pixels are ${shown(format)}, and only RGBE is read`);
  const size = /^\s*([-+]([XY]))\s+(\d+)\s+([-+](?!\2)[XY])\s+(\d+)\s*$/.exec(end[1]);
  if (!size) throw new FrustaError(`${name}: expected a size such as "-Y 512 +X 1024", found ${shown(end[1])}`);
  const axis = (way: string, count: string): Axis => ({
    count: Number(count),
    isUpright: way.endsWith('Y'),
    isReversed: way === '+Y' || way === '-X',
  });
  return { rows: axis(size[1], size[3]), columns: axis(size[4], size[5]), start: end.index + end[0].length };
}

/** Unpacks a file's rows, one after another, into a plane for each of a pixel's four bytes. */
class RowReader {
  readonly planes: Uint8Array;
  readonly #name: string;
  readonly #bytes: Uint8Array;
  readonly #length: number;
  #at = 0;

  constructor(name: string, bytes: Uint8Array, length: number) {
    this.planes = new Uint8Array(4 * length);
    this.#name = name;
    this.#bytes = bytes;
    this.#length = length;
  }

  /** Moves past `count` bytes, and gives the offset of the first. */
  #take(count: number): number {
    this.#at += count;
    if (this.#at > this.#bytes.length) throw cutOff(this.#name, 'its pixels');
    return this.#at - count;
  }

  next(): void {
    const [first, second, high, low] = this.#bytes.subarray(this.#at, this.#at + 4);
    if (this.#length >= 8 && first === 2 && second === 2 && high < 128) {
      this.#take(4);
      if (((high << 8) | low) !== this.#length) throw new RangeError('a row is not as long as the header says');
      for (let plane = 0; plane < 4; plane++) this.#readRuns(plane * this.#length, (plane + 1) * this.#length);
    } else this.#readPixels();
  }

  /** A count above 128 repeats one byte. Any other is followed by that many. */
  #readRuns(start: number, end: number): void {
    const [bytes, planes] = [this.#bytes, this.planes];
    for (let filled = start; filled < end; ) {
      const code = bytes[this.#take(1)];
      const count = code > 128 ? code - 128 : code;
      if (filled + count > end) throw new RangeError('a run passes the end of its row');
      const from = this.#take(code > 128 ? 1 : count);
      const step = code > 128 ? 0 : 1;
      for (let i = 0; i < count; i++) planes[filled++] = bytes[from + i * step];
    }
  }

  /** The older form: whole pixels, of which (1, 1, 1, n) repeats the last. Several such are the digits of one count. */
  #readPixels(): void {
    const [bytes, planes, length] = [this.#bytes, this.planes, this.#length];
    let digitValue = 1;
    for (let filled = 0; filled < length; ) {
      const at = this.#take(4);
      const isRun = filled > 0 && bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1;
      const count = isRun ? bytes[at + 3] * digitValue : 1;
      if (!(filled + count <= length)) throw new RangeError('a run passes the end of its row');
      for (let plane = 0, to = filled; plane < 4; plane++, to += length) {
        if (isRun) planes.fill(planes[to - 1], to, to + count);
        else planes[to] = bytes[at + plane];
      }
      filled += count;
      digitValue = isRun ? digitValue * 256 : 1;
    }
  }
}

export function decodeHdr(name: string, bytes: Uint8Array): RadianceImage {
  const { rows, columns, start } = readHeader(name, bytes);
  const [width, height] = rows.isUpright ? [columns.count, rows.count] : [rows.count, columns.count];
  checkRadianceSize(name, width, height);
  const length = columns.count;

  // Runs let few bytes claim any size, so the file is read through once before room is made for it.
  const trial = new RowReader(name, bytes.subarray(start), length);
  for (let row = 0; row < rows.count; row++) trial.next();

  const offsetAlong = ({ count, isUpright, isReversed }: Axis, index: number): number =>
    3 * (isUpright ? width : 1) * (isReversed ? count - 1 - index : index);
  const step = offsetAlong(columns, 1) - offsetAlong(columns, 0);
  const radiance = new Float32Array(3 * width * height);
  const reader = new RowReader(name, bytes.subarray(start), length);
  const { planes } = reader;
  for (let row = 0; row < rows.count; row++) {
    reader.next();
    for (let i = 0, at = offsetAlong(rows, row) + offsetAlong(columns, 0); i < length; i++, at += step) {
      const scale = SCALES[planes[3 * length + i]];
      radiance[at] = planes[i] * scale;
      radiance[at + 1] = planes[length + i] * scale;
      radiance[at + 2] = planes[2 * length + i] * scale;
    }
  }
  return { width, height, radiance };
}
