// A B-rep can be drawn in several forms. This picks out the vertices and the elements that one form needs.
import { type Brep, faceCount, faceStart, type Vertices } from '../../geometry/brep.ts';
import { cornerFaces } from '../../geometry/corners.ts';
import { edgesOf } from '../../geometry/edges.ts';
import { facet } from '../../geometry/normals.ts';
import { separateFaces } from '../../geometry/separate-faces.ts';
import { tangentsOf } from '../../geometry/tangents.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { Primitive } from '../layout/geometry.ts';

export type Movable = 'normals' | 'uvs' | 'uvs2' | 'colors';

export interface Form {
  /** The polygons, their edges or their corners; or the loose lines or points. */
  elements: 'faces' | 'edges' | 'corners' | 'lines' | 'points';
  /** Only the faces of this one of the entity's materials. */
  materialIndex?: number;
  /** Edges and corners are repeated for each face, and face the way that it does. */
  sided?: boolean;
  /** Each face has vertices of its own: with their own normals, with the face's, or with that and its centroid. */
  separate?: 'smooth' | 'faceted' | 'flat';
  /** The faces' own normals are those of clockwise fronts. */
  clockwise?: boolean;
  tangents?: boolean;
  /** A program moves the vertices, which are then this entity's alone, and have these attributes whatever the mesh has. */
  moved?: { entity: number; program: number; attributes: readonly Movable[] };
}

export const PRIMITIVES = {
  faces: Primitive.TRIANGLES,
  edges: Primitive.LINES,
  corners: Primitive.POINTS,
  lines: Primitive.LINES,
  points: Primitive.POINTS,
} as const;

export interface Shaped extends Brep {
  centroids?: Float32Array;
}

/** Each vertex of a B-rep with separate faces gets its face's centroid. */
function centroidsOf(brep: Brep): Float32Array {
  const centroids = new Float32Array(brep.positions.length);
  for (let face = 0; face < faceCount(brep); face++) {
    const [start, end] = [faceStart(brep, face), faceStart(brep, face + 1)];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let corner = start; corner < end; corner++) sum += brep.positions[3 * corner + axis];
      for (let corner = start; corner < end; corner++) centroids[3 * corner + axis] = sum / (end - start);
    }
  }
  return centroids;
}

/** The B-rep with the vertices that the form draws. */
export function shape(brep: Brep, { separate, clockwise, tangents, moved }: Form): Shaped {
  const shaped: Shaped = { ...(!separate ? brep : separate === 'smooth' ? separateFaces(brep) : facet(brep)) };
  if (clockwise && separate !== 'smooth' && separate) shaped.normals = shaped.normals?.map((value) => -value);
  if (separate === 'flat') shaped.centroids = centroidsOf(shaped);
  for (const [name, size] of ATTRIBUTES) {
    if (!moved?.attributes.includes(name as Movable)) continue;
    const absent = new Float32Array((size * shaped.positions.length) / 3).fill(Number(name === 'colors'));
    shaped[name] ??= (name === 'uvs2' && shaped.uvs) || absent;
  }
  if (!tangents) shaped.tangents = undefined;
  else if (shaped.uvs) shaped.tangents ??= tangentsOf(shaped);
  return shaped;
}

interface Elements {
  /** Three vertices each, as a cluster's Face has them. */
  indices: Uint32Array;
  /** The polygon of each, where it has one. Without this, triangle i is polygon i. */
  faces?: Uint32Array;
}

/** Pairs (a, b) become (a, b, a), and single vertices (a, a, a): a line or a point with no side. */
function unsided(vertices: Uint32Array, size: 1 | 2): Elements {
  const indices = new Uint32Array((3 * vertices.length) / size);
  for (let i = 0; size * i < vertices.length; i++) {
    indices.fill(vertices[size * i], 3 * i, 3 * i + 3);
    indices[3 * i + 1] = vertices[size * i + size - 1];
  }
  return { indices };
}

/** Each side of each polygon, with the third corner of the triangle on it. Vertex i must be corner i. */
function sides(brep: Brep): Elements {
  const triangles = triangulate(brep).indices;
  const owners = cornerFaces(brep);
  const indices: number[] = [];
  const faces: number[] = [];
  for (let i = 0; i < triangles.length; i++) {
    const first = i - (i % 3);
    const [from, to, third] = [0, 1, 2].map((step) => triangles[first + ((i + step) % 3)]);
    const face = owners[from];
    if (to !== (from + 1 < faceStart(brep, face + 1) ? from + 1 : faceStart(brep, face))) continue;
    indices.push(from, to, third);
    faces.push(face);
  }
  return { indices: Uint32Array.from(indices), faces: Uint32Array.from(faces) };
}

function usedVertices(brep: Brep): Uint32Array {
  const used = new Uint8Array(brep.positions.length / 3);
  for (const vertex of brep.corners) used[vertex] = 1;
  return new Uint32Array(used.length).map((_, vertex) => vertex).filter((vertex) => used[vertex] === 1);
}

function ofMaterial({ indices, faces }: Elements, faceMaterials: Uint16Array, materialIndex: number): Elements {
  const polygonOf = (element: number): number => (faces ? faces[element] : element);
  let count = 0;
  for (let element = 0; 3 * element < indices.length; element++)
    count += Number(faceMaterials[polygonOf(element)] === materialIndex);
  const kept = { indices: new Uint32Array(3 * count), faces: new Uint32Array(count) };
  for (let element = 0, next = 0; next < count; element++) {
    if (faceMaterials[polygonOf(element)] !== materialIndex) continue;
    for (let corner = 0; corner < 3; corner++) kept.indices[3 * next + corner] = indices[3 * element + corner];
    kept.faces[next++] = polygonOf(element);
  }
  return kept;
}

/** `brep` is what `shape` gave for this form. */
export function elementsOf(brep: Brep, { elements, sided, materialIndex }: Form): Elements {
  if (elements === 'lines') return unsided(brep.lines ?? new Uint32Array(), 2);
  if (elements === 'points') return unsided(brep.points ?? new Uint32Array(), 1);
  if (elements !== 'faces' && !sided)
    return elements === 'edges' ? unsided(edgesOf(brep), 2) : unsided(usedVertices(brep), 1);
  const all = elements === 'faces' ? triangulate(brep) : sides(brep);
  return brep.faceMaterials && materialIndex !== undefined ? ofMaterial(all, brep.faceMaterials, materialIndex) : all;
}

/** The attributes that a cluster can hold, and their sizes. */
export const ATTRIBUTES: readonly (readonly [keyof Vertices | 'centroids', number])[] = [
  ['positions', 3],
  ['normals', 3],
  ['uvs', 2],
  ['uvs2', 2],
  ['colors', 4],
  ['tangents', 4],
  ['centroids', 3],
];
