// glTF to GLB needs no model in between: the JSON is kept as it is, and only the bytes that it points to are moved.
// So nothing is lost, not even an extension that nobody here knows.

import type { GLTF } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import { joinBytes, viewOf } from '../binary.ts';
import { mediaTypeOf, readImage } from '../image/read-image.ts';
import { writePng } from '../image/write-png.ts';
import type { Source } from '../source.ts';
import { parseContainer } from './parse-container.ts';
import { readUri } from './read-uri.ts';

interface Range {
  buffer: number;
  byteOffset?: number;
}

const MESHOPT = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];
/** Frusta reads these in a glTF file, but no other program need. */
const FOREIGN_IMAGES = ['image/bmp', 'image/tga'];

const paddingOf = (length: number, filler = 0): Uint8Array => new Uint8Array(-length & 3).fill(filler);

/** A GLB's own buffer, as it fills. */
class Chunk {
  readonly parts: Uint8Array[] = [];
  length = 0;

  /** Returns where the bytes begin. */
  add(place: string, bytes: Uint8Array): number {
    const start = this.length;
    this.parts.push(bytes, paddingOf(bytes.length));
    this.length += bytes.length + (-bytes.length & 3);
    checkLimit(place, this.length, 'bytes');
    return start;
  }
}

/** Moves the buffers into the chunk, which is buffer 0. Returns the others, which stand in for compressed data. */
async function moveBuffers(source: Source, json: GLTF.IGLTF, chunk: Chunk, own?: Uint8Array): Promise<GLTF.IBuffer[]> {
  const packedOf = ({ extensions }: GLTF.IBufferView): Range | undefined =>
    MESHOPT.map((name) => extensions?.[name] as Range | undefined).find(Boolean);
  const views = json.bufferViews ?? [];
  const stored = new Set(views.map((view) => (packedOf(view) ?? view).buffer));
  const named = new Set(views.map(({ buffer }) => buffer));
  const standIns: GLTF.IBuffer[] = [];
  const places: Required<Range>[] = [];
  for (const [index, buffer] of (json.buffers ?? []).entries()) {
    const place = `${source.name}: buffers[${index}]`;
    const isNeeded = stored.has(index) || (named.has(index) && buffer.uri);
    const bytes = isNeeded && (buffer.uri ? await readUri(source, place, buffer.uri) : own);
    if (bytes) places[index] = { buffer: 0, byteOffset: chunk.add(place, bytes) };
    else if (named.has(index)) places[index] = { buffer: standIns.push(buffer), byteOffset: 0 };
  }
  for (const range of views.flatMap((view): Range[] => [view, packedOf(view) ?? []].flat())) {
    const { buffer, byteOffset } = places[range.buffer];
    Object.assign(range, { buffer, byteOffset: byteOffset + (range.byteOffset ?? 0) });
  }
  return standIns;
}

async function moveImage(source: Source, json: GLTF.IGLTF, chunk: Chunk, index: number): Promise<void> {
  const { uri, ...image } = json.images?.[index] ?? {};
  if (!uri || image.bufferView !== undefined) return;
  const place = `${source.name}: images[${index}]`;
  const file = await readUri(source, place, uri);
  const isForeign = FOREIGN_IMAGES.includes(mediaTypeOf(file) ?? '');
  const bytes = isForeign ? writePng(await readImage({ name: place, bytes: file })) : file;
  const mimeType = mediaTypeOf(bytes) ?? image.mimeType ?? 'application/octet-stream';
  json.bufferViews ??= [];
  const bufferView = json.bufferViews.push({
    buffer: 0,
    byteOffset: chunk.add(place, bytes),
    byteLength: bytes.length,
  });
  json.images?.splice(index, 1, { ...image, mimeType, bufferView: bufferView - 1 });
}

function frame(tag: string, parts: readonly Uint8Array[]): Uint8Array[] {
  const header = joinBytes([new Uint8Array(4), new TextEncoder().encode(tag)]);
  viewOf(header).setUint32(
    0,
    parts.reduce((sum, { length }) => sum + length, 0),
    true,
  );
  return [header, ...parts];
}

/** A glTF file that has been read without an error, as one GLB. An image that is missing keeps its URI. */
export async function repackGlb(source: Source, onWarning: (message: string) => void): Promise<Uint8Array> {
  const container = parseContainer(source);
  const json = container.json as GLTF.IGLTF;
  const chunk = new Chunk();
  const standIns = await moveBuffers(source, json, chunk, container.binary);
  for (const index of (json.images ?? []).keys()) {
    await moveImage(source, json, chunk, index).catch((error) => {
      if (!(error instanceof FrustaError)) throw error;
      onWarning(error.message);
    });
  }
  json.buffers = chunk.length > 0 ? [{ byteLength: chunk.length }, ...standIns] : undefined;

  const text = new TextEncoder().encode(JSON.stringify(json));
  const glb = joinBytes([
    new TextEncoder().encode('glTF\x02\0\0\0\0\0\0\0'),
    ...frame('JSON', [text, paddingOf(text.length, 0x20)]),
    ...(chunk.length > 0 ? frame('BIN\0', chunk.parts) : []),
  ]);
  viewOf(glb).setUint32(8, glb.length, true);
  return glb;
}

/** What a glTF file has that reading it passes over without a word. */
export function unreadParts(source: Source): string[] {
  const json = parseContainer(source).json as GLTF.IGLTF;
  const parts = {
    'its other scenes': (json.scenes?.length ?? 0) > 1,
    'hidden nodes': json.nodes?.some(
      ({ extensions }) => Reflect.get(extensions?.KHR_node_visibility ?? {}, 'visible') === false,
    ),
    extras: [json, json.asset, json.scenes, json.nodes, json.meshes, json.materials]
      .flat()
      .some((part) => part?.extras),
    'its copyright notice': json.asset.copyright,
  };
  return Object.entries(parts).flatMap(([name, isThere]) => (isThere ? name : []));
}
