// Whether a triangle touches a solid sphere or box. The box test is that of Akenine-Möller, "Fast 3D Triangle-Box
// Overlap Testing" (2001).
import type { Bounds } from '../../src/math/bounds.ts';
import * as bounds from '../../src/math/bounds.ts';
import { clamp } from '../../src/math/elementary.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const sidesOf = (corners: readonly Vec3[]): Vec3[] =>
  corners.map((from, i) => vec3.subtract(corners[(i + 1) % 3], from));

/** From the triangle's nearest point to `point`. */
export function gapFrom(triangle: readonly Vec3[], point: Vec3): Vec3 {
  const sides = sidesOf(triangle);
  const normal = vec3.normalize(vec3.cross(sides[0], sides[1]));
  const toPoint = triangle.map((corner) => vec3.subtract(point, corner));
  const isOverFace = sides.every((side, i) => vec3.dot(vec3.cross(side, toPoint[i]), normal) > 0);
  if (isOverFace) return vec3.scale(normal, vec3.dot(toPoint[0], normal));
  return sides
    .map((side, i) =>
      vec3.addScaled(toPoint[i], side, -clamp(vec3.dot(toPoint[i], side) / (vec3.dot(side, side) || 1), 0, 1)),
    )
    .reduce((least, gap) => (vec3.dot(gap, gap) < vec3.dot(least, least) ? gap : least));
}

export const touchesSphere = (triangle: readonly Vec3[], center: Vec3, radius: number): boolean =>
  vec3.length(gapFrom(triangle, center)) <= radius;

/** Two convex bodies touch unless their shadows on some axis lie apart, and only thirteen axes need to be tried. */
export function touchesBox(triangle: readonly Vec3[], box: Bounds): boolean {
  const [center, size] = [bounds.center(box), bounds.size(box)];
  const corners = triangle.map((corner) => vec3.subtract(corner, center));
  const sides = sidesOf(corners);
  const meetOn = (axis: Vec3): boolean => {
    const reach = (Math.abs(axis[0]) * size[0] + Math.abs(axis[1]) * size[1] + Math.abs(axis[2]) * size[2]) / 2;
    const shadows = corners.map((corner) => vec3.dot(corner, axis));
    return Math.min(...shadows) <= reach && Math.max(...shadows) >= -reach;
  };
  return (
    AXES.every(meetOn) &&
    meetOn(vec3.cross(sides[0], sides[1])) &&
    sides.every((side) => AXES.every((axis) => meetOn(vec3.cross(side, axis))))
  );
}
