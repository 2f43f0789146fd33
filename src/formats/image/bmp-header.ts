import { FrustaError } from '../../base/error.ts';
import { viewOf } from '../binary.ts';
import { checkImageSize, cutOff } from './faults.ts';

export interface BmpHeader {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  runLength: boolean;
  /** Which bits of a pixel of 16 bits or more hold red, green, blue and alpha. */
  masks: readonly number[];
  /** Blue, green and red, every `paletteStep` bytes. */
  palette: Uint8Array;
  paletteStep: number;
  pixels: Uint8Array;
}

const FILE_HEADER = 14;
const HEADER_SIZE = { os2: 12, windows: 40, withAlphaMask: 56, largest: 124 } as const;
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, bitFields: 3, alphaBitFields: 6 } as const;
const DEPTHS: Partial<Record<number, readonly number[]>> = {
  [COMPRESSION.none]: [1, 2, 4, 8, 16, 24, 32],
  [COMPRESSION.rle8]: [8],
  [COMPRESSION.rle4]: [4],
  [COMPRESSION.bitFields]: [16, 32],
  [COMPRESSION.alphaBitFields]: [16, 32],
};

function defaultMasks(bits: number): number[] {
  return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, bits === 32 ? 0xff000000 : 0];
}

export function readBmpHeader(name: string, bytes: Uint8Array): BmpHeader {
  const view = viewOf(bytes);
  const word = (offset: number): number => {
    if (offset + 4 > bytes.length) throw cutOff(name, 'the BMP header');
    return view.getUint32(offset, true);
  };
  const size = word(FILE_HEADER);
  if (size !== HEADER_SIZE.os2 && (size < 16 || size > HEADER_SIZE.largest)) {
    throw new FrustaError(`${name}: no BMP header is ${size} bytes long`);
  }
  const isOs2 = size === HEADER_SIZE.os2;
  const [width, height, bits] = isOs2
    ? [word(18) & 0xffff, word(18) >>> 16, word(22) >>> 16]
    : [word(18) | 0, word(22) | 0, word(26) >>> 16];
  checkImageSize(name, width, Math.abs(height));
  const compression = size < HEADER_SIZE.windows ? COMPRESSION.none : word(30);
  if (!DEPTHS[compression]?.includes(bits)) {
    throw new FrustaError(`${name}: BMP of ${bits} bits with compression ${compression} is not read`);
  }

  const hasAlphaMask = compression === COMPRESSION.alphaBitFields || size >= HEADER_SIZE.withAlphaMask;
  const hasMasks = compression >= COMPRESSION.bitFields;
  return {
    width,
    height: Math.abs(height),
    topDown: height < 0,
    bits,
    runLength: compression === COMPRESSION.rle8 || compression === COMPRESSION.rle4,
    masks: hasMasks ? [word(54), word(58), word(62), hasAlphaMask ? word(66) : 0] : defaultMasks(bits),
    palette: bytes.subarray(FILE_HEADER + size, word(10)),
    paletteStep: isOs2 ? 3 : 4,
    pixels: bytes.subarray(word(10)),
  };
}
