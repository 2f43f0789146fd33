import type { World } from '../../components/world.ts';
import { lerp } from '../../src/math/elementary.ts';
import { clipPolygon } from '../../src/math/sutherland-hodgman.ts';
import type { Vec4 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { type Cut, facesOf, readVisible, type Visible, writeCuts } from '../../src/raster/buffers/index.ts';
import { dot } from '../../src/raster/float32.ts';
import { BACK_FACE, MAX_PLANES, Primitive } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { clipSpaceVertices, frontIsClockwise } from './clip-space.ts';

const NOT_FINITE = 1 << MAX_PLANES;

export const distanceTo = (plane: Vec4, [x, y, z, w]: Vec4): number =>
  plane[0] * x + plane[1] * y + plane[2] * z + plane[3] * w;
export const between = (a: Vec4, b: Vec4, t: number): Vec4 => [
  lerp(a[0], b[0], t),
  lerp(a[1], b[1], t),
  lerp(a[2], b[2], t),
  lerp(a[3], b[3], t),
];

/** A bit for each plane that the vertex lies outside. */
function outcodeOf(planes: readonly Vec4[], vertex: Vec4): number {
  if (!vertex.every(Number.isFinite)) return NOT_FINITE;
  return planes.reduce((code, plane, index) => (dot(plane, vertex) < 0 ? code | (1 << index) : code), 0);
}

function clipLine(line: Vec4[], plane: Vec4): Vec4[] {
  const distances = line.map((end) => distanceTo(plane, end));
  if (distances.every((distance) => distance < 0)) return [];
  return line.map((end, i) =>
    distances[i] >= 0 ? end : between(line[1 - i], end, distances[1 - i] / (distances[1 - i] - distances[i])),
  );
}

/** The orientation of (x, y, w), which holds behind the eye too. */
function runsClockwise(corners: Vec4[]): boolean {
  const [a, b, c] = corners.map(([x, y, , w]) => [x, y, w] as const);
  return vec3.dot(a, vec3.cross(b, c)) < 0;
}

function clipCluster(pass: Pass, visible: Visible, planes: readonly Vec4[]): Cut | undefined {
  const vertices = clipSpaceVertices(pass, visible);
  const codes = vertices.map((vertex) => outcodeOf(planes, vertex));
  if (codes.every((code) => code === 0)) return undefined;

  const cut: Cut = { vertices, faces: [] };
  const numberOf = (vertex: Vec4): number =>
    vertices.includes(vertex) ? vertices.indexOf(vertex) : vertices.push(vertex) - 1;
  const { primitive } = visible.part;
  for (const face of facesOf(pass, visible.cluster)) {
    const { a, b, c, number } = face;
    const union = codes[a] | codes[b] | codes[c];
    if (union === 0) cut.faces.push(face);
    if (union === 0 || union & NOT_FINITE || codes[a] & codes[b] & codes[c]) continue;

    const corners = [vertices[a], vertices[b], vertices[c]];
    if (primitive === Primitive.TRIANGLES) {
      const fan = planes
        .reduce((polygon, plane) => clipPolygon(polygon, (v) => distanceTo(plane, v), between), corners)
        .map(numberOf);
      for (let last = 2; last < fan.length; last++)
        cut.faces.push({ a: fan[0], b: fan[last - 1], c: fan[last], number });
    } else {
      // The side is settled here, since the third vertex may be gone.
      const side = c !== a && runsClockwise(corners) !== frontIsClockwise(visible) ? BACK_FACE : 0;
      const ends = planes.reduce(clipLine, [corners[0], corners[primitive === Primitive.LINES ? 1 : 0]]).map(numberOf);
      if (ends.length > 0) cut.faces.push({ a: ends[0], b: ends[1], c: ends[0], number: number | side });
    }
  }
  return cut;
}

export function clipAgainst(pass: Pass, planes: readonly Vec4[]): void {
  writeCuts(
    pass,
    readVisible(pass).map((visible) => (visible.crossing ? clipCluster(pass, visible, planes) : undefined)),
  );
}

export const clipPlain = ({ view: { pass } }: World): void => clipAgainst(pass, pass.clipPlanes);
