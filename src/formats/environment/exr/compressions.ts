import { FrustaError } from '../../../base/error.ts';
import { viewOf } from '../../binary.ts';
import { cutOff } from '../../image/faults.ts';
import { inflate } from '../../image/inflate.ts';
import type { Block } from './block.ts';
import { SampleType } from './header.ts';
import { unpackPiz } from './piz.ts';

export interface Compression {
  /** In a block, unless the file has tiles. */
  rows: number;
  unpack(block: Block, name: string): Uint8Array;
}

/** RLE and ZIP store each byte as a step from the one before, with the even bytes first and then the odd ones. */
function undoPrediction(steps: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(steps.length);
  let [at, value] = [0, 128];
  for (let start = 0; start < 2; start++) {
    for (let i = start; i < bytes.length; i += 2) {
      value = (value + steps[at++] - 128) & 0xff;
      bytes[i] = value;
    }
  }
  return bytes;
}

function refuseShort(_block: Block, name: string): never {
  throw cutOff(name, 'its pixels');
}

/** A negative count is followed by that many bytes. Any other repeats one byte, once more than it says. */
function unpackRle({ packed, size }: Block): Uint8Array {
  const steps = new Uint8Array(size);
  let [at, filled] = [0, 0];
  while (at < packed.length && filled < size) {
    const code = packed[at++];
    const count = code > 127 ? 256 - code : code + 1;
    if (filled + count > size) break;
    if (code > 127) steps.set(packed.subarray(at, at + count), filled);
    else steps.fill(packed[at], filled, filled + count);
    at += code > 127 ? count : 1;
    filled += count;
  }
  if (filled < size || at > packed.length) throw new RangeError('the runs of a block do not fill it');
  return undoPrediction(steps);
}

const unpackZip = ({ packed, size }: Block, name: string): Uint8Array =>
  undoPrediction(inflate(name, 'its pixels', [packed], size));

/** Each row of a channel holds steps between samples, a plane for each byte from the top. Floats lose their last. */
function unpackPxr24({ packed, size, width, height, channels }: Block, name: string): Uint8Array {
  const depths = channels.map((channel) => (channel.type === SampleType.FLOAT ? 3 : channel.size));
  const planes = inflate(name, 'its pixels', [packed], width * height * depths.reduce((sum, depth) => sum + depth, 0));
  const bytes = new Uint8Array(size);
  const view = viewOf(bytes);
  let [from, to] = [0, 0];
  for (let row = 0; row < height; row++) {
    for (const [index, channel] of channels.entries()) {
      const depth = depths[index];
      for (let x = 0, sample = 0; x < width; x++, to += channel.size) {
        let step = 0;
        for (let plane = 0; plane < depth; plane++) step = (step << 8) | planes[from + plane * width + x];
        sample = (sample + step) | 0;
        if (depth === 2) view.setUint16(to, sample, true);
        else view.setInt32(to, depth === 3 ? sample << 8 : sample, true);
      }
      from += depth * width;
    }
  }
  return bytes;
}

/** By their numbers in a header. Those that are only a name are known so that the error can give it. */
const COMPRESSIONS: readonly (Compression | string)[] = [
  { rows: 1, unpack: refuseShort },
  { rows: 1, unpack: unpackRle },
  { rows: 1, unpack: unpackZip },
  { rows: 16, unpack: unpackZip },
  { rows: 32, unpack: unpackPiz },
  { rows: 16, unpack: unpackPxr24 },
  'B44',
  'B44A',
  'DWAA',
  'DWAB',
  'HTJ2K',
  'HTJ2K',
];

export function compressionOf(name: string, number: number): Compression {
  const compression = COMPRESSIONS[number] ?? `number ${number}`;
  if (typeof compression !== 'string') return compression;
  throw new FrustaError(`${name}: OpenEXR's compression ${compression} is not read: save it with ZIP or PIZ`);
}
