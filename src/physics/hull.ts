import type { ColliderDesc } from '@dimforge/rapier3d-deterministic-compat';
import { FrustaError } from '../base/error.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Rapier } from './rapier.ts';

/**
 * The finite points, drawn out to `thickness` in each direction in which they are thinner: a sheet's, a line's or a single
 * point's hull would have no mass, or could not be made at all.
 */
function withVolume(coordinates: Float32Array, thickness: number): Float32Array {
  const all = Array.from({ length: coordinates.length / 3 }, (_, i) => vec3.at(coordinates, i));
  let points = all.filter((point) => point.every(Number.isFinite));
  if (points.length === 0) points = [[0, 0, 0]];
  const [origin] = points;
  const spanned: Vec3[] = [];
  const offSpan = (vector: Vec3): Vec3 =>
    spanned.reduce((rest, axis) => vec3.subtract(rest, vec3.project(rest, axis)), vector);
  const longest = (vectors: readonly Vec3[]): Vec3 =>
    vectors.map(offSpan).reduce((a, b) => (vec3.length(b) > vec3.length(a) ? b : a));
  while (spanned.length < 3) {
    const widest = longest(points.map((point) => vec3.subtract(point, origin)));
    const isThin = vec3.length(widest) < thickness / 2;
    const axis = vec3.normalize(
      isThin
        ? longest([
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
          ])
        : widest,
    );
    if (isThin)
      points = points.flatMap((point) => [-0.5, 0.5].map((side) => vec3.addScaled(point, axis, side * thickness)));
    spanned.push(axis);
  }
  return Float32Array.from(points.flat());
}

/** Rapier takes a long needle for a line, and refuses it only as the collider is made: so it is tried here, ever thicker. */
export function hullOf({ ColliderDesc }: Rapier, coordinates: Float32Array, thinnest: number): ColliderDesc {
  for (let thickness = thinnest; thickness < 1e30; thickness *= 4) {
    const hull = ColliderDesc.convexHull(withVolume(coordinates, thickness));
    const trial = hull?.shape.intoRaw();
    trial?.free();
    if (hull && trial) return hull;
  }
  throw new FrustaError('this mesh is too large to have a hull');
}
