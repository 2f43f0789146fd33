import { viewOf } from '../binary.ts';

const HEADER_BYTES = 18;
const PACKED = 8;
const KINDS = [undefined, 'indexed', 'color', 'grey'] as const;
const DEPTHS = { indexed: [8, 16], color: [15, 16, 24, 32], grey: [8, 16] };

export interface TgaHeader {
  kind: keyof typeof DEPTHS;
  width: number;
  height: number;
  bits: number;
  isPacked: boolean;
  isTopDown: boolean;
  isMirrored: boolean;
  hasAlphaBits: boolean;
  /** The pixels follow the palette, which an image may have without using it. */
  paletteStart: number;
  firstEntry: number;
  entries: number;
  entryBits: number;
}

/** TGA has no signature: a file is one if its header makes sense. */
export function readTgaHeader(bytes: Uint8Array): TgaHeader | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const [idLength, hasPalette, type] = bytes;
  const [kind, entryBits, bits, flags] = [KINDS[type & ~PACKED], bytes[7], bytes[16], bytes[17]];
  if (!kind || hasPalette > 1 || !DEPTHS[kind].includes(bits)) return undefined;
  if (kind === 'indexed' && !(hasPalette && [8, ...DEPTHS.color].includes(entryBits))) return undefined;
  const word = (offset: number): number => viewOf(bytes).getUint16(offset, true);
  return {
    kind,
    width: word(12),
    height: word(14),
    bits,
    isPacked: (type & PACKED) > 0,
    isTopDown: (flags & 32) > 0,
    isMirrored: (flags & 16) > 0,
    hasAlphaBits: (flags & 15) > 0,
    paletteStart: HEADER_BYTES + idLength,
    firstEntry: word(3),
    entries: hasPalette * word(5),
    entryBits,
  };
}
