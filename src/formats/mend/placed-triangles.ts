import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type Triangles, triangulate } from '../../geometry/triangulate.ts';
import { pow } from '../../math/elementary.ts';
import { determinant, type Mat4 } from '../../math/mat4.ts';
import { type Body, materialsOf, slotOf } from './bodies.ts';

export interface PlacedBody extends Body {
  matrix: Mat4;
}

/** The faces of one body that have one material. */
export interface Coat {
  body: number;
  material: MaterialDescription;
  /** Whether it is another under some variant. */
  varies: boolean;
}

/** Triangles of a whole model, in its frame. */
export interface PlacedTriangles {
  count: number;
  /** Nine numbers each. */
  points: Float64Array;
  /** Of unit length, on the front. */
  normals: Float64Array;
  areas: Float64Array;
  /** Each one's face in its body. */
  faces: Uint32Array;
  /** Indices into `coats`. */
  coatIndices: Uint32Array;
  coats: Coat[];
}

/** Of a larger model the largest triangles are taken. The rest are too small in a picture to be seen fighting. */
const MOST_TRIANGLES = 65_536;
const SAMPLED_TRIANGLES = 4096;

/** Stores the cross product of the sides from `a` to `b` and to `c`, which are offsets. Returns the triangle's area. */
function spanOf(points: ArrayLike<number>, a: number, b: number, c: number, out: Float64Array, at: number): number {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  out[at] = uy * vz - uz * vy;
  out[at + 1] = uz * vx - ux * vz;
  out[at + 2] = ux * vy - uy * vx;
  return Math.sqrt(out[at] * out[at] + out[at + 1] * out[at + 1] + out[at + 2] * out[at + 2]) / 2;
}

function placePoint(m: Mat4, positions: Float32Array, from: number, out: Float64Array, at: number): void {
  const x = positions[from];
  const y = positions[from + 1];
  const z = positions[from + 2];
  out[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
  out[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
  out[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
}

function measure(mesh: Brep): Triangles & { areas: Float32Array } {
  const { indices, faces } = triangulate(mesh);
  const areas = new Float32Array(indices.length / 3);
  const cross = new Float64Array(3);
  for (let i = 0; i < indices.length; i += 3) {
    areas[i / 3] = spanOf(mesh.positions, 3 * indices[i], 3 * indices[i + 1], 3 * indices[i + 2], cross, 0) || 0;
  }
  return { indices, faces, areas };
}

/** The area that about half of `MOST_TRIANGLES` exceed, judged by a sample; 0 if there is room for all. */
function leastArea(areas: readonly Float32Array[], scales: readonly number[], total: number): number {
  if (total <= MOST_TRIANGLES) return 0;
  const stride = Math.floor(total / SAMPLED_TRIANGLES) | 1;
  const sample: number[] = [];
  let at = 0;
  for (const [body, own] of areas.entries()) {
    for (; at < own.length; at += stride) sample.push(own[at] * scales[body]);
    at -= own.length;
  }
  // A little more, so that a grid of equal triangles is left out whole.
  return 1.01 * Float64Array.from(sample).sort()[sample.length - Math.ceil(MOST_TRIANGLES / 2 / stride)];
}

/** The triangles that have an area, or the largest of them. */
export function placeTriangles(bodies: readonly PlacedBody[]): PlacedTriangles {
  const measured = bodies.map(({ mesh }) => mesh).map(memoize(measure));
  const determinants = bodies.map(({ matrix }) => determinant(matrix));
  const scales = determinants.map((volume) => pow(Math.abs(volume), 2 / 3));
  const localAreas = measured.map(({ areas }) => areas);
  const total = localAreas.reduce((sum, { length }) => sum + length, 0);
  const least = leastArea(localAreas, scales, total);

  const room = Math.min(total, MOST_TRIANGLES);
  const [points, normals, areas] = [9, 3, 1].map((size) => new Float64Array(size * room));
  const [faces, coatIndices] = [new Uint32Array(room), new Uint32Array(room)];
  const coats: Coat[] = [];
  let count = 0;
  for (const [body, { mesh, matrix: m }] of bodies.entries()) {
    const materials = materialsOf(bodies[body]);
    const { indices, faces: polygons, areas: own } = measured[body];
    const [scale, side] = [scales[body], Math.sign(determinants[body])];
    for (let triangle = 0; triangle < own.length && count < room; triangle++) {
      if (!(own[triangle] * scale > least)) continue;
      for (let corner = 0; corner < 3; corner++)
        placePoint(m, mesh.positions, 3 * indices[3 * triangle + corner], points, 9 * count + 3 * corner);
      areas[count] = spanOf(points, 9 * count, 9 * count + 3, 9 * count + 6, normals, 3 * count);
      if (!(areas[count] > 0 && areas[count] < Infinity)) continue;
      for (let i = 0; i < 3; i++) normals[3 * count + i] *= side / (2 * areas[count]);
      faces[count] = polygons ? polygons[triangle] : triangle;
      coatIndices[count] = coats.length + slotOf(mesh, faces[count], materials.length);
      count++;
    }
    for (const material of materials) coats.push({ body, material, varies: bodies[body].variants !== undefined });
  }
  return { count, points, normals, areas, faces, coatIndices, coats };
}
