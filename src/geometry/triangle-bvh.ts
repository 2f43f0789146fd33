// Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection" (2013).

import type { Brep } from './brep.ts';
import { BOX_MAX, BOX_SIZE, type Bvh, buildBvh } from './bvh.ts';
import { type Ray, traceRay } from './bvh-queries.ts';
import { type Triangles, triangulate } from './triangulate.ts';

/** A hierarchy whose items are a body's triangles, numbered as `triangulate` numbers them. */
export interface TriangleBvh extends Bvh, Triangles {
  readonly positions: Float32Array;
}

/** A ray that can pass through some of the faces that it meets. */
export interface TriangleRay extends Ray {
  /** The side of a face that the ray passes through. [`none`] */
  cull?: 'back' | 'front' | 'none';
  /** Lets the ray pass through a hit for which it returns false, as for a cut-out texture. It must cast no ray itself. */
  accept?: (hit: Readonly<TriangleHit>) => boolean;
}

/** Where a ray meets a body. `distance` counts lengths of its direction. */
export interface TriangleHit {
  distance: number;
  face: number;
  triangle: number;
  /** The barycentric weight of the triangle's second corner. The first has 1 − u − v. */
  u: number;
  /** That of its third corner. */
  v: number;
  /** Whether the ray struck the outside. */
  front: boolean;
}

/** Prepares a body for `intersectTriangles` and for overlap queries. */
export function buildTriangleBvh(brep: Brep): TriangleBvh {
  const { positions } = brep;
  const { indices, faces } = triangulate(brep);
  const boxes = new Float32Array((BOX_SIZE * indices.length) / 3);
  for (let first = 0, box = 0; first < indices.length; first += 3, box += BOX_SIZE) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * indices[first] + axis];
      const b = positions[3 * indices[first + 1] + axis];
      const c = positions[3 * indices[first + 2] + axis];
      boxes[box + axis] = Math.min(a, b, c);
      boxes[box + BOX_MAX + axis] = Math.max(a, b, c);
    }
  }
  return { ...buildBvh(boxes), positions, indices, faces };
}

export const blankHit = (): TriangleHit => ({ distance: Infinity, face: 0, triangle: 0, u: 0, v: 0, front: false });

// The query in progress. It is kept here, and not in a closure, so that a ray allocates nothing.
let mesh: TriangleBvh | undefined;
let ray: TriangleRay;
const candidate = blankHit();
const nearest = blankHit();
/** The axes in an order that makes the ray run mostly along the last, and the shear that makes it run exactly so. */
const frame = { xAxis: 0, yAxis: 1, zAxis: 2, xShear: 0, yShear: 0, zScale: 1 };
const xs = new Float64Array(3);
const ys = new Float64Array(3);
const zs = new Float64Array(3);

function alignFrame({ direction }: Ray): void {
  const longer = Math.abs(direction[0]) > Math.abs(direction[1]) ? 0 : 1;
  frame.zAxis = Math.abs(direction[longer]) > Math.abs(direction[2]) ? longer : 2;
  frame.xAxis = (frame.zAxis + (direction[frame.zAxis] < 0 ? 2 : 1)) % 3;
  frame.yAxis = 3 - frame.zAxis - frame.xAxis;
  frame.zScale = 1 / direction[frame.zAxis];
  frame.xShear = direction[frame.xAxis] * frame.zScale;
  frame.yShear = direction[frame.yAxis] * frame.zScale;
}

function copyHit(from: TriangleHit, to: TriangleHit): TriangleHit {
  to.distance = from.distance;
  to.face = from.face;
  to.triangle = from.triangle;
  to.u = from.u;
  to.v = from.v;
  to.front = from.front;
  return to;
}

function distanceToTriangle(triangle: number, far: number): number {
  if (!mesh) return Infinity;
  const { positions, indices, faces } = mesh;
  const { origin } = ray;
  for (let corner = 0; corner < 3; corner++) {
    const vertex = 3 * indices[3 * triangle + corner];
    const z = positions[vertex + frame.zAxis] - origin[frame.zAxis];
    xs[corner] = positions[vertex + frame.xAxis] - origin[frame.xAxis] - frame.xShear * z;
    ys[corner] = positions[vertex + frame.yAxis] - origin[frame.yAxis] - frame.yShear * z;
    zs[corner] = z * frame.zScale;
  }
  // Two triangles compute the same number for the edge that they share, but for its sign: no ray slips between them.
  const first = xs[2] * ys[1] - ys[2] * xs[1];
  const second = xs[0] * ys[2] - ys[0] * xs[2];
  const third = xs[1] * ys[0] - ys[1] * xs[0];
  if ((first < 0 || second < 0 || third < 0) && (first > 0 || second > 0 || third > 0)) return Infinity;
  const sum = first + second + third;
  if (ray.cull === (sum > 0 ? 'front' : 'back')) return Infinity;
  const distance = (first * zs[0] + second * zs[1] + third * zs[2]) / sum;
  if (!(distance >= (ray.near ?? 0) && distance <= far)) return Infinity;
  // Of two faces at one distance the earlier wins, however the hierarchy happens to order them.
  if (distance === nearest.distance && triangle > nearest.triangle) return Infinity;

  candidate.distance = distance;
  candidate.face = faces ? faces[triangle] : triangle;
  candidate.triangle = triangle;
  candidate.u = second / sum;
  candidate.v = third / sum;
  candidate.front = sum > 0;
  if (ray.accept && !ray.accept(candidate)) return Infinity;
  return copyHit(candidate, nearest).distance;
}

/** The nearest hit of a ray on a body. To allocate nothing, pass a `result` to fill; a miss leaves it as it was. */
export function intersectTriangles(
  bvh: TriangleBvh,
  query: TriangleRay,
  result?: TriangleHit,
): TriangleHit | undefined {
  mesh = bvh;
  ray = query;
  nearest.distance = Infinity;
  alignFrame(query);
  const distance = traceRay(bvh, query, distanceToTriangle);
  mesh = undefined;
  return distance < Infinity ? copyHit(nearest, result ?? blankHit()) : undefined;
}
