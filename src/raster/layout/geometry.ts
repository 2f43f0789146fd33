// Meshes as they are compiled for drawing.
import { pointer, record } from './record.ts';
import { Sphere, Vector } from './vectors.ts';

export const CLUSTER_FACES = 128;
export const CLUSTER_VERTICES = 256;

/** What the faces of a part are. */
export const Primitive = { TRIANGLES: 0, LINES: 1, POINTS: 2 } as const;

/** Set in a face's `number`, and so in its id, when its back is seen. */
export const BACK_FACE: number = CLUSTER_FACES;

/**
 * A triangle, a line from `a` to `b`, or a point at `a`, by vertex numbers within its cluster. A line or a point
 * faces the way that the triangle does; one that has no side repeats `a`.
 */
export const Face = record('Face', { a: 'u16', b: 'u16', c: 'u16', number: 'u16' }, 8);

/** A patch of neighbouring faces. Its arrays are padded to a multiple of four; an absent attribute is 0. */
export const Cluster = record('Cluster', {
  bounds: Sphere,
  /** xyz is the mean normal, and w the sine of the widest angle from it: over 1 if the faces point all ways. */
  cone: Vector,
  vertexCount: 'u16',
  faceCount: 'u16',
  /** The same faces over fewer vertices, one for each position, for `project`. They may be the cluster's own. */
  skeletonCount: 'u16',
  /** Whether some position is not finite. `clip` then weeds out the faces that use it. */
  flawed: 'u16',
  skeletonFaces: pointer('Face'),
  skeletonPositions: pointer('Triples'),
  faces: pointer('Face'),
  positions: pointer('Triples'),
  normals: pointer('Triples'),
  uvs: pointer('Pairs'),
  uvs2: pointer('Pairs'),
  colors: pointer('Colors'),
  tangents: pointer('Vectors'),
  /** For flat shading: the middle of each vertex's polygon. */
  centroids: pointer('Triples'),
});

/** One geometry with one material. An entity has a chain of them, shared with all entities that look the same. */
export const Part = record('Part', {
  geometry: pointer('Geometry'),
  material: pointer('Material'),
  next: pointer('Part'),
  /** No other part has it, and it changes when the holes in a cut-out may have. */
  stamp: 'i32',
});

/** Unless it is CURRENT, a geometry's clusters are out of date, and its sphere is only known to hold the new vertices. */
export const Freshness = { CURRENT: 0, DEFERRED: 1, WANTED: 2 } as const;

export const Geometry = record('Geometry', {
  bounds: Sphere,
  primitive: 'i32',
  clusterCount: 'i32',
  clusters: pointer('Cluster'),
  /** Rises whenever its vertices change. */
  revision: 'i32',
  freshness: 'i32',
  /** If kernels deform it: for each vertex of each cluster, padding included, its number in the mesh. */
  sources: 'address',
  /** Its levels of detail, which count only while `groupsRevision` equals `revision`. */
  groups: pointer('DetailGroup'),
  groupsRevision: 'i32',
});
