import { FrustaError } from '../../base/error.ts';
import { decodeBase64 } from '../binary.ts';
import { candidatePaths } from '../mesh/side-files.ts';
import { asFrustaError, oneLine } from '../messages.ts';
import type { Source } from '../source.ts';
import { decodeNarrow } from '../text/decode-text.ts';

export const isDataUri = (uri: string): boolean => /^data:/i.test(uri);

/** Leaves alone what is not a valid escape, as in `100%.png`. */
function decodePath(uri: string): string {
  const decodeRun = (run: string): string => decodeNarrow(decodeEscapes(run));
  return uri.replaceAll(/(?:%[\da-f]{2})+/gi, decodeRun);
}

function decodeEscapes(text: string): Uint8Array {
  const unescaped = text.replaceAll(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Uint8Array.from(unescaped, (character) => character.charCodeAt(0));
}

const PIECE_CHARACTERS = 1 << 16;

/** Decoded whole, a buffer would be held once more, as text. */
function decodeInPieces(base64: string): Uint8Array {
  const dense = base64.replace(/[\t\n\f\r ]+/g, '');
  const bytes = new Uint8Array(Math.floor((3 * dense.length) / 4));
  let length = 0;
  for (let at = 0; at < dense.length; at += PIECE_CHARACTERS) {
    const piece = decodeBase64(dense.slice(at, at + PIECE_CHARACTERS));
    bytes.set(piece, length);
    length += piece.length;
  }
  return bytes.subarray(0, length);
}

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const body = uri.slice(comma + 1);
  if (!/;base64$/i.test(uri.slice(0, comma))) return decodeEscapes(body);
  return decodeInPieces(body.includes('%') ? decodeURIComponent(body) : body);
}

/** The file as it is named, or else wherever it has gone. If it is nowhere, the error is that of the first try. */
async function findFile({ name, readSideFile }: Source, written: string): Promise<Uint8Array> {
  const path = written.replaceAll('\\', '/');
  if (!readSideFile) throw new FrustaError(`${name}: ${oneLine(path)} was not supplied`);
  const isAuthorsOwn = /^(?:file|[a-z]):/i.test(path);
  const failures: unknown[] = [];
  for (const candidate of new Set([...(isAuthorsOwn ? [] : [path]), ...candidatePaths(written)])) {
    try {
      return await readSideFile(candidate);
    } catch (error) {
      failures.push(error);
    }
  }
  const [cause] = failures;
  const reason = oneLine(asFrustaError(cause, `${path} cannot be read`).message);
  throw new FrustaError(`${name}: ${reason.includes(oneLine(path)) ? '' : `${oneLine(path)}: `}${reason}`, { cause });
}

/** The bytes behind a data URI or a side file's path. An error names the side file, or else `place`. */
export async function readUri(source: Source, place: string, uri: string): Promise<Uint8Array> {
  if (isDataUri(uri)) {
    try {
      return decodeDataUri(uri);
    } catch {
      throw new FrustaError(`${place}: the data URI is not valid base64`);
    }
  }
  if (/^(?!file:)(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(uri))
    throw new FrustaError(`${place}: ${oneLine(uri)} is a URL, and none is fetched`);
  return findFile(source, decodePath(uri));
}
