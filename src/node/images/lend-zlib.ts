import { inflateSync } from 'node:zlib';
import { lendInflater } from '../../formats/image/native-inflate.ts';

export function lendZlib(): void {
  // With a byte to spare, zlib sees the stream end and asks for no second buffer.
  lendInflater((chunks, size) =>
    inflateSync(Buffer.concat(chunks), { maxOutputLength: size, chunkSize: Math.max(size + 1, 64) }),
  );
}
