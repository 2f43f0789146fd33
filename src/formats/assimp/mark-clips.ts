// Assimp cannot write a clip that has the name of a node, as Blender's often do, or of another clip. So each clip's
// name gets a mark of its own on the way in, and loses it on the way out.
import { hasTag, offsetsOf } from '../binary.ts';

/** FBX keeps this class with a clip's name: after it in a binary file, and before it in text. */
const CLASS = 'AnimStack';
const PLACES = [`\0\x01${CLASS}`, `"${CLASS}::`];

/** As long as the class, whose place it takes. */
const markOf = (index: number): string => `Clip${String(index % 100_000).padStart(5, '0')}`;

export const unmarked = (name: string): string => name.replace(/Clip\d{5}::/g, '');

export function markFbxClips(file: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(file);
  let count = 0;
  for (const at of offsetsOf(file, CLASS)) {
    if (PLACES.some((text) => hasTag(bytes, at - text.indexOf(CLASS), text)))
      bytes.set(new TextEncoder().encode(markOf(count++)), at);
  }
  return bytes;
}

export function markColladaClips(text: string): string {
  let count = 0;
  return text.replace(
    /<animation(?:_clip)?\s(?:[^<>]*\s)?name\s*=\s*["']/g,
    (opening) => `${opening}${markOf(count++)}::`,
  );
}
