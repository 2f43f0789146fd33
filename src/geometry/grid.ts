import { FrustaError } from '../base/error.ts';
import type { Vec2, Vec3 } from '../math/vec3.ts';
import type { Brep } from './brep.ts';
import { isFinitePosition, samePosition } from './vertices.ts';

/** The most segments in one direction, so the most quads in a grid is its square. */
export const MAX_SEGMENTS = 2048;

export interface GridVertex {
  position: Vec3;
  normal: Vec3;
  uv: Vec2;
}

export const toPair = (value: number | Vec2): Vec2 => (typeof value === 'number' ? [value, value] : value);

export function checkSegments(owner: string, count: number, least: number): void {
  if (Number.isInteger(count) && count >= least && count <= MAX_SEGMENTS) return;
  throw new FrustaError(`${owner}: segments must be a whole number from ${least} to ${MAX_SEGMENTS}, not ${count}`);
}

/** A quad for each cell. One with a collapsed side, as at a pole, is a triangle; one that is not finite is left out. */
function cellFaces(positions: Float32Array, [columns, rows]: Vec2): Pick<Brep, 'corners' | 'faceStarts'> {
  const corners = new Uint32Array(4 * columns * rows);
  const faceStarts = new Uint32Array(columns * rows + 1);
  const isFinitePoint = (vertex: number): boolean => isFinitePosition(positions, vertex);
  let faces = 0;
  for (let cell = 0; cell < columns * rows; cell++) {
    const low = cell + Math.floor(cell / columns);
    const high = low + columns + 1;
    if (!(isFinitePoint(low) && isFinitePoint(low + 1) && isFinitePoint(high) && isFinitePoint(high + 1))) continue;
    let end = faceStarts[faces];
    corners[end++] = low;
    if (!samePosition(positions, low + 1, low)) corners[end++] = low + 1;
    if (!samePosition(positions, high + 1, high) && !samePosition(positions, high + 1, low + 1))
      corners[end++] = high + 1;
    if (!samePosition(positions, high, low)) corners[end++] = high;
    if (end - faceStarts[faces] >= 3) faceStarts[++faces] = end;
  }
  return { corners: corners.slice(0, faceStarts[faces]), faceStarts: faceStarts.slice(0, faces + 1) };
}

/** A sheet of `cells` columns by rows, stored row by row. From its front, columns run right and rows run up. */
export function grid(cells: Vec2, vertexAt: (column: number, row: number) => GridVertex): Brep {
  const width = cells[0] + 1;
  const count = width * (cells[1] + 1);
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const uvs = new Float32Array(2 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const { position, normal, uv } = vertexAt(vertex % width, Math.floor(vertex / width));
    for (let axis = 0; axis < 3; axis++) {
      // Adding zero turns −0 into 0, so that points on a seam agree in every bit.
      positions[3 * vertex + axis] = position[axis] + 0;
      normals[3 * vertex + axis] = normal[axis] + 0;
    }
    uvs[2 * vertex] = uv[0];
    uvs[2 * vertex + 1] = uv[1];
  }
  return { positions, normals, uvs, ...cellFaces(positions, cells) };
}

/** Lines along the border of a grid, and along one in every `steps` of its columns and rows. */
export function gridLines(positions: Float32Array, [columns, rows]: Vec2, steps: Vec2): Uint32Array {
  const lines = new Uint32Array((4 * positions.length) / 3);
  let length = 0;
  const join = (from: number, to: number): void => {
    if (!isFinitePosition(positions, from) || !isFinitePosition(positions, to) || samePosition(positions, from, to))
      return;
    lines[length++] = from;
    lines[length++] = to;
  };
  for (let row = 0, vertex = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, vertex++) {
      if (column < columns && (row % steps[1] === 0 || row === rows)) join(vertex, vertex + 1);
      if (row < rows && (column % steps[0] === 0 || column === columns)) join(vertex, vertex + columns + 1);
    }
  }
  return lines.slice(0, length);
}
