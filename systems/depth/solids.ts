// What the teaching variants share: the faces that they must resolve, and a brush to paint them with.

import { FrustaError } from '../../src/base/error.ts';
import { faceCorners } from '../../src/geometry/brep.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { readVisible } from '../../src/raster/buffers/index.ts';
import { Layer, Primitive } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { DEPTH_GRAIN, type ScreenFace, scanFace, screenFaces, thicknessOf } from './scan.ts';

/** The most that a variant takes on in one view. */
export interface Limits {
  faces: number;
  /** Each face counts the samples in the box around it. */
  samples: number;
}

/** The faces of the SOLID layer, from near to far by cluster. `shade` lays on the other layers. */
export interface Solids {
  triangles: ScreenFace[];
  /** Lines and points. */
  strokes: ScreenFace[];
}

export function demandAtMost(limit: number, count: number, what: string): void {
  if (count > limit)
    throw new FrustaError(`this scene is too large for the method: it needs more than ${limit} ${what}; use "simd"`);
}

const isTriangle = ({ visible }: ScreenFace): boolean => visible.part.primitive === Primitive.TRIANGLES;

function samplesOf(pass: Pass, face: ScreenFace): number {
  const { left, top, right, bottom } = face.box;
  const [width, height] = [right - left + 1, bottom - top + 1];
  return isTriangle(face) ? width * height : Math.max(width, height) * thicknessOf(pass, face.visible.part.material);
}

/** Empties the visibility buffer and lists what belongs in it. If that is too much, it throws before any work is done. */
export function beginSolids(pass: Pass, limits: Limits): Solids {
  pass.clearVisibility();
  const faceCount = readVisible(pass).reduce((sum, { record }) => sum + record.faceCount, 0);
  demandAtMost(limits.faces, faceCount, 'faces in view');
  const faces = screenFaces(pass).filter(({ visible }) => visible.part.layer === Layer.SOLID);
  const samples = faces.reduce((sum, face) => sum + samplesOf(pass, face), 0);
  demandAtMost(limits.samples, samples, 'samples tested');
  return { triangles: faces.filter(isTriangle), strokes: faces.filter((face) => !isTriangle(face)) };
}

/** Paints a face, or those of its pixels that pass a test, over whatever is there. Depth is stored but never compared. */
export type Brush = (face: ScreenFace, where?: (x: number, y: number) => boolean) => void;

export function brushFor(pass: Pass): Brush {
  const { depths, faceIds } = pass;
  return (face, where) =>
    scanFace(pass, face, (x, y, depth) => {
      if (where && !where(x, y)) return;
      const pixel = pass.indexOf(x, y);
      depths[pixel] = depth;
      faceIds[pixel] = face.id;
    });
}

/** Lines and points have no plane to sort by and no area for a ray to hit. They come last, against the stored depths. */
export function drawStrokes(pass: Pass, strokes: readonly ScreenFace[]): void {
  const { depths, faceIds } = pass;
  for (const stroke of strokes) {
    scanFace(pass, stroke, (x, y, depth) => {
      const pixel = pass.indexOf(x, y);
      if (!(depth > depths[pixel])) return;
      depths[pixel] = depth;
      faceIds[pixel] = stroke.id;
    });
  }
}

/** The number of the mesh's polygon that a triangle is part of. */
export const polygonOf = ({ visible, face }: ScreenFace): number =>
  visible.part.geometry.sourceOf(visible.cluster.address, face.number);

/** The mean of that polygon's corners, in the mesh's own space. */
export function centroidOf(face: ScreenFace): Vec3 {
  const { brep } = face.visible.part.geometry;
  const corners = faceCorners(brep, polygonOf(face));
  let sum: Vec3 = [0, 0, 0];
  for (const vertex of corners) sum = vec3.add(sum, vec3.at(brep.positions, vertex));
  return vec3.scale(sum, 1 / corners.length);
}

/** Calls `measure` once for each polygon of each entity, however many triangles it has, and gives a value for each triangle. */
export function perPolygon(triangles: readonly ScreenFace[], measure: (face: ScreenFace) => number): number[] {
  const known = new Map<number, number>();
  return triangles.map((face) => {
    const key = face.visible.entity * 2 ** 32 + polygonOf(face);
    const value = known.get(key) ?? measure(face);
    known.set(key, value);
    return value;
  });
}

/** How far back a face with lines on it is pushed, given how much its depth changes from one pixel to the next. */
export function pushOf(offset: number, slopeX: number, slopeY: number, depth: number): number {
  return offset > 0 ? offset * (Math.abs(slopeX) + Math.abs(slopeY)) + depth * DEPTH_GRAIN : 0;
}
