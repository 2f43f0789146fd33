import { FrustaError } from '../../base/error.ts';
import { decodeBase64 } from '../binary.ts';
import { asFrustaError, oneLine } from '../messages.ts';
import type { Source } from '../source.ts';

export const isDataUri = (uri: string): boolean => /^data:/i.test(uri);

/** Leaves alone what is not a valid escape, as in `100%.png`. */
function decodePath(uri: string): string {
  const decodeRun = (run: string): string => new TextDecoder().decode(decodeEscapes(run));
  return uri.replaceAll(/(?:%[\da-f]{2})+/gi, decodeRun).replaceAll('\\', '/');
}

function decodeEscapes(text: string): Uint8Array {
  const unescaped = text.replaceAll(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Uint8Array.from(unescaped, (character) => character.charCodeAt(0));
}

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const body = uri.slice(comma + 1);
  if (!/;base64$/i.test(uri.slice(0, comma))) return decodeEscapes(body);
  return decodeBase64(body.includes('%') ? decodeURIComponent(body) : body);
}

/** The bytes behind a data URI or a side file's path. Errors begin with `place`. */
export async function readUri({ readSideFile }: Source, place: string, uri: string): Promise<Uint8Array> {
  if (isDataUri(uri)) {
    try {
      return decodeDataUri(uri);
    } catch {
      throw new FrustaError(`${place}: the data URI is not valid base64`);
    }
  }
  if (/^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(uri))
    throw new FrustaError(`${place}: ${oneLine(uri)} is a URL, and none is fetched`);
  const path = decodePath(uri);
  if (!readSideFile) throw new FrustaError(`${place}: ${oneLine(path)} was not supplied`);
  try {
    return await readSideFile(path);
  } catch (error) {
    throw new FrustaError(`${place}: ${oneLine(asFrustaError(error, `${path} cannot be read`).message)}`, {
      cause: error,
    });
  }
}
