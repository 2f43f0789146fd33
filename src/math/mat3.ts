import { FrustaError } from '../base/error.ts';
import { cosDegrees, sinDegrees } from './elementary.ts';
import type { Vec2, Vec3 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** A transformation of the plane: nine numbers, column by column, that act on homogeneous points (x, y, w). */
export type Mat3 = readonly number[];

/** The matrix that changes nothing. */
export const IDENTITY: Mat3 = [1, 0, 0, 0, 1, 0, 0, 0, 1];

const columns = (m: Mat3): Vec3[] => [0, 1, 2].map((i) => vec3.at(m, i));

/** Transforms a homogeneous point, without dividing by w. With w = 0 it is a direction. */
export function transform(m: Mat3, [x, y, w]: Vec3): Vec3 {
  return [m[0] * x + m[3] * y + m[6] * w, m[1] * x + m[4] * y + m[7] * w, m[2] * x + m[5] * y + m[8] * w];
}

/** Transforms a point and divides by w. */
export function transformPoint(m: Mat3, point: Vec2): Vec2 {
  const [x, y, w] = transform(m, [point[0], point[1], 1]);
  return [x / w, y / w];
}

/** The product in the order written, so the last matrix acts first. */
export function multiply(...matrices: Mat3[]): Mat3 {
  return matrices.reduce((a, b) => columns(b).flatMap((column) => transform(a, column)), IDENTITY);
}

/** Throws if the matrix is singular. */
export function invert(m: Mat3): Mat3 {
  const [x, y, w] = columns(m);
  const rows = [vec3.cross(y, w), vec3.cross(w, x), vec3.cross(x, y)];
  const determinant = vec3.dot(x, rows[0]);
  if (determinant === 0 || !Number.isFinite(determinant)) {
    throw new FrustaError('the matrix is singular and has no inverse');
  }
  return [0, 1, 2].flatMap((column) => rows.map((row) => row[column] / determinant + 0));
}

/** Moves every point by an offset. */
export const translation = ([x, y]: Vec2): Mat3 => [1, 0, 0, 0, 1, 0, x, y, 1];

const fixing = ([x, y]: Vec2, m: Mat3): Mat3 => multiply(translation([x, y]), m, translation([-x, -y]));

/** Scales along the axes, leaving the point `about` where it is. */
export function scaling(factors: Vec2 | number, about: Vec2 = [0, 0]): Mat3 {
  const [x, y] = typeof factors === 'number' ? [factors, factors] : factors;
  return fixing(about, [x, 0, 0, 0, y, 0, 0, 0, 1]);
}

/** Turns counter-clockwise around the point `about`. */
export function rotation(degrees: number, about: Vec2 = [0, 0]): Mat3 {
  const [cosine, sine] = [cosDegrees(degrees), sinDegrees(degrees)];
  return fixing(about, [cosine, sine, 0, -sine, cosine, 0, 0, 0, 1]);
}
