import { FrustaError } from '../../base/error.ts';
import { joinBytes } from '../binary.ts';
import { WINDOWS_1252 } from './code-pages.ts';
import { isMostlyUtf8, nextStray } from './utf8.ts';

/** The longest string that every JavaScript engine can hold. */
const LONGEST_TEXT = 0x1fff_ffe8;
const CHUNK_BYTES = 1 << 24;
const CTRL_Z = 0x1a;
const STRING_OR_WIDE_BLANK = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\u00a0\u202f\ufeff]/g;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Without a byte-order mark, UTF-16 shows by the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const units = Math.min(bytes.length >> 1, 64);
  let little = 0;
  let big = 0;
  for (let i = 0; i < 2 * units; i += 2) {
    if (bytes[i] && !bytes[i + 1]) little++;
    if (!bytes[i] && bytes[i + 1]) big++;
  }
  if (little > units / 2) return 'utf-16le';
  return big > units / 2 ? 'utf-16be' : undefined;
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    chunks.push(new TextEncoder().encode(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true })));
  }
  return joinBytes(chunks);
}

/** A text file with one byte for each ASCII character, without its byte-order mark or padding. Only UTF-16 is copied. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  const narrow = order ? transcode(bytes, order) : bytes;
  let start = 0;
  while (narrow[start] === 0xef && narrow[start + 1] === 0xbb && narrow[start + 2] === 0xbf) start += 3;
  let end = narrow.length;
  while (end > start && (narrow[end - 1] === 0 || narrow[end - 1] === CTRL_Z)) end--;
  // A plain view even of a subclass, so that the scanner's loops see one kind of array.
  return new Uint8Array(narrow.buffer, narrow.byteOffset + start, end - start);
}

const fromWindows1252 = (byte: number): string => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);

/** UTF-8 that has been edited or cut by something that did not know it: only the strays are taken as Windows-1252. */
function decodeAroundStrays(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    const stray = nextStray(bytes, at);
    text += utf8.decode(bytes.subarray(at, stray));
    if (stray < bytes.length) text += fromWindows1252(bytes[stray]);
    at = stray + 1;
  }
  return text;
}

/** Decodes part of a `narrowText`: as UTF-8 if it is mostly that, or else as Windows-1252. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    if (isMostlyUtf8(bytes)) return decodeAroundStrays(bytes);
    const latin = new TextDecoder('windows-1252').decode(bytes);
    return latin.replace(/[\x80-\x9f]/g, (character) => fromWindows1252(character.charCodeAt(0)));
  }
}

/**
 * A whole text file as a string, from UTF-8, UTF-16 or Windows-1252.
 * Lines end in `\n`, and no-break spaces outside double quotes become spaces.
 */
export function decodeText(bytes: Uint8Array, name = 'the file'): string {
  const narrow = narrowText(bytes);
  if (narrow.length > LONGEST_TEXT) throw new FrustaError(`${name}: over the limit of 512 MB for this kind of text`);
  const text = decodeNarrow(narrow).replace(/\r\n?/g, '\n');
  if (!/[\u00a0\u202f\ufeff]/.test(text)) return text;
  return text.replace(STRING_OR_WIDE_BLANK, (match) => (match[0] === '"' ? match : ' '));
}

/** The first line on which `decodeText` has to fall back on Windows-1252, if there is one. */
export function firstLegacyLine(bytes: Uint8Array): number | undefined {
  const narrow = narrowText(bytes);
  const stray = nextStray(narrow);
  return stray < narrow.length ? utf8.decode(narrow.subarray(0, stray)).split(/\r\n?|\n/).length : undefined;
}

/** Whether a file begins as text does: with next to no control characters. */
export function looksLikeText(bytes: Uint8Array): boolean {
  const isWhole = bytes.length <= 1024;
  const head = narrowText(bytes.subarray(0, 1024));
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 32)).length;
  return controls <= head.length / 100 && (isWhole || head.length > 100);
}
