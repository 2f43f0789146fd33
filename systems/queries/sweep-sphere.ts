// How far a sphere can travel before it touches a mesh.
import * as bounds from '../../src/math/bounds.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { bodiesNear, visitTriangles } from './overlap.ts';
import type { SceneIndex } from './scene-index.ts';
import { gapFrom } from './touch-triangle.ts';

/** A sphere that starts too near a triangle shrinks to this share of the gap, so that it can leave or slide along. */
const SQUEEZE = 0.75;
/** As a share of the radius. */
const TOLERANCE = 1e-4;
const MOST_STEPS = 32;

/** The distance to a triangle is convex along a line, so Newton's method comes up to the contact and never passes it. */
function shareBefore(triangle: readonly Vec3[], from: Vec3, travel: Vec3, fullRadius: number): number {
  let gap = gapFrom(triangle, from);
  const radius = Math.min(fullRadius, SQUEEZE * vec3.length(gap));
  let share = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const distance = vec3.length(gap);
    const closing = -vec3.dot(gap, travel) / distance;
    if (!(closing > 0)) return 1;
    if (distance - radius <= TOLERANCE * radius) break;
    share += (distance - radius) / closing;
    if (share >= 1) return 1;
    gap = gapFrom(triangle, vec3.addScaled(from, travel, share));
  }
  return share;
}

/** The share of the way from `from` to `to` that is free of the entities that pass the filter. */
export function sweepSphere(
  index: SceneIndex,
  [from, to]: readonly [Vec3, Vec3],
  radius: number,
  filter: (entity: number) => boolean,
): number {
  const reach: Vec3 = [radius, radius, radius];
  const box = bounds.around([from, to].flatMap((end) => [vec3.subtract(end, reach), vec3.add(end, reach)]));
  const travel = vec3.subtract(to, from);
  let free = 1;
  for (const body of bodiesNear(index, box).filter(({ entity }) => filter(entity))) {
    visitTriangles(body, box, (triangle) => {
      free = Math.min(free, shareBefore(triangle, from, travel, radius));
    });
  }
  return free;
}
