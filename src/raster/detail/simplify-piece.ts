// Edge collapses by quadric error, from meshoptimizer. No vertex moves, and none on a border is removed.
import type { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { flipSlivers } from './flip-slivers.ts';
import type { Patch } from './patch.ts';
import type { Column, Piece } from './piece.ts';

export type Simplifier = typeof MeshoptSimplifier;

/** As meshoptimizer numbers them. */
const Lock = { PLACE: 1, SEAM: 2 } as const;

/**
 * A piece keeps a quarter of its faces, so that all levels together take a third of the mesh's memory. Where that
 * would stray by more than a share of a face's size, it keeps up to half, or no near view could use the result.
 */
const [SMOOTH_SHARE, ROUGH_SHARE, SMOOTH_ERROR] = [1 / 4, 1 / 2, 0.25];

/** The simplifier multiplies the change of an attribute by the size of the faces around it, and by these. */
const WEIGHTS: Partial<Record<Column['name'], number[]>> = {
  normals: [0.5, 0.5, 0.5],
  colors: [1, 1, 1, 1],
  tangents: [0, 0, 0, 1],
};
/** The faces around a vertex that is left are about this many of the old edges across. */
const EDGES_ACROSS = 3;
/**
 * Faces that grow count as an error of this share of their size, even in a plane: light that is summed at the
 * vertices, and flat shading, would show them.
 */
const ERROR_PER_SIZE = 0.15;

const isUv = ({ name }: Column): boolean => name === 'uvs' || name === 'uvs2';

function scatter(place: number): number {
  const product = Math.imul(place + 1, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b);
}

/** The rim is held too, since another mesh may meet it there. Around any other vertex, edges in and out cancel. */
function markRim({ indices, places, vertexCount }: Piece, marks: Uint8Array): void {
  const balances = new Int32Array(vertexCount);
  for (let i = 0; i < indices.length; i += 3) {
    const a = places[indices[i]];
    const b = places[indices[i + 1]];
    const c = places[indices[i + 2]];
    balances[a] += scatter(b) - scatter(c);
    balances[b] += scatter(c) - scatter(a);
    balances[c] += scatter(a) - scatter(b);
  }
  for (let place = 0; place < vertexCount; place++) if (balances[place] !== 0) marks[place] = Lock.PLACE;
}

function locksOf(piece: Piece, neighbours: readonly Patch[]): Uint8Array {
  const { places, vertexCount } = piece;
  const locks = new Uint8Array(vertexCount);
  for (const neighbour of neighbours) piece.markShared(neighbour, locks);
  markRim(piece, locks);
  // A hard edge may be smoothed away at a price, but across a seam in a texture lies another part of the picture.
  for (const { offset, size } of piece.columns.filter(isUv)) {
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (!piece.agree(vertex, places[vertex], offset, size)) locks[places[vertex]] |= Lock.SEAM;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) locks[vertex] = locks[places[vertex]];
  return locks;
}

/** With these, the error is about as far as the texture slides over the surface, whatever its scale. */
function uvWeights({ indices, values, stride }: Piece, { offset }: Column): number[] {
  let length = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const from = stride * indices[i] + offset;
    const to = stride * indices[i + 1] + offset;
    length += Math.abs(values[from] - values[to]) + Math.abs(values[from + 1] - values[to + 1]);
  }
  const weight = Math.fround(indices.length / 3 / (EDGES_ACROSS * length));
  return Array(2).fill(Number.isFinite(weight) ? weight : 1);
}

/** The area of the face that a point of the surface lies in, on average. */
function usualArea(positions: Float32Array, indices: Uint32Array): number {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    let squared = 0;
    for (let axis = 0, next = 2; axis < 3; next = axis++) {
      const minor =
        (positions[b + axis] - positions[a + axis]) * (positions[c + next] - positions[a + next]) -
        (positions[b + next] - positions[a + next]) * (positions[c + axis] - positions[a + axis]);
      squared += minor * minor;
    }
    sum += Math.sqrt(squared);
    squares += squared;
  }
  return sum > 0 ? squares / sum / 2 : 0;
}

export interface Simplified {
  indices: Uint32Array;
  /** How far they stray from the piece, in the mesh's units. */
  error: number;
  /** No error below this does justice to the size of the faces. */
  leastError: number;
}

/** `neighbours` are the clusters outside the piece that may touch it. */
export function simplifyPiece(simplifier: Simplifier, piece: Piece, neighbours: readonly Patch[]): Simplified {
  const { positions, values, stride, vertexCount } = piece;
  const weights = piece.columns.flatMap((column) =>
    isUv(column) ? uvWeights(piece, column) : (WEIGHTS[column.name] ?? Array(column.size).fill(0)),
  );
  const locks = locksOf(piece, neighbours);
  const keep = (share: number, mostError: number): [Uint32Array, number] =>
    simplifier.simplifyWithAttributes(
      piece.indices,
      positions.subarray(0, 3 * vertexCount),
      3,
      values.subarray(0, stride * vertexCount),
      stride,
      weights,
      locks,
      3 * Math.floor((share * piece.indices.length) / 3),
      mostError,
      ['ErrorAbsolute', 'Permissive', 'PreserveFolds', 'RegularizeLight'],
    );
  const area = usualArea(positions, piece.indices);
  let [indices, error] = keep(SMOOTH_SHARE, SMOOTH_ERROR * Math.sqrt(area));
  if (indices.length > ROUGH_SHARE * piece.indices.length) [indices, error] = keep(ROUGH_SHARE, Infinity);
  if (!piece.columns.some(({ name }) => name === 'normals')) flipSlivers(positions, indices, error);
  const growth = usualArea(positions, indices) - area;
  return { indices, error, leastError: ERROR_PER_SIZE * Math.sqrt(Math.max(growth, 0)) };
}
