// Where faces lie in one plane, rounding picks the winner pixel by pixel. One of them is lifted, by too little to see.

import type { ModelNode } from '../../description/model.ts';
import { faceCorners, faceCount, faceStart, vertexCount } from '../../geometry/brep.ts';
import { weldPositions } from '../../geometry/vertices.ts';
import { IDENTITY, invert, isInvertible, type Mat4, transformDirection } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Body, bodyOf, everyMaterialOf, lookAlike, withBody } from './bodies.ts';
import { findOverlaps } from './find-overlaps.ts';
import { type PlacedBody, placeTriangles } from './placed-triangles.ts';
import { splitVertices } from './split-vertices.ts';
import { type Patch, stackPatches } from './stack-patches.ts';

/** An instance that is lifted needs a mesh of its own. Instances are left alone once their copies have this many vertices. */
const MOST_COPIED_VERTICES = 250_000;

/** A short move that takes a point to the height of each of these patches. */
function offsetOf(patches: Iterable<Patch>): Vec3 {
  let offset: Vec3 = [0, 0, 0];
  for (const { normal, height } of patches) {
    if (height > 0) offset = vec3.addScaled(offset, normal, Math.max(height - vec3.dot(offset, normal), 0));
  }
  return offset;
}

/** All the faces at a lifted corner go with it, so that no crack opens, except those that it is lifted from. */
function lift({ matrix, ...given }: PlacedBody, patches: readonly Patch[]): Body {
  const { mesh } = given;
  const places = weldPositions(mesh.positions);
  const patchesByFace = new Map<number, Patch>();
  const liftedByPlace = new Map<number, Set<Patch>>();
  for (const patch of patches) {
    for (const face of patch.faces) {
      patchesByFace.set(face, patch);
      for (const vertex of patch.height > 0 ? faceCorners(mesh, face) : []) {
        liftedByPlace.set(places[vertex], (liftedByPlace.get(places[vertex]) ?? new Set()).add(patch));
      }
    }
  }

  const toMesh = invert(matrix);
  const offsets: Vec3[] = [[0, 0, 0]];
  const kindsByOffset = new Map([['0,0,0', 0]]);
  const kinds = new Uint32Array(mesh.corners.length);
  for (let face = faceCount(mesh) - 1; face >= 0; face--) {
    for (let corner = faceStart(mesh, face); corner < faceStart(mesh, face + 1); corner++) {
      const lifted = liftedByPlace.get(places[mesh.corners[corner]]);
      if (!lifted) continue;
      const own = patchesByFace.get(face);
      const isBeneath = own && [...lifted].some(({ beneath }) => beneath.has(own));
      const offset = offsetOf(isBeneath ? [own] : lifted);
      kinds[corner] = kindsByOffset.get(offset.join()) ?? offsets.push(transformDirection(toMesh, offset)) - 1;
      kindsByOffset.set(offset.join(), kinds[corner]);
    }
  }
  const { body, vertexKinds } = splitVertices(given, kinds);
  const positions = body.mesh.positions.slice();
  for (let vertex = 0; vertex < vertexKinds.length; vertex++) {
    for (let i = 0; vertexKinds[vertex] && i < 3; i++) positions[3 * vertex + i] += offsets[vertexKinds[vertex]][i];
  }
  return { ...body, mesh: { ...body.mesh, positions } };
}

/** Of faces that overlap in one plane and do not look alike, one comes to lie on top all over. */
export function liftCoplanarFaces(nodes: readonly ModelNode[], worlds: readonly Mat4[]): readonly ModelNode[] {
  const indices = [...nodes.keys()].filter((index) => nodes[index].mesh?.corners.length && isInvertible(worlds[index]));
  const bodies = indices.map((index) => ({
    ...(bodyOf(nodes[index]) as Body),
    matrix: nodes[index].skin ? IDENTITY : worlds[index],
  }));
  if (lookAlike([...new Set(bodies.flatMap(everyMaterialOf))])) return nodes;
  const triangles = placeTriangles(bodies);
  const overlaps = findOverlaps(triangles);
  if (overlaps.pairs.length === 0) return nodes;

  const patchesByBody = bodies.map((): Patch[] => []);
  for (const patch of stackPatches(triangles, bodies, overlaps)) patchesByBody[patch.body].push(patch);
  const uses = new Map<unknown, number>();
  for (const { mesh } of bodies) uses.set(mesh, (uses.get(mesh) ?? 0) + 1);
  const mended = [...nodes];
  let copied = 0;
  for (const [i, body] of bodies.entries()) {
    if (!patchesByBody[i].some(({ height }) => height > 0)) continue;
    if (uses.get(body.mesh) !== 1) {
      if (copied > MOST_COPIED_VERTICES) continue;
      copied += vertexCount(body.mesh);
    }
    mended[indices[i]] = withBody(nodes[indices[i]], lift(body, patchesByBody[i]));
  }
  return mended;
}
