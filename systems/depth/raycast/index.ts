// Ray casting: Appel, "Some techniques for shading machine renderings of solids" (1968). The z-buffer asks of each face
// which pixels it covers; this asks of each pixel which face comes first. A tree of bodies, each with a tree of
// triangles, keeps the search short.

import type { World } from '../../../components/world.ts';
import { traceRay } from '../../../src/geometry/bvh-queries.ts';
import { blankHit } from '../../../src/geometry/triangle-bvh.ts';
import type { Mat4 } from '../../../src/math/mat4.ts';
import * as mat4 from '../../../src/math/mat4.ts';
import type { Box } from '../../../src/raster/buffers/index.ts';
import type { Pass } from '../../../src/raster/pass.ts';
import { buildBodyTree, intersectBody } from '../../queries/body.ts';
import { PixelRay } from '../../queries/pixel-ray.ts';
import { beginSolids, demandAtMost, drawStrokes, type Limits } from '../solids.ts';
import { targetsOf } from './target.ts';

const LIMITS: Limits = { faces: 200_000, samples: 40_000_000 };
const MOST_RAYS = 4_000_000;
/** Bodies that are mostly holes let a ray into box after box, which no count of faces would reveal. */
const MOST_VISITS = 20_000_000;

/** For each row, the first and last pixel that any of the boxes reaches. No ray outside those can hit anything. */
function spansOf({ width, height }: Pass, boxes: readonly Box[]): { firsts: Int32Array; lasts: Int32Array } {
  const [firsts, lasts] = [new Int32Array(height).fill(width), new Int32Array(height).fill(-1)];
  for (const { left, top, right, bottom } of boxes) {
    for (let y = top; y <= bottom; y++) {
      firsts[y] = Math.min(firsts[y], left);
      lasts[y] = Math.max(lasts[y], right);
    }
  }
  return { firsts, lasts };
}

function depthAlong({ origin, direction }: PixelRay, distance: number, toPixels: Mat4): number {
  let z = toPixels[14];
  let w = toPixels[15];
  for (let axis = 0; axis < 3; axis++) {
    const coordinate = origin[axis] + distance * direction[axis];
    z += toPixels[4 * axis + 2] * coordinate;
    w += toPixels[4 * axis + 3] * coordinate;
  }
  return z / w;
}

export function depthRaycast(world: World): void {
  const { pass, cuttingPlanes } = world.view;
  const { triangles, strokes } = beginSolids(pass, LIMITS);
  const { firsts, lasts } = spansOf(
    pass,
    triangles.map(({ box }) => box),
  );
  const rays = lasts.reduce((sum, last, y) => sum + Math.max(last - firsts[y] + 1, 0), 0);
  demandAtMost(MOST_RAYS, rays, 'rays');

  const toPixels = mat4.multiply(pass.toPixels, pass.view);
  const targets = targetsOf(world, new Set(triangles.map(({ visible }) => visible)), toPixels);
  const tree = buildBodyTree(targets.map(({ body }) => body));
  const ray = new PixelRay(mat4.invert(toPixels), cuttingPlanes);
  const hit = blankHit();
  const { depths, faceIds } = pass;
  let pixel = 0;
  let visits = 0;

  function distanceTo(item: number, far: number): number {
    visits++;
    const target = targets[item];
    const distance = intersectBody(target.body, ray, far, hit, target.accept);
    if (distance === Infinity) return distance;
    const depth = depthAlong(ray, distance, toPixels);
    const push = target.pushAt(hit.triangle, depth);
    if (depth - push > depths[pixel]) {
      depths[pixel] = depth - push;
      faceIds[pixel] = target.faceIdOf(hit);
    }
    // A face that is pushed back for the sake of its lines may yet lose to a body behind it, so the ray goes on.
    return push > 0 ? Infinity : distance;
  }

  for (let y = 0; y < pass.height; y++) {
    demandAtMost(MOST_VISITS, visits, 'visits of rays to bodies');
    for (let x = firsts[y]; x <= lasts[y]; x++) {
      pixel = pass.indexOf(x, y);
      traceRay(tree, ray.aim(x, y), distanceTo);
    }
  }
  drawStrokes(pass, strokes);
}
