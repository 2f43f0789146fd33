// Decides which of the faces that overlap lies on top. They are ranked in patches, so that a decal wins all over.

import { faceCorners, VERTEX_SIZES } from '../../geometry/brep.ts';
import { sequence } from '../../geometry/vertices.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Body, isBlended } from './bodies.ts';
import type { Overlaps } from './find-overlaps.ts';
import type { PlacedTriangles } from './placed-triangles.ts';

/** Faces in one plane that hang together, with no seam in their material, colours or texture. */
export interface Patch {
  body: number;
  faces: Set<number>;
  normal: Vec3;
  /** How far it is to move along its normal. */
  height: number;
  /** The patches that it lies on. */
  beneath: Set<Patch>;
}

interface RankedPatch extends Patch {
  isOverlay: boolean;
  spread: number;
  area: number;
}

/**
 * Corners snap to 1/256 of a pixel, so this share of the model parts two planes at any angle in a picture 50 pixels
 * wide. A small patch in a large world is seen from near by, and moves by a share of its own width.
 */
const STEP = 1e-4;
const STEP_OF_PATCH = 5e-3;
const MOST_STEPS = 16;

/** What two triangles must have in common at a corner to be of one patch. */
function cornerKeys(triangles: PlacedTriangles, bodies: readonly Body[], triangle: number): string[] {
  const [coat, face] = [triangles.coatIndices[triangle], triangles.faces[triangle]];
  const { mesh } = bodies[triangles.coats[coat].body];
  const direction = vec3.at(triangles.normals, triangle).map((part) => Math.round(16 * part + 0.13));
  const common = `${coat} ${direction} ${mesh.faceColors?.subarray(4 * face, 4 * face + 4)}`;
  return Array.from(faceCorners(mesh, face).subarray(0, 8), (vertex) => {
    const values = (['positions', 'uvs', 'colors'] as const).map((name) =>
      mesh[name]?.subarray(VERTEX_SIZES[name] * vertex, VERTEX_SIZES[name] * (vertex + 1)),
    );
    return `${common} ${values}`;
  });
}

/** The patch of each triangle that overlaps another, in the file's order. */
function joinPatches(
  triangles: PlacedTriangles,
  bodies: readonly Body[],
  overlaps: Overlaps,
): Map<number, RankedPatch> {
  const involved = Uint32Array.from(new Set(overlaps.pairs)).sort();
  const leaders = sequence(triangles.count);
  const leaderOf = (triangle: number): number => {
    let leader = triangle;
    for (; leaders[leader] !== leader; leader = leaders[leader]) leaders[leader] = leaders[leaders[leader]];
    return leader;
  };
  const firstAtCorner = new Map<string, number>();
  for (const triangle of involved) {
    for (const key of cornerKeys(triangles, bodies, triangle)) {
      if (!firstAtCorner.has(key)) firstAtCorner.set(key, triangle);
      const [own, other] = [leaderOf(triangle), leaderOf(firstAtCorner.get(key) ?? triangle)];
      leaders[Math.max(own, other)] = Math.min(own, other);
    }
  }

  const patches = new Map<number, RankedPatch>();
  for (const triangle of involved) {
    const { body, material } = triangles.coats[triangles.coatIndices[triangle]];
    const patch = patches.get(leaderOf(triangle)) ?? {
      body,
      faces: new Set(),
      normal: vec3.at(triangles.normals, triangle),
      height: 0,
      beneath: new Set(),
      isOverlay: isBlended(material) || Boolean(material.alphaTest),
      spread: 0,
      area: 0,
    };
    patch.faces.add(triangles.faces[triangle]);
    patch.area += triangles.areas[triangle];
    patch.spread = Math.max(patch.spread, overlaps.spreads[triangle]);
    patches.set(triangle, patch);
  }
  return patches;
}

/** Areas that differ only by rounding are a tie. */
const rough = (area: number): number => Number(area.toPrecision(4));

/** What can be seen through lies on what cannot, the smaller on the larger, and the later on the earlier. */
const byRank = (a: RankedPatch, b: RankedPatch): number =>
  Number(a.isOverlay) - Number(b.isOverlay) || rough(b.spread) - rough(a.spread) || rough(b.area) - rough(a.area);

export function stackPatches(triangles: PlacedTriangles, bodies: readonly Body[], overlaps: Overlaps): Patch[] {
  const { pairs, size } = overlaps;
  const patchOf = joinPatches(triangles, bodies, overlaps);
  const patches = [...new Set(patchOf.values())].sort(byRank);
  const ranks = new Map(patches.map((patch, rank) => [patch, rank]));
  const rankOf = (triangle: number): number => ranks.get(patchOf.get(triangle) as RankedPatch) ?? 0;
  for (let i = 0; i < pairs.length; i += 2) {
    const [a, b] = [rankOf(pairs[i]), rankOf(pairs[i + 1])];
    if (a !== b) patches[Math.max(a, b)].beneath.add(patches[Math.min(a, b)]);
  }
  for (const patch of patches) {
    const step = Math.min(STEP * size, STEP_OF_PATCH * Math.sqrt(patch.area));
    for (const { normal, height } of patch.beneath) {
      // Back to back, each moves to its own side.
      const floor = vec3.dot(normal, patch.normal) > 0 ? height : 0;
      patch.height = Math.min(Math.max(patch.height, floor + step), MOST_STEPS * STEP * size);
    }
  }
  return patches;
}
