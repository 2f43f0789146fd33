// What a picture should be framed around: not what cannot be seen, and not a few specks far from all the rest.

import { memoize } from '../base/memoize.ts';
import { type Brep, boundsOf, faceCount, faceStart } from '../geometry/brep.ts';
import { newellVector } from '../geometry/normals.ts';
import * as bounds from '../math/bounds.ts';
import { pow } from '../math/elementary.ts';
import * as mat4 from '../math/mat4.ts';
import * as vec3 from '../math/vec3.ts';

export interface PlacedShape {
  shape: Brep;
  matrix: mat4.Mat4;
}

/** Its vertices are those from `start` up to `end` in `indices`. Lines and points have no area. */
type VisitElement = (indices: Uint32Array, start: number, end: number, area: number) => void;

const SAMPLED_ELEMENTS = 2048;
/** On each side, this share of a model lies outside its core. Strays may come to no more. */
const TAIL = 0.05;
/** Strays are looked for if they would make the frame this many times as wide as the core. */
const WIDENING = 3;
/** They lie farther from the core than this share of its diagonal. */
const MARGIN = 0.5;
/** In a frame around everything, stray faces would together be narrower than this share of it. */
const SPECK = 0.01;

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

const diagonalOf = (box: bounds.Bounds): number => vec3.length(bounds.size(box));

export const boxAround = (shapes: readonly PlacedShape[]): bounds.Bounds =>
  shapes.reduce((sum, { shape, matrix }) => bounds.union(sum, boundsOf(shape, matrix)), bounds.EMPTY);

const elementCount = (shape: Brep): number =>
  faceCount(shape) + (shape.lines?.length ?? 0) / 2 + (shape.points?.length ?? 0);

/** Visits every `stride`th of the faces that have an area, the lines and the points. */
function visitElements(shape: Brep, stride: number, visit: VisitElement): void {
  const { corners, lines, points } = shape;
  const vector = new Float64Array(3);
  for (let face = 0, count = faceCount(shape); face < count; face += stride) {
    newellVector(shape, face, vector);
    const area = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]) / 2;
    if (area > 0) visit(corners, faceStart(shape, face), faceStart(shape, face + 1), area);
  }
  for (let at = 0; lines && at < lines.length; at += 2 * stride) visit(lines, at, at + 2, 0);
  for (let at = 0; points && at < points.length; at += stride) visit(points, at, at + 1, 0);
}

/** The vertices of the elements that pass the test, as points. */
function pointsOf(shape: Brep, passes: (...element: Parameters<VisitElement>) => boolean): Brep {
  const marks = new Uint8Array(shape.positions.length / 3);
  visitElements(shape, 1, (indices, start, end, area) => {
    if (passes(indices, start, end, area)) for (let at = start; at < end; at++) marks[indices[at]] = 1;
  });
  const points = new Uint32Array(marks.length);
  let count = 0;
  for (let vertex = 0; vertex < marks.length; vertex++) if (marks[vertex]) points[count++] = vertex;
  return { positions: shape.positions, corners: new Uint32Array(0), points: points.subarray(0, count) };
}

const areaScaleOf = (matrix: mat4.Mat4): number => pow(Math.abs(mat4.determinant(matrix)), 2 / 3);

interface Core {
  box: bounds.Bounds;
  /** What a line or a point counts for, beside the faces' areas. */
  looseWeight: number;
}

/** The lowest and the highest of some values, once a weight of `tail` is taken from each end. */
function endsOf(values: Float64Array, weights: readonly number[], tail: number): number[] {
  // A sort with a comparator is ten times as slow, so it gets only those near an end, unless they are too light.
  const sorted = values.toSorted();
  return [1, -1].map((side) => {
    for (const share of [3 * TAIL, 1]) {
      const rank = Math.floor(share * (values.length - 1));
      const limit = side * sorted[side > 0 ? rank : values.length - 1 - rank];
      const outer: number[] = [];
      for (let i = 0; i < values.length; i++) if (side * values[i] <= limit) outer.push(i);
      let passed = 0;
      for (const i of outer.sort((a, b) => side * (values[a] - values[b] || a - b))) {
        passed += weights[i];
        if (passed > tail) return values[i];
      }
    }
    return 0;
  });
}

/** The box around the bulk of a model, from a sample. */
function coreOf(shapes: readonly PlacedShape[]): Core {
  const stride = Math.floor(shapes.reduce((sum, { shape }) => sum + elementCount(shape), 0) / SAMPLED_ELEMENTS) | 1;
  const [xs, ys, zs, areas]: number[][] = [[], [], [], []];
  const shapeStride = Math.ceil(shapes.length / SAMPLED_ELEMENTS);
  for (const { shape, matrix: m } of shapes.filter((_, index) => index % shapeStride === 0)) {
    const [{ positions }, scale] = [shape, areaScaleOf(m)];
    visitElements(shape, stride, (indices, start, end, area) => {
      for (let at = start; at < end && at < start + 4; at++) {
        const from = 3 * indices[at];
        const x = m[0] * positions[from] + m[4] * positions[from + 1] + m[8] * positions[from + 2] + m[12];
        const y = m[1] * positions[from] + m[5] * positions[from + 1] + m[9] * positions[from + 2] + m[13];
        const z = m[2] * positions[from] + m[6] * positions[from + 1] + m[10] * positions[from + 2] + m[14];
        if (!Number.isFinite(x + y + z)) continue;
        xs.push(x);
        ys.push(y);
        zs.push(z);
        areas.push(area * scale);
      }
    });
  }
  const faces = areas.filter((area) => area > 0);
  const looseWeight = sumOf(faces) / Math.max(faces.length, 100) || 1;
  const weights = areas.map((area) => area || looseWeight);
  const tail = TAIL * sumOf(weights);
  const [x, y, z] = [xs, ys, zs].map((values) => endsOf(new Float64Array(values), weights, tail));
  return { box: { min: [x[0], y[0], z[0]], max: [x[1], y[1], z[1]] }, looseWeight };
}

/** The shapes less what lies wholly outside the core's surroundings, if that is little enough to be strays. */
function withoutStrays(
  shapes: readonly PlacedShape[],
  { box, looseWeight }: Core,
  whole: number,
): PlacedShape[] | undefined {
  const margin = MARGIN * diagonalOf(box);
  const weights = { all: 0, strays: 0, strayArea: 0 };
  const kept = shapes.map(({ shape, matrix: m }) => {
    const [{ positions }, scale] = [shape, areaScaleOf(m)];
    const isNear = (at: number): boolean => {
      for (let i = 0; i < 3; i++) {
        const value = m[i] * positions[at] + m[4 + i] * positions[at + 1] + m[8 + i] * positions[at + 2] + m[12 + i];
        if (!(value >= box.min[i] - margin && value <= box.max[i] + margin)) return false;
      }
      return true;
    };
    const near = pointsOf(shape, (indices, start, end, area) => {
      const weight = area * scale || looseWeight;
      weights.all += weight;
      for (let at = start; at < end; at++) if (isNear(3 * indices[at])) return true;
      weights.strays += weight;
      weights.strayArea += area * scale;
      return false;
    });
    return { shape: near, matrix: m };
  });
  return weights.strays <= 2 * TAIL * weights.all && Math.sqrt(weights.strayArea) <= SPECK * whole ? kept : undefined;
}

/** The vertices to frame, and their box. There are none if nothing is drawn. */
export function framedShapes(placed: readonly PlacedShape[]): { shapes: PlacedShape[]; box: bounds.Bounds } {
  const drawn = placed.filter(({ matrix }) => mat4.determinant(matrix) !== 0);
  const seen = memoize((shape: Brep) => pointsOf(shape, () => true));
  const shapes = drawn.map(({ shape, matrix }) => ({ shape: seen(shape), matrix }));
  const box = boxAround(shapes);
  const core = coreOf(drawn);
  const size = diagonalOf(core.box);
  const near = size > 0 && diagonalOf(box) > WIDENING * size && withoutStrays(drawn, core, diagonalOf(box));
  return near ? { shapes: near, box: boxAround(near) } : { shapes, box };
}
