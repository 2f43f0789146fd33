// Assimp's own scene as JSON. It is slow to make and keeps six digits, so it serves only where its glTF is wrong.
import { decodeText } from '../text/decode-text.ts';

interface DumpedNode {
  name: string;
  meshes?: number[];
  children?: DumpedNode[];
}

export type Keys = [ticks: number, value: number[]][];

export interface Dump {
  rootnode: DumpedNode;
  meshes: { bones?: { name: string; offsetmatrix: number[] }[] }[];
  animations?: {
    name: string;
    channels: { name: string; positionkeys?: Keys; rotationkeys?: Keys; scalingkeys?: Keys }[];
  }[];
}

/** Assimp escapes apostrophes, which JSON does not allow, and leaves control characters, which it does not either. */
export const parseDump = (bytes: Uint8Array): Dump =>
  JSON.parse(
    decodeText(bytes)
      .replace(/\\(.)/g, (pair, character) => (character === "'" ? character : pair))
      .replace(/\p{Cc}/gu, ' '),
  );
