// Three vertices in a row along a held border can end up as one face, which stands on edge where the surface curves.
// In a mesh without normals it would be lit as a dark speck. Flipping its long edge lays it into its neighbour.
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';

/** A sliver's height is at most this share of its long edge. */
const THINNESS = 0.1;
/** One that is turned less than this from its neighbour does not show. */
const LEAST_COSINE = 0.9;
/** Slivers may lean on each other. */
const MOST_ROUNDS = 4;

const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
const normalOf = (a: Vec3, b: Vec3, c: Vec3): Vec3 => vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));

/** Whether the face's third vertex lies just beside the edge that begins at this corner. */
function isLongEdge(positions: Float32Array, indices: Uint32Array, corner: number, mostHeight: number): boolean {
  const a = 3 * indices[corner];
  const b = 3 * indices[nextCorner(corner)];
  const c = 3 * indices[nextCorner(nextCorner(corner))];
  let [edge, side, along] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const toB = positions[b + axis] - positions[a + axis];
    const toC = positions[c + axis] - positions[a + axis];
    edge += toB * toB;
    side += toC * toC;
    along += toB * toC;
  }
  const heightSquared = side - (along * along) / edge;
  return along > 0 && along < edge && heightSquared <= Math.min(THINNESS * THINNESS * edge, mostHeight * mostHeight);
}

/** Returns whether it was flipped. An edge on a border or a seam has no twin, and stays. */
function flip(positions: Float32Array, indices: Uint32Array, corner: number): boolean {
  const [a, b, c] = [indices[corner], indices[nextCorner(corner)], indices[nextCorner(nextCorner(corner))]];
  let twin = indices.indexOf(b);
  while (twin >= 0 && indices[nextCorner(twin)] !== a) twin = indices.indexOf(b, twin + 1);
  if (twin < 0) return false;
  const d = indices[nextCorner(nextCorner(twin))];
  const [atA, atB, atC, atD] = [a, b, c, d].map((vertex) => vec3.at(positions, vertex));
  const [own, other] = [normalOf(atA, atB, atC), normalOf(atB, atA, atD)];
  const isAligned = vec3.dot(own, other) > LEAST_COSINE * vec3.length(own) * vec3.length(other);
  if (c === d || isAligned) return false;
  indices[nextCorner(corner)] = d;
  indices[nextCorner(twin)] = c;
  return true;
}

/** Changes `indices` in place. No flip moves the surface by more than `mostHeight`. */
export function flipSlivers(positions: Float32Array, indices: Uint32Array, mostHeight: number): void {
  for (let round = 0, flips = 1; round < MOST_ROUNDS && flips > 0; round++) {
    flips = 0;
    for (let corner = 0; corner < indices.length; corner++)
      if (isLongEdge(positions, indices, corner, mostHeight) && flip(positions, indices, corner)) flips++;
  }
}
