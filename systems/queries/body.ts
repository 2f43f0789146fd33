// The upper level of the hierarchy is a tree of placed meshes. A ray that reaches one goes on in the mesh's own space.
import { BOX_MAX, BOX_SIZE, type Bvh, buildBvh } from '../../src/geometry/bvh.ts';
import type { Ray } from '../../src/geometry/bvh-queries.ts';
import { intersectTriangles, type TriangleHit, type TriangleRay } from '../../src/geometry/triangle-bvh.ts';
import * as bounds from '../../src/math/bounds.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import type { MeshIndex } from './mesh-index.ts';

/** An entity's mesh in its place. */
export interface Body {
  readonly entity: number;
  readonly mesh: MeshIndex;
  readonly matrix: Mat4;
  readonly inverse: Mat4;
}

export type MutableVec3 = [number, number, number];

/** More than a float's rounding, so that a box always holds its body. */
const PADDING = 1e-6;

/** Nothing if the matrix flattens the mesh or holds NaN: such an entity is not drawn either. */
export const placeBody = (entity: number, mesh: MeshIndex, matrix: Mat4): Body | undefined =>
  mat4.isInvertible(matrix) ? { entity, mesh, matrix, inverse: mat4.invert(matrix) } : undefined;

/** A tree whose items are places in `bodies`. */
export function buildBodyTree(bodies: readonly Body[]): Bvh {
  const boxes = new Float32Array(BOX_SIZE * bodies.length);
  bodies.forEach(({ mesh, matrix }, item) => {
    const center = mat4.transformPoint(matrix, bounds.center(mesh.bounds));
    const size = bounds.size(mesh.bounds);
    for (let axis = 0; axis < 3; axis++) {
      let reach = 0;
      for (let side = 0; side < 3; side++) reach += (Math.abs(matrix[4 * side + axis]) * size[side]) / 2;
      reach += PADDING * (reach + Math.abs(center[axis]));
      boxes[BOX_SIZE * item + axis] = center[axis] - reach;
      boxes[BOX_SIZE * item + BOX_MAX + axis] = center[axis] + reach;
    }
  });
  return buildBvh(boxes);
}

// Reused, so that a ray allocates nothing.
const localOrigin: MutableVec3 = [0, 0, 0];
const localDirection: MutableVec3 = [0, 0, 0];
const localRay: TriangleRay = { origin: localOrigin, direction: localDirection, near: 0, far: 0, accept: undefined };

/** The distance to the body's nearest accepted triangle before `far`, which is described in `hit`; or infinity. */
export function intersectBody(
  { mesh, inverse }: Body,
  { origin, direction, near = 0 }: Ray,
  far: number,
  hit: TriangleHit,
  accept?: TriangleRay['accept'],
): number {
  for (let axis = 0; axis < 3; axis++) {
    const x = inverse[axis];
    const y = inverse[4 + axis];
    const z = inverse[8 + axis];
    localOrigin[axis] = x * origin[0] + y * origin[1] + z * origin[2] + inverse[12 + axis];
    localDirection[axis] = x * direction[0] + y * direction[1] + z * direction[2];
  }
  localRay.near = near;
  localRay.far = far;
  localRay.accept = accept;
  const found = intersectTriangles(mesh.tree, localRay, hit);
  localRay.accept = undefined;
  return found ? found.distance : Infinity;
}

/** One of the mesh's triangles, in the mesh's own space. */
export function cornersOf({ mesh }: Pick<Body, 'mesh'>, triangle: number): Vec3[] {
  const { positions, indices } = mesh.tree;
  return [0, 1, 2].map((corner) => vec3.at(positions, indices[3 * triangle + corner]));
}
