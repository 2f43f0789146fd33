// Assimp's glTF has none of a file's cameras and lights. They are looked for here, so that they do not go unnoticed.
import { offsetsOf, viewOf } from '../binary.ts';
import type { Job } from './run-assimp.ts';

type Kind = 'Camera' | 'Light';

const CHUNK_HEADER = 6;
const Chunk = { MAIN: 0x4d4d, EDITOR: 0x3d3d, OBJECT: 0x4000, Light: 0x4600, Camera: 0x4700 } as const;

const holdsText = (bytes: Uint8Array, text: string): boolean => !offsetsOf(bytes, text).next().done;

/** Whether the chunks that fill `bytes` lead down this path. */
function holdsChunk(bytes: Uint8Array, [wanted, ...inner]: readonly number[]): boolean {
  if (wanted === undefined) return true;
  const view = viewOf(bytes);
  for (let at = 0; at + CHUNK_HEADER <= bytes.length; ) {
    const end = at + Math.max(view.getUint32(at + 2, true), CHUNK_HEADER);
    const body = bytes.subarray(at + CHUNK_HEADER, end);
    const nameLength = wanted === Chunk.OBJECT ? body.indexOf(0) + 1 : 0;
    if (view.getUint16(at, true) === wanted && holdsChunk(body.subarray(nameLength), inner)) return true;
    at = end;
  }
  return false;
}

const HOLDS: Record<string, (bytes: Uint8Array, kind: Kind) => boolean> = {
  // A node's kind follows its name, in a binary file with its length.
  FBX: (bytes, kind) =>
    holdsText(bytes, `ModelS${String.fromCharCode(kind.length)}\0\0\0${kind}`) || holdsText(bytes, `", "${kind}" {`),
  COLLADA: (bytes, kind) => holdsText(bytes, `<instance_${kind.toLowerCase()}`),
  '3DS': (bytes, kind) => holdsChunk(bytes, [Chunk.MAIN, Chunk.EDITOR, Chunk.OBJECT, Chunk[kind]]),
};

export function warningsOfLeftOut({ name, bytes, format }: Job): string[] {
  const kinds = (['Camera', 'Light'] as const).filter((kind) => HOLDS[format](bytes, kind));
  const words = kinds.map((kind) => `${kind.toLowerCase()}s`).join(' and ');
  return words ? [`${name}: its ${words} are left out`] : [];
}
