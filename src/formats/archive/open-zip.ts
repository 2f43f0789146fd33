import { Inflate } from 'fflate';
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import { crc32 } from '../crc32.ts';
import { resolvePath } from '../file-set.ts';
import { oneLine } from '../messages.ts';
import type { Source } from '../source.ts';
import { readZipDirectory, type ZipEntry } from './zip-directory.ts';

/** For each path, what unpacks that file. Nothing is ever written to a disk. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

const STORED = 0;
const DEFLATED = 8;
/** A slice swells a thousandfold at most, so an entry that lies about its size is caught within 64 MB. */
const SLICE_BYTES = 1 << 16;

/** Gives nothing if the stream is broken, or holds more than `size` bytes. */
function inflate({ packed, size }: ZipEntry): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE_BYTES)
      stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
    return bytes.subarray(0, filled);
  } catch {
    return undefined;
  }
}

function unpack(archiveName: string, entry: ZipEntry): Uint8Array {
  const refuse = (cause: string): FrustaError => new FrustaError(`${archiveName}: ${oneLine(entry.name)} ${cause}`);
  if (entry.isEncrypted) throw refuse('needs a password: unpack the archive first');
  if (entry.method !== STORED && entry.method !== DEFLATED)
    throw refuse(`is packed by method ${entry.method}, and only Deflate is read: unpack the archive first`);
  const bytes = entry.method === STORED ? entry.packed.slice() : inflate(entry);
  if (bytes?.length === entry.size && crc32(bytes) === entry.crc) return bytes;
  throw refuse('is damaged: it does not unpack to what the archive says');
}

/** Refuses an archive that claims too much, before anything is unpacked. */
export function openZip(source: Source): Archive {
  const entries = readZipDirectory(source).filter(({ name }) => !name.endsWith('/'));
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  checkLimit(`${source.name}: unpacked`, total, 'bytes');
  const pathOf = ({ name }: ZipEntry): string => resolvePath('', name.replaceAll('\\', '/'));
  return new Map(entries.map((entry) => [pathOf(entry), () => unpack(source.name, entry)]));
}
