import { FrustaError } from '../base/error.ts';
import { checkLimit } from '../base/limits.ts';
import type { Model } from '../description/model.ts';
import { hasTag } from './binary.ts';
import { ENDINGS, endingOf, MODEL_ENDINGS } from './endings.ts';
import { mendModel } from './mend/mend-model.ts';
import { isProgramFile } from './scene/program-file.ts';
import type { ModelReader, Source } from './source.ts';
import { hasBinaryLength } from './stl/layout.ts';
import { decodeText, looksLikeText, narrowText } from './text/decode-text.ts';

interface Format {
  endings: readonly string[];
  /** How a file of this format begins, once its comments are gone. */
  opening?: RegExp;
  load: () => Promise<ModelReader>;
}

const GLTF: Format = {
  endings: ENDINGS.gltf,
  opening: /^glTF/,
  load: async () => (await import('./gltf/read-gltf.ts')).readGltf,
};

const STL: Format = {
  endings: ENDINGS.stl,
  opening: /^(?:solid|facet)\b.*\b(?:normal|endsolid)\b/is,
  load: async () => (await import('./stl/read-stl.ts')).readStl,
};

/** A 3MF file is a zip too, and only its contents tell. */
const ARCHIVE: Format = {
  endings: [...ENDINGS.threeMf, ...ENDINGS.zip],
  async load() {
    const { readArchive } = await import('./archive/read-archive.ts');
    return (source) => readArchive(source, readUnmended);
  },
};

const THREE_DS: Format = {
  endings: ENDINGS.threeDs,
  load: async () => (await import('./assimp/read-with-assimp.ts')).read3ds,
};

/** The loosest openings come last. */
const FORMATS: readonly Format[] = [
  GLTF,
  ARCHIVE,
  THREE_DS,
  {
    endings: ENDINGS.fbx,
    opening: /^(?:Kaydara FBX|; ?FBX|(?:;.*\n)*FBXHeaderExtension:)/,
    load: async () => (await import('./assimp/read-with-assimp.ts')).readFbx,
  },
  {
    endings: ENDINGS.collada,
    opening: /^(?=<).*<COLLADA[\s>]/s,
    load: async () => (await import('./assimp/read-with-assimp.ts')).readCollada,
  },
  {
    endings: ENDINGS.step,
    opening: /^ISO-10303-21\s*;/,
    load: async () => (await import('./cad/read-cad.ts')).readStep,
  },
  {
    endings: ENDINGS.iges,
    opening: /^.*S ?0*1 ?\n(?:.*\n)*?.*G ?0*1 ?\n/,
    load: async () => (await import('./cad/read-cad.ts')).readIges,
  },
  STL,
  {
    endings: ENDINGS.ply,
    opening: /^ply\s/i,
    load: async () => (await import('./ply/read-ply.ts')).readPly,
  },
  {
    endings: ENDINGS.off,
    opening: /^(?:ST)?[CN]{0,2}4?n?OFF[\s\d]/i,
    load: async () => (await import('./off/read-off.ts')).readOff,
  },
  {
    endings: ENDINGS.brepXml,
    opening: /^(?=<).*<brep[\s>]/is,
    load: async () => (await import('./brep-xml/read-brep-xml.ts')).readBrepXml,
  },
  {
    endings: ENDINGS.triangleList,
    opening: /^\d+ *\n1(?: +\S+){3} *\n/,
    load: async () => (await import('./triangle-list/read-triangle-list.ts')).readTriangleList,
  },
  {
    endings: ENDINGS.obj,
    opening: /^(?:v +[-+.\d]|mtllib )/im,
    load: async () => (await import('./obj/read-obj.ts')).readObj,
  },
];

/** What people have in hand when they think that they have a model. */
const IMPOSTORS: readonly (readonly [opening: RegExp, cause: string])[] = [
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the model: run "git lfs pull"'],
  [/^<(?:!doctype )?html/i, 'this is a web page, not a model: download the raw file'],
  [/^(?:\p{Cc}‹|7z¼|Rar!)/u, 'this is a compressed archive, and not a zip: unpack it first'],
  [/^(?:‰PNG|ÿØÿ|GIF8)/, 'this is an image, not a model'],
  [/^BLENDER[-_]/, 'Blender files are not supported: export the model as glTF'],
  [/^newmtl /, 'this is a material library: open the OBJ file that names it'],
];

const OPENING_BYTES = 16_384;

/** The first lines, without comments, indents or blank lines. */
function openingOf(bytes: Uint8Array): string {
  const text = decodeText(bytes.subarray(0, OPENING_BYTES)).replace(/[^\S\n]+/g, ' ');
  return text
    .replace(/(?:#|(?<!:)\/\/).*/g, '')
    .replace(/\n\s+/g, '\n')
    .trimStart();
}

/** Told at a glance, which spares decoding its opening as text. */
const isGlb = (bytes: Uint8Array): boolean => hasTag(bytes, 0, 'glTF\x02\0\0\0');

const isZip = (bytes: Uint8Array): boolean => hasTag(bytes, 0, 'PK\x03\x04') || hasTag(bytes, 0, 'PK\x05\x06');

/** The main chunk, and in it the version's chunk or the editor's. */
const is3ds = (bytes: Uint8Array): boolean =>
  hasTag(bytes, 0, 'MM') && (hasTag(bytes, 6, '\x02\0\x0a\0\0\0') || hasTag(bytes, 6, '=='));

const isJson = (bytes: Uint8Array): boolean => !isGlb(bytes) && openingOf(bytes)[0] === '{' && looksLikeText(bytes);

/** Whether JSON has the key that glTF demands. It may come anywhere, even after many megabytes of buffers. */
function hasAssetKey(bytes: Uint8Array): boolean {
  const text = narrowText(bytes);
  const [quoteMark, backslash] = new TextEncoder().encode('"\\');
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    // Brackets differ from braces by one bit.
    const bracket = text[at] | 0x20;
    if (bracket === 0x7b) depth++;
    if (bracket === 0x7d) depth--;
    if (text[at] !== quoteMark) continue;
    if (depth === 1 && /^"asset"\s*:/.test(String.fromCharCode(...text.subarray(at, at + 32)))) return true;
    for (at++; at < text.length && text[at] !== quoteMark; at++) if (text[at] === backslash) at++;
  }
  return false;
}

/** Whether a file is for the scene reader: JSON that is not glTF, or a `.json` file that is no model either. */
export function isSceneFile({ name, bytes }: Source): boolean {
  if (isProgramFile(name)) return true;
  const ending = endingOf(name);
  if (isJson(bytes)) return !GLTF.endings.includes(ending) && !hasAssetKey(bytes);
  return ending === '.json' && !formatByContent(bytes);
}

function formatByContent(bytes: Uint8Array): Format | undefined {
  if (isGlb(bytes)) return GLTF;
  if (hasBinaryLength(bytes)) return STL;
  if (isZip(bytes)) return ARCHIVE;
  if (is3ds(bytes)) return THREE_DS;
  const text = openingOf(bytes);
  return FORMATS.find(({ opening }) => opening?.test(text));
}

function formatOf(source: Source): Format {
  const { name, bytes } = source;
  const refuse = (cause: string): FrustaError => new FrustaError(`${name}: ${cause}`);
  if (bytes.length === 0) throw refuse('the file is empty');
  if (isJson(bytes)) {
    if (isSceneFile(source)) throw refuse('this is JSON but not glTF, as it has no "asset"');
    return GLTF;
  }
  const byContent = formatByContent(bytes);
  if (byContent) return byContent;
  const text = openingOf(bytes);
  for (const [opening, cause] of IMPOSTORS) if (opening.test(text)) throw refuse(cause);
  const byName = FORMATS.find(({ endings }) => endings.includes(endingOf(name)));
  if (byName) return byName;
  throw refuse(`not a model in a known format (${MODEL_ENDINGS.join(', ')})`);
}

async function readUnmended(source: Source): Promise<Model> {
  checkLimit(source.name, source.bytes.length, 'bytes');
  const read = await formatOf(source).load();
  return read(source);
}

/** Reads a model file of any supported format, told by its content and then by its name. */
export async function readModel(source: Source): Promise<Model> {
  const model = mendModel(await readUnmended(source));
  source.onProgress?.(1);
  return model;
}
