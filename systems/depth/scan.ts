// Which pixels a face covers, and at what depth: the same ones, to the last bit, as in the kernels.
import { clamp } from '../../src/math/elementary.ts';
import type { MaterialRecord } from '../../src/raster/assets/part.ts';
import {
  type Box,
  type Face,
  faceIdOf,
  readProjected,
  readVisible,
  type ScreenVertex,
  type Visible,
} from '../../src/raster/buffers/index.ts';
import { add, div, mul, round, sub } from '../../src/raster/float32.ts';
import { MAX_THICKNESS, Primitive, SUBPIXELS } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';

/** `coverage` is less than 1 only at the sides of a smooth line. */
export type VisitPixel = (x: number, y: number, depth: number, coverage: number) => void;

/** A face that `project` kept, with all that it takes to scan it. */
export interface ScreenFace {
  id: number;
  visible: Visible;
  face: Face;
  corners: readonly [ScreenVertex, ScreenVertex, ScreenVertex];
  box: Box;
}

/** A few units in the last place of a depth. */
export const DEPTH_GRAIN = 1 / (1 << 20);

/** Cluster by cluster, from near to far. */
export function screenFaces(pass: Pass): ScreenFace[] {
  return readVisible(pass).flatMap((visible) => {
    const { vertices, faces } = readProjected(pass, visible);
    return faces.map(
      ({ box, ...face }): ScreenFace => ({
        id: faceIdOf(visible, face),
        visible,
        face,
        corners: [vertices[face.a], vertices[face.b], vertices[face.c]],
        box,
      }),
    );
  });
}

export const thicknessOf = (pass: Pass, material: MaterialRecord): number =>
  clamp(mul(material.strokeWidth, pass.record.thicknessScale), 1, MAX_THICKNESS);

/** Positive if the corners run counter-clockwise on the screen. */
export const doubleArea = (a: ScreenVertex, b: ScreenVertex, c: Omit<ScreenVertex, 'depth'>): number =>
  (c.x - a.x) * (b.y - a.y) - (b.x - a.x) * (c.y - a.y);

/** The top-left rule: a sample that lies on an edge belongs to just one of the two faces that share it. */
function isInside(from: ScreenVertex, to: ScreenVertex, x: number, y: number): boolean {
  const side = doubleArea(from, to, { x, y });
  return side > 0 || (side === 0 && (to.y > from.y || (to.y === from.y && to.x < from.x)));
}

function scanTriangle([a, b, c]: ScreenFace['corners'], box: Box, offset: number, visit: VisitPixel): void {
  const scale = div(SUBPIXELS, Math.fround(doubleArea(a, b, c)));
  const slope = (second: number, third: number): number =>
    mul(add(mul(sub(b.depth, a.depth), second), mul(sub(c.depth, a.depth), third)), scale);
  const slopeX = slope(a.y - c.y, b.y - a.y);
  const slopeY = slope(c.x - a.x, a.x - b.x);
  const pushed = offset > 0 ? add(mul(add(Math.abs(slopeX), Math.abs(slopeY)), offset), mul(a.depth, DEPTH_GRAIN)) : 0;
  for (let y = box.top; y <= box.bottom; y++) {
    for (let x = box.left; x <= box.right; x++) {
      const [sampleX, sampleY] = [x * SUBPIXELS, y * SUBPIXELS];
      if (!isInside(a, b, sampleX, sampleY) || !isInside(b, c, sampleX, sampleY) || !isInside(c, a, sampleX, sampleY))
        continue;
      const across = add(mul(slopeX, x - a.x / SUBPIXELS), sub(a.depth, pushed));
      visit(x, y, add(mul(slopeY, y - a.y / SUBPIXELS), across), 1);
    }
  }
}

/** The first of `count` pixels that are centred on a position. */
const firstAround = (position: number, count: number): number => Math.floor(position / SUBPIXELS + 1 - count / 2);

/** A DDA along the longer axis, which includes the line's first end only. */
function scanLine([a, b]: ScreenFace['corners'], thickness: number, smooth: boolean, visit: VisitPixel): void {
  const steep = Math.abs(b.y - a.y) > Math.abs(b.x - a.x);
  const [along, across] = steep ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const [from, to] = b[along] < a[along] ? [b, a] : [a, b];
  const run = to[along] - from[along];
  const breadth = smooth ? Math.ceil(thickness) + 1 : Math.round(thickness);
  for (let step = Math.ceil(from[along] / SUBPIXELS); step * SUBPIXELS < to[along]; step++) {
    const travelled = step * SUBPIXELS - from[along];
    const depth = add(mul(travelled, div(sub(to.depth, from.depth), run)), from.depth);
    const middle = from[across] + round(mul(travelled, div(to[across] - from[across], run)));
    for (let side = firstAround(middle, breadth); side < firstAround(middle, breadth) + breadth; side++) {
      const coverage = smooth ? clamp(thickness / 2 + 0.5 - Math.abs(side - middle / SUBPIXELS), 0, 1) : 1;
      visit(steep ? side : step, steep ? step : side, depth, coverage);
    }
  }
}

function scanPoint([point]: ScreenFace['corners'], size: number, visit: VisitPixel): void {
  const [left, top] = [firstAround(point.x, size), firstAround(point.y, size)];
  for (let y = top; y < top + size; y++) for (let x = left; x < left + size; x++) visit(x, y, point.depth, 1);
}

/** Visits each pixel of the view that a triangle, a line or a point covers. */
export function scanFace(pass: Pass, { visible, corners, box }: ScreenFace, visit: VisitPixel): void {
  const { material, geometry } = visible.part;
  const { primitive } = geometry.record;
  const withinBox: VisitPixel = (x, y, depth, coverage) => {
    if (x >= box.left && x <= box.right && y >= box.top && y <= box.bottom) visit(x, y, depth, coverage);
  };
  if (primitive === Primitive.TRIANGLES)
    scanTriangle(corners, box, mul(material.depthOffset, pass.record.thicknessScale), visit);
  else if (primitive === Primitive.LINES)
    scanLine(corners, thicknessOf(pass, material), Boolean(material.smoothLines), withinBox);
  else scanPoint(corners, Math.round(thicknessOf(pass, material)), withinBox);
}
