import { FrustaError } from '../../base/error.ts';
import type { Vec2 } from '../../math/vec3.ts';
import { type Brep, packFaces } from '../brep.ts';
import { cutEars } from '../cut-ears.ts';
import { withNormals } from '../normals.ts';
import { joinTriangles } from './join-triangles.ts';

/** A closed loop in the XY plane. */
export type Contour = readonly Vec2[];

const sidesOf = (contour: Contour): [Vec2, Vec2][] =>
  contour.map((from, i) => [from, contour[(i + 1) % contour.length]]);

const signedArea = (contour: Contour): number =>
  sidesOf(contour).reduce((sum, [from, to]) => sum + (from[0] * to[1] - to[0] * from[1]) / 2, 0);

const withoutRepeats = (contour: Contour): Contour =>
  sidesOf(contour).flatMap(([from, to]) => (from[0] === to[0] && from[1] === to[1] ? [] : [from]));

/** Whether most of `inner` lies within `outer`, so that a hole may touch its outline. */
function surrounds(outer: Contour, inner: Contour): boolean {
  const sides = sidesOf(outer);
  const crossings = ([x, y]: Vec2): number =>
    sides.filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])).length;
  return 2 * inner.filter((point) => crossings(point) % 2).length > inner.length;
}

/** Sorts contours into regions: each a counter-clockwise outline followed by its clockwise holes. */
function regionsOf(contours: readonly Contour[]): Contour[][] {
  const loops = contours
    .map((contour) => ({ points: withoutRepeats(contour), area: signedArea(contour) }))
    .filter(({ area }) => area !== 0)
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const regions: { area: number; rings: Contour[] }[] = [];
  for (const { points, area } of loops) {
    const around = regions.findLast((region) => region.area * area < 0 && surrounds(region.rings[0], points));
    const ring = area > 0 === !around ? points : points.toReversed();
    if (around) around.rings.push(ring);
    else regions.push({ area, rings: [ring] });
  }
  return regions.map(({ rings }) => rings);
}

/**
 * A closed body from flat contours, `depth` thick and centred on z = 0, with (x, y) as uvs. As in a font, a hole runs
 * the other way round from the outline that holds it.
 */
export function extrude(contours: readonly Contour[], depth: number): Brep {
  if (!(depth > 0 && depth < Infinity))
    throw new FrustaError(`extrude: depth must be finite and above 0, not ${depth}`);
  const positions: number[] = [];
  const uvs: number[] = [];
  const faces: number[][] = [];
  for (const rings of regionsOf(contours)) {
    const points = rings.flat();
    const first = positions.length / 3;
    const front = (point: number): number => first + 2 * point;
    const back = (point: number): number => front(point) + 1;
    for (const [x, y] of points) {
      positions.push(x, y, depth / 2, x, y, -depth / 2);
      uvs.push(x, y, x, y);
    }

    const ringStarts = [0];
    for (const ring of rings) {
      const start = ringStarts[ringStarts.length - 1];
      for (let i = 0; i < ring.length; i++) {
        const [from, to] = [start + i, start + ((i + 1) % ring.length)];
        faces.push([front(from), back(from), back(to), front(to)]);
      }
      ringStarts.push(start + ring.length);
    }

    const lid: Brep = {
      positions: new Float32Array(points.flatMap(([x, y]) => [x, y, 0])),
      corners: new Uint32Array(cutEars(points.flat(), ringStarts.slice(1, -1))),
    };
    for (const polygon of joinTriangles(lid).polygons) faces.push(polygon.map(front), polygon.map(back).reverse());
  }
  return withNormals({ positions: new Float32Array(positions), uvs: new Float32Array(uvs), ...packFaces(faces) });
}
