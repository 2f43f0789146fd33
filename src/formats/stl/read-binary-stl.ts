import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { Model } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { sequence } from '../../geometry/vertices.ts';
import { viewOf } from '../binary.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { tidyColors, UNSET } from '../mesh/tidy-attributes.ts';
import type { Source } from '../source.ts';
import { FACET, FIRST_FACET, HEADER_BYTES } from './layout.ts';

const COLOR_FLAG = 0x8000;
const COLOR_TAG = 'COLOR=';
const FACETS_PER_REPORT = 1 << 16;

function countFacets({ name, bytes }: Source): number {
  if (bytes.length < FIRST_FACET)
    throw new FrustaError(`${name}: byte ${bytes.length}: the file is cut off in its header`);
  const room = (bytes.length - FIRST_FACET) / FACET.bytes;
  // Exporters that stream their output leave the count at 0.
  const count = viewOf(bytes).getUint32(HEADER_BYTES, true) || (Number.isInteger(room) ? room : 0);
  const place = `${name}: byte ${HEADER_BYTES}`;
  checkLimit(place, count, 'triangles');
  checkLimit(place, 3 * count, 'vertices');
  if (count === 0) throw new FrustaError(`${place}: the file has no triangles`);
  if (count <= room) return count;
  throw new FrustaError(
    `${name}: byte ${bytes.length}: the file is cut off after ${Math.floor(room)} of ${count} triangles`,
  );
}

/** Copies a run of facets, and gives the bits that are set in any of their attributes: one pass over the file, not two. */
function readFacets(view: DataView, first: number, end: number, positions: Float32Array): number {
  let usedBits = 0;
  for (let facet = first, at = FIRST_FACET + FACET.bytes * first; facet < end; facet++, at += FACET.bytes) {
    // Written out, because a loop over the three corners is slower.
    const from = at + FACET.vertices;
    const to = 9 * facet;
    positions[to] = view.getFloat32(from, true);
    positions[to + 1] = view.getFloat32(from + 4, true);
    positions[to + 2] = view.getFloat32(from + 8, true);
    positions[to + 3] = view.getFloat32(from + 12, true);
    positions[to + 4] = view.getFloat32(from + 16, true);
    positions[to + 5] = view.getFloat32(from + 20, true);
    positions[to + 6] = view.getFloat32(from + 24, true);
    positions[to + 7] = view.getFloat32(from + 28, true);
    positions[to + 8] = view.getFloat32(from + 32, true);
    usedBits |= view.getUint16(at + FACET.attribute, true);
  }
  return usedBits;
}

/**
 * A facet's spare 16 bits may hold five for each channel. Materialise Magics puts `COLOR=` and a default in the
 * header, red in the low bits, and sets the flag for the default. VisCAM puts blue there, and sets it for a colour.
 */
function readColors(bytes: Uint8Array, count: number, usedBits: number): Float32Array | undefined {
  const view = viewOf(bytes);
  const tag = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES - 4)).indexOf(COLOR_TAG);
  const isMagics = tag >= 0;
  if (!isMagics && !(usedBits & COLOR_FLAG)) return undefined;

  const colors = new Float32Array(4 * count).fill(UNSET);
  for (let facet = 0; facet < count; facet++) {
    const attribute = view.getUint16(FIRST_FACET + FACET.bytes * facet + FACET.attribute, true);
    const hasOwn = isMagics ? attribute < COLOR_FLAG && usedBits > 0 : attribute >= COLOR_FLAG;
    for (let channel = 0; channel < 3; channel++) {
      if (hasOwn) colors[4 * facet + channel] = ((attribute >> (5 * (isMagics ? channel : 2 - channel))) & 31) / 31;
      else if (isMagics) colors[4 * facet + channel] = bytes[tag + COLOR_TAG.length + channel] / 255;
    }
  }
  return tidyColors(colors);
}

export function readBinaryStl(source: Source): Model {
  const count = countFacets(source);
  const mesh: Brep = { positions: new Float32Array(9 * count), corners: sequence(3 * count) };
  let usedBits = 0;
  for (let first = 0; first < count; first += FACETS_PER_REPORT) {
    source.onProgress?.(first / count);
    usedBits |= readFacets(viewOf(source.bytes), first, Math.min(first + FACETS_PER_REPORT, count), mesh.positions);
  }
  const faceColors = readColors(source.bytes, count, usedBits);
  if (faceColors) mesh.faceColors = faceColors;
  const end = FIRST_FACET + FACET.bytes * count;
  const spare = source.bytes.length - end;
  const warnings =
    spare < FACET.bytes ? [] : [`${source.name}: byte ${end}: ${spare} bytes after the last triangle are left out`];
  return { nodes: [plainNode(mesh)], animations: [], warnings };
}
