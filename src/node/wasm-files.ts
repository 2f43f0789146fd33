import { readFileSync } from 'node:fs';

/** Stands in for that of src/raster/packed-bytes.ts in the command, whose WebAssembly lies beside it as it is. */
export function unpackBytes(fileName: string): Uint8Array {
  const { buffer, byteOffset, length } = readFileSync(new URL(fileName, import.meta.url));
  return new Uint8Array(buffer, byteOffset, length);
}
