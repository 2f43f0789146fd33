// SketchUp and ShapeNet write each face twice, once for either side. Drawn from both sides, the two fight for pixels.

import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import { type Brep, faceCount, faceStart } from '../../geometry/brep.ts';
import { hashPosition } from '../../geometry/vertices.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { type Body, bodyOf, everyMaterialOf, isBlended, lookAlike, restyleFaces, withBody } from './bodies.ts';

/** More faces than this are first tried by a sample of about as many. */
const SAMPLED_FACES = 16_384;
const MOST_PROBES = 32;
const [SAME_WAY, REVERSED] = [1, 2];

/** Equal for faces with the same corners, in whatever order. */
function faceHashes(mesh: Brep): Int32Array {
  const { positions, corners } = mesh;
  const vertexHashes = new Int32Array(positions.length / 3);
  const bits = new Uint32Array(positions.buffer, positions.byteOffset, positions.length);
  for (let vertex = 0; vertex < vertexHashes.length; vertex++) {
    const hash = hashPosition(positions, bits, vertex);
    vertexHashes[vertex] = hash ^ (hash >>> 16);
  }
  const hashes = new Int32Array(faceCount(mesh));
  for (let face = 0, corner = 0; face < hashes.length; face++) {
    for (const end = faceStart(mesh, face + 1); corner < end; corner++) hashes[face] += vertexHashes[corners[corner]];
  }
  return hashes;
}

/** `SAME_WAY` or `REVERSED` for faces that coincide, and otherwise 0. */
function compareFaces(meshA: Brep, faceA: number, meshB: Brep, faceB: number): number {
  const startA = faceStart(meshA, faceA);
  const startB = faceStart(meshB, faceB);
  const size = faceStart(meshA, faceA + 1) - startA;
  if (faceStart(meshB, faceB + 1) - startB !== size) return 0;
  for (let way = SAME_WAY; way <= REVERSED; way++) {
    for (let shift = 0; shift < size; shift++) {
      let matched = 0;
      for (; matched < size; matched++) {
        const a = 3 * meshA.corners[startA + matched];
        const b = 3 * meshB.corners[startB + ((shift + (way === SAME_WAY ? matched : size - matched)) % size)];
        if (meshA.positions[a] !== meshB.positions[b] || meshA.positions[a + 1] !== meshB.positions[b + 1]) break;
        if (meshA.positions[a + 2] !== meshB.positions[b + 2]) break;
      }
      if (matched === size) return way;
    }
  }
  return 0;
}

/** Marks the faces that have a reversed twin, among the `count` whose hash has none of the bits of `skipped`. */
function markTwins(meshes: Brep[], hashes: Int32Array[], skipped: number, count: number): Uint8Array[] {
  const shift = Math.clz32(count | 1) - 1;
  const size = 2 ** (32 - shift);
  // A slot holds the first of the faces that coincide, and the ways in which they run.
  const [slotMeshes, slotFaces, slotWays] = [new Uint32Array(size), new Uint32Array(size), new Uint8Array(size)];
  const slots = meshes.map((mesh, index) => {
    const found = new Int32Array(hashes[index].length).fill(-1);
    for (let face = 0; face < found.length; face++) {
      const hash = hashes[index][face];
      if (hash & skipped) continue;
      for (let probe = 0; probe < MOST_PROBES && found[face] < 0; probe++) {
        const slot = ((hash >>> shift) + probe) & (size - 1);
        if (slotWays[slot] === 0) {
          slotMeshes[slot] = index;
          slotFaces[slot] = face;
        } else if (hashes[slotMeshes[slot]][slotFaces[slot]] !== hash) continue;
        const way = slotWays[slot] ? compareFaces(mesh, face, meshes[slotMeshes[slot]], slotFaces[slot]) : SAME_WAY;
        slotWays[slot] |= way;
        if (way) found[face] = slot;
      }
    }
    return found;
  });
  return slots.map((found) => {
    const marks = new Uint8Array(found.length);
    for (let face = 0; face < marks.length; face++) {
      if (found[face] >= 0 && slotWays[found[face]] === (SAME_WAY | REVERSED)) marks[face] = 1;
    }
    return marks;
  });
}

/** Twins have one hash, so a sample by hash takes both or neither. */
function findTwins(meshes: Brep[]): Uint8Array[] {
  const hashes = meshes.map(faceHashes);
  const count = hashes.reduce((sum, { length }) => sum + length, 0);
  const skipped = 2 ** (32 - Math.clz32(count / SAMPLED_FACES)) - 1;
  const sample = markTwins(meshes, hashes, skipped, Math.min(count, 2 * SAMPLED_FACES));
  return skipped > 0 && sample.some((marks) => marks.includes(1)) ? markTwins(meshes, hashes, 0, count) : sample;
}

function canFight(bodies: readonly Body[]): boolean {
  const materials = [...new Set(bodies.flatMap(everyMaterialOf))];
  return materials.some(({ cull }) => cull === 'none') && (isBlended(materials[0]) || !lookAlike(materials));
}

/** Faces that have a reversed twin are drawn from their front alone, so the side that faces the eye wins. */
export function cullDoubledFaces(nodes: readonly ModelNode[], worlds: readonly Mat4[]): ModelNode[] {
  const oneSided = memoize(
    (material: MaterialDescription): MaterialDescription =>
      material.cull === 'none' ? { ...material, cull: 'back' } : material,
  );
  const groups = new Map<string, number[]>();
  for (const [index, { mesh }] of nodes.entries()) {
    const place = mesh?.corners.length ? worlds[index].join() : undefined;
    if (place && !groups.get(place)?.push(index)) groups.set(place, [index]);
  }

  let lastId = 0;
  const idOf = memoize((_: unknown) => ++lastId);
  const mendedByContent = new Map<string, Body[]>();
  const mended = [...nodes];
  for (const group of groups.values()) {
    const bodies = group.flatMap((index) => bodyOf(nodes[index]) ?? []);
    if (!canFight(bodies)) continue;
    // Instances are looked at once.
    const content = bodies.flatMap((body) => Object.values(body).map(idOf)).join();
    const results =
      mendedByContent.get(content) ??
      findTwins(bodies.map(({ mesh }) => mesh)).map((marks, i) => restyleFaces(bodies[i], marks, oneSided));
    mendedByContent.set(content, results);
    for (const [i, index] of group.entries()) mended[index] = withBody(nodes[index], results[i]);
  }
  return mended;
}
