import type { Primitive } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';
import type { Brep } from '../../geometry/brep.ts';
import { sequence } from '../../geometry/vertices.ts';
import { MODE } from './conventions.ts';

function generate(length: number, valueAt: (index: number) => number): Uint32Array {
  const values = new Uint32Array(Math.max(length, 0));
  for (let i = 0; i < values.length; i++) values[i] = valueAt(i);
  return values;
}

function readIndices(place: string, primitive: Primitive, vertexCount: number): Uint32Array {
  const stored = primitive.getIndices()?.getArray();
  if (!stored) return sequence(vertexCount);
  const indices = stored instanceof Uint32Array ? stored : new Uint32Array(stored);
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= vertexCount)
      throw new FrustaError(`${place}: index ${indices[i]} is past its ${vertexCount} vertices`);
  }
  return indices;
}

/** Which of a strip's vertices is at a corner. Every other triangle is turned over, so that all face one way. */
function stripVertex(corner: number): number {
  const triangle = Math.floor(corner / 3);
  const offset = corner % 3;
  return triangle + (triangle & 1 && offset > 0 ? 3 - offset : offset);
}

const fanVertex = (corner: number): number => (corner % 3 === 0 ? 0 : Math.floor(corner / 3) + (corner % 3));

/** Any of the seven modes as separate triangles, lines or points. Vertices left over at the end are dropped. */
export function readTopology(
  place: string,
  primitive: Primitive,
  vertexCount: number,
): Pick<Brep, 'corners' | 'lines' | 'points'> {
  const indices = readIndices(place, primitive, vertexCount);
  const { length } = indices;
  const corners = new Uint32Array(0);
  const chain = (segments: number): Uint32Array => generate(2 * segments, (end) => indices[((end + 1) >> 1) % length]);
  switch (primitive.getMode()) {
    case MODE.points:
      return { corners, points: indices };
    case MODE.lines:
      return { corners, lines: indices.subarray(0, length - (length % 2)) };
    case MODE.lineLoop:
      return { corners, lines: chain(length) };
    case MODE.lineStrip:
      return { corners, lines: chain(length - 1) };
    case MODE.strip:
      return { corners: generate(3 * (length - 2), (corner) => indices[stripVertex(corner)]) };
    case MODE.fan:
      return { corners: generate(3 * (length - 2), (corner) => indices[fanVertex(corner)]) };
    default:
      return { corners: indices.subarray(0, length - (length % 3)) };
  }
}
