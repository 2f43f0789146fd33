import type { Bounds } from '../math/bounds.ts';
import type { Mat4 } from '../math/mat4.ts';

/** Attributes that a vertex may have, as flat arrays. */
export interface Vertices {
  positions: Float32Array;
  /** Without them each face has its own. */
  normals?: Float32Array;
  /** v = 0 is a texture's bottom row. */
  uvs?: Float32Array;
  /** A second set, for a texture whose `uvSet` is 1. */
  uvs2?: Float32Array;
  /** RGBA, sRGB, in 0..1. */
  colors?: Float32Array;
  /** xyz along +u, and w = ±1 such that w · (normal × tangent) lies along +v. Computed when a normal map needs them. */
  tangents?: Float32Array;
}

export const VERTEX_SIZES: Readonly<Record<keyof Vertices, number>> = {
  positions: 3,
  normals: 3,
  uvs: 2,
  uvs2: 2,
  colors: 4,
  tangents: 4,
};

/** A body, by its boundary: vertices, polygon faces that run counter-clockwise from outside, and loose lines and points. */
export interface Brep extends Vertices {
  /** The vertices of every face, one face after another. */
  corners: Uint32Array;
  /** Face f owns the corners from `faceStarts[f]` up to `faceStarts[f + 1]`. Without it all faces are triangles. */
  faceStarts?: Uint32Array;
  /** RGBA for each face, in place of vertex colours. */
  faceColors?: Float32Array;
  /** For each face, an index into its entity's list of materials. */
  faceMaterials?: Uint16Array;
  /** Pairs of vertices: edges that belong to no face. */
  lines?: Uint32Array;
  /** Vertices drawn as points. */
  points?: Uint32Array;
}

/** All that are stored, whether or not anything uses them. */
export const vertexCount = (brep: Vertices): number => brep.positions.length / 3;
/** A polygon counts once, however many corners it has. */
export const faceCount = (brep: Brep): number =>
  brep.faceStarts ? brep.faceStarts.length - 1 : brep.corners.length / 3;
/** Where a face begins in `corners`, which is also where the face before it ends. */
export const faceStart = (brep: Brep, face: number): number => (brep.faceStarts ? brep.faceStarts[face] : 3 * face);
/** A face's vertices in order, as a view into `corners`: not a copy. */
export const faceCorners = (brep: Brep, face: number): Uint32Array =>
  brep.corners.subarray(faceStart(brep, face), faceStart(brep, face + 1));
/** n − 2 for each n-gon. */
export const triangleCount = (brep: Brep): number => brep.corners.length - 2 * faceCount(brep);

/** Packs a list of polygons into a B-rep's `corners` and `faceStarts`. */
export function packFaces(faces: readonly ArrayLike<number>[]): Pick<Brep, 'corners' | 'faceStarts'> {
  const faceStarts = new Uint32Array(faces.length + 1);
  for (let face = 0; face < faces.length; face++) faceStarts[face + 1] = faceStarts[face] + faces[face].length;
  const corners = new Uint32Array(faceStarts[faces.length]);
  for (let face = 0; face < faces.length; face++) corners.set(faces[face], faceStarts[face]);
  return corners.length === 3 * faces.length ? { corners } : { corners, faceStarts };
}

/** For each vertex, 1 if a face, a line or a point uses it. */
export function usedVertices({ positions, corners, lines, points }: Brep): Uint8Array {
  const used = new Uint8Array(positions.length / 3);
  for (const indices of [corners, lines ?? [], points ?? []]) {
    for (let i = 0; i < indices.length; i++) used[indices[i]] = 1;
  }
  return used;
}

/** The bounds of the finite vertices that faces, lines and points use, after an affine `matrix`. */
export function boundsOf(brep: Brep, matrix?: Mat4): Bounds {
  const { positions } = brep;
  const used = usedVertices(brep);
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let vertex = 0; vertex < used.length; vertex++) {
    const x = positions[3 * vertex];
    const y = positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    if (!used[vertex] || !Number.isFinite(x + y + z)) continue;
    for (let i = 0; i < 3; i++) {
      const value = matrix
        ? matrix[i] * x + matrix[4 + i] * y + matrix[8 + i] * z + matrix[12 + i]
        : positions[3 * vertex + i];
      if (value < min[i]) min[i] = value;
      if (value > max[i]) max[i] = value;
    }
  }
  return { min, max };
}
