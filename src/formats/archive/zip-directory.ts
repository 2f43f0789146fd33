// The list at the end of a zip, after PKWARE's APPNOTE.TXT. It is read here because fflate's own reader gives no
// way to stop at an entry that unpacks to more than it claims.
import { FrustaError } from '../../base/error.ts';
import { hasTag, viewOf } from '../binary.ts';
import type { Source } from '../source.ts';
import { decodeNarrow } from '../text/decode-text.ts';

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

// Where each record's fields lie.
const END = { tag: 'PK\x05\x06', count: 10, start: 16, length: 22 };
const LOCATOR_64 = { tag: 'PK\x06\x07', end: 8, length: 20 };
const END_64 = { count: 32, start: 48 };
const LISTED = {
  tag: 'PK\x01\x02',
  flags: 8,
  method: 10,
  crc: 16,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  local: 42,
  length: 46,
};
const LOCAL = { tag: 'PK\x03\x04', nameLength: 26, extraLength: 28, length: 30 };

const LONGEST_COMMENT = 0xffff;
/** Stands for a number that is in the extra field of this kind, in 64 bits. */
const TOO_WIDE = 0xffff_ffff;
const WIDE_NUMBERS = 1;
const MOST_ENTRIES = 100_000;

/** Any read past the end throws a `RangeError`. */
function* entriesOf({ name, bytes }: Source): Generator<ZipEntry> {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  const expect = (tag: string, at: number): void => {
    if (!hasTag(bytes, at, tag)) throw new RangeError();
  };

  let end = bytes.length - END.length;
  while (end > Math.max(0, bytes.length - END.length - LONGEST_COMMENT) && !hasTag(bytes, end, END.tag)) end--;
  expect(END.tag, end);
  const locator = end - LOCATOR_64.length;
  const end64 = hasTag(bytes, locator, LOCATOR_64.tag) ? u64(locator + LOCATOR_64.end) : undefined;
  const count = end64 === undefined ? u16(end + END.count) : u64(end64 + END_64.count);
  if (count > MOST_ENTRIES) throw new FrustaError(`${name}: the archive is over the limit of 100,000 files`);

  let at = end64 === undefined ? u32(end + END.start) : u64(end64 + END_64.start);
  for (let index = 0; index < count; index++) {
    expect(LISTED.tag, at);
    const extra = at + LISTED.length + u16(at + LISTED.nameLength);
    const comment = extra + u16(at + LISTED.extraLength);
    let field = extra;
    while (field < comment && u16(field) !== WIDE_NUMBERS) field += 4 + u16(field + 2);
    let widened = 0;
    const [size, packedSize, local] = [LISTED.size, LISTED.packedSize, LISTED.local].map((offset) =>
      u32(at + offset) === TOO_WIDE && field < comment ? u64(field + 4 + 8 * widened++) : u32(at + offset),
    );
    expect(LOCAL.tag, local);
    const start = local + LOCAL.length + u16(local + LOCAL.nameLength) + u16(local + LOCAL.extraLength);
    yield {
      // A legacy code page is garbled here just as in the text of the model that names the file.
      name: decodeNarrow(bytes.subarray(at + LISTED.length, extra)),
      isEncrypted: (u16(at + LISTED.flags) & 1) !== 0,
      method: u16(at + LISTED.method),
      crc: u32(at + LISTED.crc),
      size,
      packed: bytes.subarray(start, start + packedSize),
    };
    at = comment + u16(at + LISTED.commentLength);
  }
}

export function readZipDirectory(source: Source): ZipEntry[] {
  try {
    return [...entriesOf(source)];
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new FrustaError(`${source.name}: the zip archive is cut off or damaged`, { cause });
  }
}
