import type { Collider } from '@dimforge/rapier3d-deterministic-compat';
import type { Brep } from '../geometry/brep.ts';
import * as bounds from '../math/bounds.ts';
import { cosDegrees, sinDegrees } from '../math/elementary.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { fromVector, type Rapier } from './rapier.ts';

/** Lines stand this far off the shape, or the mesh that it fits would hide half of each. */
const CLEARANCE = 1.01;
const ARC_STEPS = 12;
const SIDES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, 0, -1],
];

/** Each path is a list of points, joined in order. */
export function linesThrough(paths: readonly (readonly Vec3[])[]): Brep {
  const points = paths.flatMap((path) => path.slice(1).flatMap((end, i) => [path[i], end]));
  return {
    positions: Float32Array.from(points.flat()),
    corners: new Uint32Array(),
    lines: Uint32Array.from(points.keys()),
  };
}

const arc = (center: Vec3, from: Vec3, to: Vec3, radius: number): Vec3[] =>
  Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const degrees = (90 * step) / ARC_STEPS;
    return vec3.addScaled(vec3.addScaled(center, from, radius * cosDegrees(degrees)), to, radius * sinDegrees(degrees));
  });

/** Two rings and four rails between them; with domes, a capsule, and with no height too, a sphere. */
function roundPaths(radius: number, halfHeight: number, domed: boolean): Vec3[][] {
  return SIDES.flatMap((side, i) => [
    [-1, 1].map((end) => vec3.addScaled([0, end * halfHeight, 0], side, radius)),
    ...[-1, 1].flatMap((end) =>
      [SIDES[(i + 1) % 4], ...(domed ? [[0, end, 0] as const] : [])].map((to) =>
        arc([0, end * halfHeight, 0], side, to, radius),
      ),
    ),
  ]);
}

function boxPaths(half: Vec3): Vec3[][] {
  const corners = bounds.corners({ min: vec3.negate(half), max: half });
  const areNeighbours = (a: Vec3, b: Vec3): boolean => a.filter((value, axis) => value !== b[axis]).length === 1;
  return corners.flatMap((a, i) => corners.slice(0, i).flatMap((b) => (areNeighbours(a, b) ? [[a, b]] : [])));
}

function triangleEdges(collider: Collider): Brep {
  const indices = collider.indices() ?? new Uint32Array();
  const lines = Uint32Array.from({ length: 2 * indices.length }, (_, end) => {
    const corner = end >> 1;
    return indices[corner - (corner % 3) + ((corner + (end & 1)) % 3)];
  });
  return { positions: collider.vertices(), corners: new Uint32Array(), lines };
}

/** The shape that Rapier really has, as lines in the collider's own space. */
export function outlineOf({ ShapeType }: Rapier, collider: Collider): Brep {
  const [type, half] = [collider.shapeType(), collider.halfExtents()];
  if (type === ShapeType.TriMesh || type === ShapeType.ConvexPolyhedron) return triangleEdges(collider);
  if (half) return linesThrough(boxPaths(vec3.scale(fromVector(half), CLEARANCE)));
  const halfHeight = type === ShapeType.Ball ? 0 : collider.halfHeight();
  return linesThrough(roundPaths(CLEARANCE * collider.radius(), CLEARANCE * halfHeight, type !== ShapeType.Cylinder));
}
