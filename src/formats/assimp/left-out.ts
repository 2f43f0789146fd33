// Assimp's glTF has none of a file's cameras and lights, nor most of its kinds of map. They are looked for here, so
// that they do not go unnoticed.
import { viewOf } from '../binary.ts';
import type { Job } from './run-assimp.ts';

const KINDS = [
  'cameras',
  'lights',
  'height maps',
  'gloss maps',
  'specular maps',
  'reflection maps',
  'opacity maps',
] as const;

type Kind = (typeof KINDS)[number];

const CHUNK_HEADER = 6;
const Chunk = { MAIN: 0x4d4d, EDITOR: 0x3d3d, OBJECT: 0x4000, MATERIAL: 0xafff } as const;
const HOLDERS: readonly number[] = Object.values(Chunk);
const KINDS_OF_CHUNKS = new Map<number, Kind>([
  [0x4700, 'cameras'],
  [0x4600, 'lights'],
  [0xa230, 'height maps'],
  [0xa33c, 'gloss maps'],
  [0xa204, 'specular maps'],
  [0xa220, 'reflection maps'],
  [0xa210, 'opacity maps'],
]);

function* kindsInChunks(bytes: Uint8Array, depth = 0): Generator<Kind | undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at + CHUNK_HEADER <= bytes.length; ) {
    const id = view.getUint16(at, true);
    const end = at + Math.max(view.getUint32(at + 2, true), CHUNK_HEADER);
    const body = bytes.subarray(at + CHUNK_HEADER, end);
    const nameLength = id === Chunk.OBJECT ? body.indexOf(0) + 1 : 0;
    if (HOLDERS.includes(id) && depth < HOLDERS.length) yield* kindsInChunks(body.subarray(nameLength), depth + 1);
    else yield KINDS_OF_CHUNKS.get(id);
    at = end;
  }
}

/** The words by which FBX and COLLADA call a node's kind, or the property that a texture is given to. */
const KINDS_OF_WORDS: readonly [RegExp, Kind][] = [
  [/^camera$/i, 'cameras'],
  [/^light$/i, 'lights'],
  [/^(Bump|DisplacementColor|displacement)$/, 'height maps'],
  [/^shininess(Exponent)?$/i, 'gloss maps'],
  [/^specular(Color|Factor)?$/i, 'specular maps'],
  [/^(ReflectionColor|ReflectionFactor|reflective)$/, 'reflection maps'],
  [/^(TransparentColor|TransparencyFactor|transparent)$/, 'opacity maps'],
];

const FBX_PLACES = [
  // A node's kind follows its name, and a connection's property its two ids: in text, and in a binary file.
  /", "(Camera|Light)" \{/,
  /"OP", ?-?\d+, ?-?\d+, ?"(\w{1,20})"/,
  /ModelS.\0\0\0(Camera|Light)/,
  /OPL.{8}L.{8}S.\0\0\0(Bump|(?:Displacement|Specular|Reflection|Transparent)Color|(?:Specular|Reflection|Transparency)Factor|ShininessExponent)/,
];
const COLLADA_PLACES = [/<instance_(camera|light)/, /<(\w{1,20})[^<>]{0,80}>\s{0,200}<texture\s/];

/** A file may be longer than a string can be, so it is searched in slices, which overlap by more than any match. */
const SLICE_BYTES = 8_000_000;
const OVERLAP = 400;

function* kindsAt(places: readonly RegExp[], bytes: Uint8Array): Generator<Kind | undefined> {
  const anyPlace = new RegExp(places.map(({ source }) => source).join('|'), 'gs');
  const decoder = new TextDecoder('latin1');
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    for (const [, ...words] of decoder.decode(bytes.subarray(start, start + SLICE_BYTES + OVERLAP)).matchAll(anyPlace))
      yield KINDS_OF_WORDS.find(([pattern]) => pattern.test(words.join('')))?.[1];
  }
}

const SEARCHES: Record<string, (bytes: Uint8Array) => Iterable<Kind | undefined>> = {
  FBX: (bytes) => kindsAt(FBX_PLACES, bytes),
  COLLADA: (bytes) => kindsAt(COLLADA_PLACES, bytes),
  '3DS': kindsInChunks,
};

export function warningsOfLeftOut({ name, bytes, format }: Job): string[] {
  const found = new Set(SEARCHES[format](bytes));
  const kinds = KINDS.filter((kind) => found.has(kind));
  const words = kinds.join(', ').replace(/, (?!.*,)/, ' and ');
  return words ? [`${name}: its ${words} are left out`] : [];
}
