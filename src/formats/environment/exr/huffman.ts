// OpenEXR's Huffman coding of 16-bit words. The code is canonical, with the longest codes the lowest in value.
import { viewOf } from '../../binary.ts';

const HEADER_BYTES = 20;
const LONGEST_CODE = 58;
/** In the table of lengths, those above the longest stand for runs of unused symbols. This one is followed by a count. */
const COUNTED_GAP = 63;
/** Codes up to this long are found in one step. */
const QUICK_BITS = 14;
const LENGTH_BITS = 6;

/** Reads from the top of each byte. Past the end there are zeros. */
class Bits {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = new Uint8Array(bytes.length + 4);
    this.#bytes.set(bytes);
  }

  /** Up to 17. */
  peek(count: number): number {
    const bytes = this.#bytes;
    const at = this.position >>> 3;
    return (((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8)) << (this.position & 7)) >>> (32 - count);
  }

  take(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }
}

/** The symbols that have codes of each length, in order. */
function readSymbols(bits: Bits, first: number, last: number): number[][] {
  const byLength = Array.from({ length: LONGEST_CODE + 1 }, (): number[] => []);
  for (let symbol = first; symbol <= last; ) {
    const length = bits.take(LENGTH_BITS);
    if (length > 0 && length <= LONGEST_CODE) byLength[length].push(symbol);
    if (length === COUNTED_GAP) symbol += bits.take(8) + COUNTED_GAP - LONGEST_CODE + 1;
    else symbol += Math.max(length - LONGEST_CODE, 0) + 1;
  }
  return byLength;
}

class Code {
  readonly #symbols: number[][];
  readonly #lowestCodes: number[] = [];
  /** By the next bits: a symbol, above its code's length. 0 where the code is longer. */
  readonly #quick = new Int32Array(1 << QUICK_BITS);

  constructor(symbols: number[][]) {
    this.#symbols = symbols;
    for (let length = LONGEST_CODE, lowest = 0; length > 0; length--) {
      this.#lowestCodes[length] = lowest;
      const spare = QUICK_BITS - length;
      if (spare >= 0) {
        if (lowest + symbols[length].length > 1 << length) throw new RangeError('a Huffman table has too many codes');
        for (const [i, symbol] of symbols[length].entries())
          this.#quick.fill((symbol << LENGTH_BITS) | length, (lowest + i) << spare, (lowest + i + 1) << spare);
      }
      lowest = (lowest + symbols[length].length) >> 1;
    }
  }

  read(bits: Bits): number {
    let code = bits.peek(QUICK_BITS);
    const entry = this.#quick[code];
    bits.position += entry === 0 ? QUICK_BITS : entry & ((1 << LENGTH_BITS) - 1);
    if (entry !== 0) return entry >> LENGTH_BITS;
    for (let length = QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
      code = 2 * code + bits.take(1);
      const index = code - this.#lowestCodes[length];
      if (index >= 0 && index < this.#symbols[length].length) return this.#symbols[length][index];
    }
    throw new RangeError('a block has bits that are no Huffman code');
  }
}

export function decodeHuffman(bytes: Uint8Array, count: number): Uint16Array {
  const view = viewOf(bytes);
  // The last symbol is no word. It is followed by how often to repeat the one before.
  const [first, repeat, bitCount] = [0, 4, 12].map((offset) => view.getUint32(offset, true));
  if (repeat > 0x10000) throw new RangeError('a Huffman table has too many symbols');
  const bits = new Bits(bytes.subarray(HEADER_BYTES));
  const code = new Code(readSymbols(bits, first, repeat));
  bits.position = 8 * Math.ceil(bits.position / 8);
  const end = Math.min(bits.position + bitCount, 8 * (bytes.length - HEADER_BYTES));

  const words = new Uint16Array(count);
  let filled = 0;
  while (filled < count && bits.position < end) {
    const symbol = code.read(bits);
    if (symbol === repeat) {
      const start = filled;
      filled += bits.take(8);
      words.fill(words[start - 1], start, filled);
    } else words[filled++] = symbol;
  }
  if (filled !== count || bits.position > end) throw new RangeError('the Huffman codes of a block do not fill it');
  return words;
}
