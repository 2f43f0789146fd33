// Left in the JSON, a long data URI would be held twice more: in the file's text, and as a string of its own.
import { decodeBase64, joinBytes, offsetsOf } from '../binary.ts';

const LEAST_CHARACTERS = 1 << 16;
const PIECE_CHARACTERS = 1 << 16;
const MARK = ';base64,';
const QUOTE = 0x22;
/** What stands before the mark, within this many bytes. */
const [OPENING, OPENING_BYTES] = [/[{,]\s*"uri"\s*:\s*"data:[\w/.+-]*$/, 128];

const ascii = new TextDecoder();

/** Nothing, unless it is plain base64 with no escapes and no blanks. */
function decodePlain(text: Uint8Array): Uint8Array | undefined {
  const bytes = new Uint8Array(Math.floor((3 * text.length) / 4));
  let length = 0;
  try {
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS) {
      if (4 * length !== 3 * at) return undefined;
      const piece = decodeBase64(ascii.decode(text.subarray(at, at + PIECE_CHARACTERS)));
      bytes.set(piece, length);
      length += piece.length;
    }
  } catch {
    return undefined;
  }
  return bytes.subarray(0, length);
}

/** A file's JSON with short stand-ins for its long data URIs, and the bytes that each stands for. */
export function takeInlineData(file: Uint8Array): { rest: Uint8Array; inline: Map<string, Uint8Array> } {
  const inline = new Map<string, Uint8Array>();
  const pieces: Uint8Array[] = [];
  let taken = 0;
  for (const mark of offsetsOf(file, MARK)) {
    const start = mark + MARK.length;
    const opening = OPENING.exec(ascii.decode(file.subarray(Math.max(mark - OPENING_BYTES, taken), mark)))?.[0];
    const end = opening ? file.indexOf(QUOTE, start) : -1;
    const bytes = end - start >= LEAST_CHARACTERS && decodePlain(file.subarray(start, end));
    if (!opening || !bytes) continue;
    // No sound URI can be taken for it, as base64 has no such sign.
    const standIn = `#${inline.size}`;
    inline.set(`${opening.slice(opening.lastIndexOf('"') + 1)}${MARK}${standIn}`, bytes);
    pieces.push(file.subarray(taken, start), new TextEncoder().encode(standIn));
    taken = end;
  }
  return { rest: taken > 0 ? joinBytes([...pieces, file.subarray(taken)]) : file, inline };
}
