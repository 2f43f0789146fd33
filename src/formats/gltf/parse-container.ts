import { FrustaError } from '../../base/error.ts';
import { hasTag, viewOf } from '../binary.ts';
import { cutOff } from '../image/faults.ts';
import { asFrustaError } from '../messages.ts';
import type { Source } from '../source.ts';
import { blameCodePage } from '../text/code-pages.ts';
import { decodeText } from '../text/decode-text.ts';
import { takeInlineData } from './inline-data.ts';

export interface Container {
  json: unknown;
  /** A GLB's own buffer. */
  binary?: Uint8Array;
  /** The bytes behind long data URIs, by the stand-ins that `json` has for them. */
  inline?: ReadonlyMap<string, Uint8Array>;
}

const GLB_HEADER = 12;
const CHUNK_HEADER = 8;

function parseJson(name: string, bytes: Uint8Array): unknown {
  const text = decodeText(bytes, name);
  try {
    return JSON.parse(text);
  } catch (error) {
    const encoding = blameCodePage(text);
    if (encoding) throw new FrustaError(`${name}: ${encoding}`);
    throw asFrustaError(error, `${name}: the glTF's JSON is cut off or malformed`);
  }
}

function parseGlb(name: string, bytes: Uint8Array): Container {
  if (bytes.length < GLB_HEADER + CHUNK_HEADER) throw cutOff(name, 'the GLB header');
  const view = viewOf(bytes);
  const version = view.getUint32(4, true);
  if (version !== 2) throw new FrustaError(`${name}: GLB version ${version} is not read, only 2`);
  if (!hasTag(bytes, GLB_HEADER + 4, 'JSON')) throw new FrustaError(`${name}: the GLB's first chunk is not JSON`);
  const chunkAt = (offset: number): Uint8Array => {
    const end = offset + CHUNK_HEADER + view.getUint32(offset, true);
    if (end > bytes.length)
      throw cutOff(name, `the chunk at byte ${offset}, which needs ${end} bytes of ${bytes.length}`);
    return bytes.subarray(offset + CHUNK_HEADER, end);
  };
  const text = chunkAt(GLB_HEADER);
  const next = GLB_HEADER + CHUNK_HEADER + text.length;
  return { json: parseJson(name, text), binary: hasTag(bytes, next + 4, 'BIN\0') ? chunkAt(next) : undefined };
}

function parseAroundInline(name: string, bytes: Uint8Array): Container {
  const { rest, inline } = takeInlineData(bytes);
  try {
    return { json: parseJson(name, rest), inline };
  } catch {
    // A fault's position must be one in the file.
    return { json: parseJson(name, bytes) };
  }
}

/** Splits a GLB into its chunks, or takes the whole file as JSON. */
export function parseContainer({ name, bytes }: Source, { takesInline = false } = {}): Container {
  if (hasTag(bytes, 0, 'glTF')) return parseGlb(name, bytes);
  return takesInline ? parseAroundInline(name, bytes) : { json: parseJson(name, bytes) };
}
