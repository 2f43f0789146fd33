import { FrustaError } from '../base/error.ts';
import { cosDegrees, sinDegrees } from './elementary.ts';
import type { Quat } from './quat.ts';
import * as quat from './quat.ts';
import type { Vec3, Vec4 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** Sixteen numbers, column by column, that act on column vectors: the translation is at 12, 13 and 14. */
export type Mat4 = readonly number[];

/** The matrix that changes nothing. */
export const IDENTITY: Mat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Counted from 0. */
export const column = (m: Mat4, i: number): Vec4 => [m[4 * i], m[4 * i + 1], m[4 * i + 2], m[4 * i + 3]];
/** Counted from 0. */
export const row = (m: Mat4, i: number): Vec4 => [m[i], m[4 + i], m[8 + i], m[12 + i]];
/** The first three numbers of a column: where the matrix takes X, Y, Z and, for 3, the origin. */
export const axis = (m: Mat4, i: number): Vec3 => [m[4 * i], m[4 * i + 1], m[4 * i + 2]];
/** Swaps rows and columns. */
export const transpose = (m: Mat4): Mat4 => m.map((_, i) => m[4 * (i & 3) + (i >> 2)]);
/** Lets a matrix be written as it is printed. */
export const fromRows = (...rows: [Vec4, Vec4, Vec4, Vec4]): Mat4 =>
  transpose([...rows[0], ...rows[1], ...rows[2], ...rows[3]]);

/** Row `i` times the column (x, y, z, w). */
const rowTimes = (m: Mat4, i: number, x: number, y: number, z: number, w: number): number =>
  m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i] * w;

/** Transforms a homogeneous point, without dividing by w. */
export function transform(m: Mat4, [x, y, z, w]: Vec4): Vec4 {
  return [
    rowTimes(m, 0, x, y, z, w),
    rowTimes(m, 1, x, y, z, w),
    rowTimes(m, 2, x, y, z, w),
    rowTimes(m, 3, x, y, z, w),
  ];
}

/** Transforms a point and divides by w. */
export function transformPoint(m: Mat4, [x, y, z]: Vec3): Vec3 {
  const w = rowTimes(m, 3, x, y, z, 1);
  return [rowTimes(m, 0, x, y, z, 1) / w, rowTimes(m, 1, x, y, z, 1) / w, rowTimes(m, 2, x, y, z, 1) / w];
}

/** Transforms a vector, which translation leaves alone. */
export function transformDirection(m: Mat4, [x, y, z]: Vec3): Vec3 {
  return [rowTimes(m, 0, x, y, z, 0), rowTimes(m, 1, x, y, z, 0), rowTimes(m, 2, x, y, z, 0)];
}

function product(a: Mat4, b: Mat4): Mat4 {
  const result = new Array<number>(16);
  for (let top = 0; top < 16; top += 4) {
    for (let i = 0; i < 4; i++) result[top + i] = rowTimes(a, i, b[top], b[top + 1], b[top + 2], b[top + 3]);
  }
  return result;
}

/** The product in the order written, so the last matrix acts first. */
export const multiply = (...matrices: Mat4[]): Mat4 => matrices.reduce(product, IDENTITY);

/** The 2×2 minors of the left and of the right two columns, as vectors, and the determinant that they give. */
function minors(m: Mat4): { left: Vec3; right: Vec3; leftW: Vec3; rightW: Vec3; determinant: number } {
  const left = vec3.cross(axis(m, 0), axis(m, 1));
  const right = vec3.cross(axis(m, 2), axis(m, 3));
  const leftW = vec3.addScaled(vec3.scale(axis(m, 0), m[7]), axis(m, 1), -m[3]);
  const rightW = vec3.addScaled(vec3.scale(axis(m, 2), m[15]), axis(m, 3), -m[11]);
  return { left, right, leftW, rightW, determinant: vec3.dot(left, rightW) + vec3.dot(right, leftW) };
}

const isRegular = (determinant: number): boolean => Number.isFinite(determinant) && determinant !== 0;

/** For an affine matrix, the factor by which it scales volumes: negative if it mirrors. */
export const determinant = (m: Mat4): number => minors(m).determinant;
/** Whether `invert` would succeed: the determinant is finite and not 0. */
export const isInvertible = (m: Mat4): boolean => isRegular(determinant(m));

/** The matrix that undoes `m`. Throws a `FrustaError` if there is none. */
export function invert(m: Mat4): Mat4 {
  const { left, right, leftW, rightW, determinant: scale } = minors(m);
  if (!isRegular(scale)) throw new FrustaError('the matrix is singular and has no inverse');
  const inverse = new Array<number>(16);
  // Each row comes from the other column of its pair, and the minors of the other pair. Adding 0 turns −0 into 0.
  for (let i = 0; i < 4; i++) {
    const partner = i ^ 1;
    const direction = axis(m, partner);
    const plain = i < 2 ? right : left;
    const cofactors = vec3.addScaled(vec3.cross(direction, i < 2 ? rightW : leftW), plain, m[4 * partner + 3]);
    const divisor = i % 2 === 0 ? scale : -scale;
    for (let j = 0; j < 3; j++) inverse[4 * j + i] = cofactors[j] / divisor + 0;
    inverse[12 + i] = -vec3.dot(direction, plain) / divisor + 0;
  }
  return inverse;
}

/** The matrix that keeps normals at right angles to surfaces under `m`. It does not keep their length. */
export function normalMatrix(m: Mat4): Mat4 {
  const [x, y, z] = [axis(m, 0), axis(m, 1), axis(m, 2)];
  const sign = vec3.dot(x, vec3.cross(y, z)) < 0 ? -1 : 1;
  const columns = [vec3.cross(y, z), vec3.cross(z, x), vec3.cross(x, y)];
  return [...columns.flatMap((cofactors) => [...vec3.scale(cofactors, sign), 0]), 0, 0, 0, 1];
}

/** A placement in its parts: scaled, then turned, then moved. */
export interface Pose {
  position: Vec3;
  quaternion: Quat;
  scale: Vec3;
}

/** The matrix T·R·S of a pose. A part that is left out changes nothing. */
export function compose({ position = [0, 0, 0], quaternion = quat.IDENTITY, scale = [1, 1, 1] }: Partial<Pose>): Mat4 {
  return [...quat.toAxes(quaternion).flatMap((unit, i) => [...vec3.scale(unit, scale[i]), 0]), ...position, 1];
}

/** Fills in the axes that a scale of 0 has wiped out, so that the others still fix the rotation. */
function completeAxes(axes: [Vec3, Vec3, Vec3]): [Vec3, Vec3, Vec3] {
  const first = axes.findIndex((unit) => vec3.length(unit) > 0);
  if (first < 0) return quat.toAxes(quat.IDENTITY);
  const [second, third] = [(first + 1) % 3, (first + 2) % 3];
  const whole: [Vec3, Vec3, Vec3] = [...axes];
  if (vec3.length(whole[second]) === 0) whole[second] = vec3.normalize(vec3.cross(whole[third], whole[first]));
  if (vec3.length(whole[second]) === 0) whole[second] = vec3.perpendicular(whole[first]);
  if (vec3.length(whole[third]) === 0) whole[third] = vec3.normalize(vec3.cross(whole[first], whole[second]));
  return whole;
}

/** The inverse of `compose`. A mirror goes into the X scale; shear is lost. */
export function decompose(m: Mat4): Pose {
  const [x, y, z] = [axis(m, 0), axis(m, 1), axis(m, 2)];
  const sign = vec3.dot(x, vec3.cross(y, z)) < 0 ? -1 : 1;
  const axes = completeAxes([vec3.normalize(vec3.scale(x, sign)), vec3.normalize(y), vec3.normalize(z)]);
  return {
    position: axis(m, 3),
    quaternion: quat.fromAxes(...axes),
    scale: [sign * vec3.length(x), vec3.length(y), vec3.length(z)],
  };
}

/** A coordinate axis by name, or any direction. */
export type Axis = 'x' | 'y' | 'z' | Vec3;

const ORIGIN: Vec3 = [0, 0, 0];
const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const;

/** Moves every point by an offset. */
export const translation = (offset: Vec3): Mat4 => compose({ position: offset });

const fixing = (point: Vec3, m: Mat4): Mat4 => multiply(translation(point), m, translation(vec3.negate(point)));

/** Scales along the axes, leaving the point `about` where it is. */
export function scaling(factors: Vec3 | number, about: Vec3 = ORIGIN): Mat4 {
  return fixing(about, compose({ scale: typeof factors === 'number' ? [factors, factors, factors] : factors }));
}

/** Turns around the line through `about` along `axis`, counter-clockwise as seen from the axis's tip. */
export function rotation(degrees: number, axis: Axis, about: Vec3 = ORIGIN): Mat4 {
  const unit = vec3.normalize((typeof axis === 'string' ? AXES[axis] : axis) ?? ORIGIN);
  if (!(vec3.length(unit) > 0)) {
    throw new FrustaError(`an axis of rotation must be x, y, z or a direction, not ${JSON.stringify(axis)}`);
  }
  // Rodrigues' formula. Unlike a quaternion, whose angle is halved, it is exact for quarter turns.
  const columns = Object.values(AXES).flatMap((basis) => {
    const along = vec3.project(basis, unit);
    const turned = vec3.addScaled(along, vec3.subtract(basis, along), cosDegrees(degrees));
    return [...vec3.addScaled(turned, vec3.cross(unit, basis), sinDegrees(degrees)), 0];
  });
  return fixing(about, [...columns, ...ORIGIN, 1]);
}
