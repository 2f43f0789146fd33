// PIZ numbers the 16-bit words that occur in a block, takes a Haar wavelet of each channel, and Huffman-codes that.
import { viewOf } from '../../binary.ts';
import type { Block } from './block.ts';
import { decodeHuffman } from './huffman.ts';

const WORDS = 0x10000;

/** Up to this many different words, sums and differences fit 16 bits without wrapping round. */
const MOST_WORDS_UNWRAPPED = 0x4000;

/** Turns the mean at `low` and the difference at `high` back into the two words that they came from. */
type Unmix = (words: Uint16Array, low: number, high: number) => void;

const unmixSigned: Unmix = (words, low, high) => {
  const difference = (words[high] << 16) >> 16;
  words[low] += (difference + 1) >> 1;
  words[high] = words[low] - difference;
};

const unmixWrapped: Unmix = (words, low, high) => {
  const difference = words[high];
  words[high] = words[low] - (difference >> 1);
  words[low] = words[high] + difference - WORDS / 2;
};

/** In place, from the coarsest level to the finest. `stride` words lie between neighbours in a row. */
function undoWavelet(words: Uint16Array, width: number, height: number, stride: number, unmix: Unmix): void {
  const coarsest = (1 << (31 - Math.clz32(Math.min(width, height)))) >> 1;
  for (let gap = coarsest; gap >= 1; gap >>= 1) {
    const [right, down] = [gap * stride, gap * stride * width];
    const [cellsAcross, cellsDown] = [Math.floor(width / (2 * gap)), Math.floor(height / (2 * gap))];
    for (let row = 0; row < cellsDown; row++) {
      let at = 2 * down * row;
      for (let cell = 0; cell < cellsAcross; cell++, at += 2 * right) {
        unmix(words, at, at + down);
        unmix(words, at + right, at + right + down);
        unmix(words, at, at + right);
        unmix(words, at + down, at + down + right);
      }
      // A column or a row that is left over was mixed one way only.
      if (width & gap) unmix(words, at, at + down);
    }
    if (height & gap) {
      for (let cell = 0, at = 2 * down * cellsDown; cell < cellsAcross; cell++, at += 2 * right)
        unmix(words, at, at + right);
    }
  }
}

/** The words whose bits are set in a bitmap that begins at its `firstByte`, in order. Zero always counts. */
function wordsIn(bitmap: Uint8Array, firstByte: number): number[] {
  const words = [0];
  for (let bit = firstByte === 0 ? 1 : 0; bit < 8 * bitmap.length; bit++)
    if (bitmap[bit >> 3] & (1 << (bit & 7))) words.push(8 * firstByte + bit);
  return words;
}

export function unpackPiz({ packed, size, width, height, channels }: Block): Uint8Array {
  const view = viewOf(packed);
  const [firstByte, lastByte] = [view.getUint16(0, true), view.getUint16(2, true)];
  if (lastByte >= WORDS / 8) throw new RangeError("a block's bitmap is too long");
  const bitmapEnd = 4 + Math.max(lastByte - firstByte + 1, 0);
  const occurring = wordsIn(packed.subarray(4, bitmapEnd), firstByte);
  const coded = packed.subarray(bitmapEnd + 4, bitmapEnd + 4 + view.getUint32(bitmapEnd, true));
  const words = decodeHuffman(coded, size / 2);
  const unmix = occurring.length <= MOST_WORDS_UNWRAPPED ? unmixSigned : unmixWrapped;

  const bytes = new Uint8Array(size);
  const samples = viewOf(bytes);
  let wordsBefore = 0;
  for (const channel of channels) {
    const stride = channel.size / 2;
    const rowLength = stride * width;
    const plane = words.subarray(wordsBefore * height, (wordsBefore + rowLength) * height);
    for (let half = 0; half < stride; half++) undoWavelet(plane.subarray(half), width, height, stride, unmix);
    for (let row = 0; row < height; row++) {
      const to = (row * size) / height + 2 * wordsBefore;
      for (let i = 0; i < rowLength; i++) samples.setUint16(to + 2 * i, occurring[plane[row * rowLength + i]], true);
    }
    wordsBefore += rowLength;
  }
  return bytes;
}
