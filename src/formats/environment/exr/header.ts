// The headers of an OpenEXR file, as "OpenEXR File Layout" has them.
import { FrustaError } from '../../../base/error.ts';
import { viewOf } from '../../binary.ts';
import { cutOff } from '../../image/faults.ts';

export const SampleType = { UINT: 0, HALF: 1, FLOAT: 2 } as const;

export interface Channel {
  name: string;
  type: number;
  /** The bytes of a sample. */
  size: 2 | 4;
  isSubsampled: boolean;
}

/** One of a file's pictures. Most files have just one. */
export interface Part {
  channels: Channel[];
  compression: number;
  /** The number of the top row, which need not be 0. */
  top: number;
  width: number;
  height: number;
  tile?: readonly [width: number, height: number];
  isDeep: boolean;
  isCubeMap: boolean;
  /** Where the offsets of its chunks lie. Those of the full-sized picture come first. */
  table: number;
  /** In a file of several parts, each chunk begins with this. */
  number?: number;
}

const Flag = { TILED: 0x200, DEEP: 0x800, MANY_PARTS: 0x1000 } as const;
const LONGEST_NAME = 255;
const MOST_CHANNELS = 4096;

class Cursor {
  at = 0;
  readonly #name: string;
  readonly #bytes: Uint8Array;

  constructor(name: string, bytes: Uint8Array) {
    this.#name = name;
    this.#bytes = bytes;
  }

  take(count: number): Uint8Array {
    if (count < 0 || this.at + count > this.#bytes.length) throw cutOff(this.#name, 'its header');
    this.at += count;
    return this.#bytes.subarray(this.at - count, this.at);
  }

  int(): number {
    return viewOf(this.take(4)).getInt32(0, true);
  }

  /** Up to a zero. */
  text(): string {
    const length = this.#bytes.subarray(this.at, this.at + LONGEST_NAME + 1).indexOf(0);
    const text = String.fromCharCode(...this.take(length));
    this.at++;
    return text;
  }
}

function readAttributes(cursor: Cursor): Map<string, Uint8Array> {
  const attributes = new Map<string, Uint8Array>();
  for (let key = cursor.text(); key; key = cursor.text()) {
    const _type = cursor.text();
    attributes.set(key, cursor.take(cursor.int()));
  }
  return attributes;
}

function readChannels(cursor: Cursor): Channel[] {
  const channels: Channel[] = [];
  for (let name = cursor.text(); name; name = cursor.text()) {
    const [type, _linear, stepX, stepY] = [cursor.int(), cursor.int(), cursor.int(), cursor.int()];
    if (type < SampleType.UINT || type > SampleType.FLOAT)
      throw new RangeError(`a channel has the unknown type ${type}`);
    if (channels.length === MOST_CHANNELS) throw new RangeError(`there are more than ${MOST_CHANNELS} channels`);
    channels.push({ name, type, size: type === SampleType.HALF ? 2 : 4, isSubsampled: stepX !== 1 || stepY !== 1 });
  }
  return channels;
}

export function readParts(name: string, bytes: Uint8Array): Part[] {
  const cursor = new Cursor(name, bytes);
  const [_signature, flags] = [cursor.int(), cursor.int()];
  if ((flags & 0xff) !== 2)
    throw new FrustaError(`${name}: this is version ${flags & 0xff} of OpenEXR, and only 2 is read`);
  const hasMany = (flags & Flag.MANY_PARTS) !== 0;
  const headers = [readAttributes(cursor)];
  while (hasMany && bytes[cursor.at] !== 0) headers.push(readAttributes(cursor));
  let nextTable = cursor.at + Number(hasMany);

  return headers.map((attributes, number) => {
    const open = (key: string): Cursor => {
      const value = attributes.get(key);
      if (!value) throw new FrustaError(`${name}: the header has no "${key}"`);
      return new Cursor(name, value);
    };
    const kind = String.fromCharCode(...(attributes.get('type')?.subarray(0, LONGEST_NAME) ?? []));
    const window = open('dataWindow');
    const [left, top, right, bottom] = [window.int(), window.int(), window.int(), window.int()];
    const tiles = (hasMany ? kind === 'tiledimage' : flags & Flag.TILED) ? open('tiles') : undefined;
    const table = nextTable;
    if (hasMany) nextTable += 8 * (open('chunkCount').int() >>> 0);
    return {
      channels: readChannels(open('channels')),
      compression: open('compression').take(1)[0],
      top,
      width: right - left + 1,
      height: bottom - top + 1,
      tile: tiles && [tiles.int(), tiles.int()],
      isDeep: hasMany ? kind.startsWith('deep') : (flags & Flag.DEEP) !== 0,
      isCubeMap: attributes.get('envmap')?.[0] === 1,
      table,
      number: hasMany ? number : undefined,
    };
  });
}
