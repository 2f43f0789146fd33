import { Unzlib } from 'fflate';
import { cutOff } from './faults.ts';
import { inflateNatively } from './native-inflate.ts';

export const MOST_DEFLATE_RATIO = 1032;
const SLICE_BYTES = 32_768;

/** Feeds the stream in slices and stops at `size`, so that one that inflates without end costs one slice's worth. */
export function inflate(name: string, place: string, chunks: readonly Uint8Array[], size: number): Uint8Array {
  const compressedSize = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  if (compressedSize * MOST_DEFLATE_RATIO < size) throw cutOff(name, place);
  const quick = inflateNatively(chunks, size);
  if (quick) return quick;
  const out = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    const wanted = piece.subarray(0, size - filled);
    out.set(wanted, filled);
    filled += wanted.length;
  });
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length && filled < size; start += SLICE_BYTES) {
      stream.push(chunk.subarray(start, start + SLICE_BYTES));
    }
  }
  if (filled < size) stream.push(new Uint8Array(0), true);
  if (filled < size) throw cutOff(name, place);
  return out;
}
