// Where shadows can fall. A wide floor would stretch the map until they were a blur, yet it cannot shade itself:
// wherever it casts or takes a shadow, some other body is in line with the light, so only those need covering.
import { query } from 'bitecs';
import type { World } from '../../components/world.ts';
import { type Brep, boundsOf, triangleCount } from '../../src/geometry/brep.ts';
import { isConvex } from '../../src/geometry/topology.ts';
import type { Bounds } from '../../src/math/bounds.ts';
import * as bounds from '../../src/math/bounds.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import type { CompiledGeometry } from '../../src/raster/assets/compiled-geometry.ts';
import type { Part } from '../../src/raster/assets/part.ts';
import { backlogOf } from '../../src/raster/backlog.ts';

type Box = { min: [number, number, number]; max: [number, number, number] };

/** A body is flat if it is no thicker than this share of its width. */
const FLATNESS = 1e-5;
/** Larger meshes are not worth testing for convexity. */
const MOST_CONVEX_TRIANGLES = 2000;

const emptyBox = (): Box => ({ min: [...bounds.EMPTY.min], max: [...bounds.EMPTY.max] });

/** Across the light's rays. */
export const widthOf = ({ min, max }: Bounds): number => Math.max(max[0] - min[0], max[1] - min[1], 0);

function isFlatOrConvex(brep: Brep): boolean {
  const size = bounds.size(boundsOf(brep));
  if (Math.min(...size) <= FLATNESS * Math.max(...size)) return true;
  return triangleCount(brep) <= MOST_CONVEX_TRIANGLES && isConvex(brep);
}

/** The radius tells when a mesh has been reshaped. */
const verdicts = new WeakMap<CompiledGeometry, { radius: number; shadesItself: boolean }>();

function shadesItself(geometry: CompiledGeometry): boolean {
  const { radius } = geometry.record.bounds;
  let verdict = verdicts.get(geometry);
  if (verdict?.radius !== radius) {
    // A mesh that keeps changing is not tested again and again.
    verdict = { radius, shadesItself: verdict !== undefined || !isFlatOrConvex(geometry.brep) };
    verdicts.set(geometry, verdict);
  }
  return verdict.shadesItself;
}

/**
 * Sets `box` around the bounding sphere of an entity's part, in the space that the rigid `view` leads to. The sphere
 * that deferred vertices will have lies within √2 times the one that stands in for it.
 */
function placeBox(box: Box, { geometry }: Part, m: Float32Array, at: number, view: Mat4): void {
  const { x, y, z } = geometry.record.bounds;
  const radius = geometry.record.bounds.radius * (geometry.isDeferred ? Math.SQRT2 : 1);
  for (let axis = 0; axis < 3; axis++) {
    // One row of view · world: the sphere's extent along an axis is its radius times that row's length.
    const [a, b, c] = [view[axis], view[4 + axis], view[8 + axis]];
    const fromX = a * m[at] + b * m[at + 1] + c * m[at + 2];
    const fromY = a * m[at + 4] + b * m[at + 5] + c * m[at + 6];
    const fromZ = a * m[at + 8] + b * m[at + 9] + c * m[at + 10];
    const origin = a * m[at + 12] + b * m[at + 13] + c * m[at + 14] + view[12 + axis];
    const middle = fromX * x + fromY * y + fromZ * z + origin;
    const reach = radius * Math.sqrt(fromX * fromX + fromY * fromY + fromZ * fromZ);
    box.min[axis] = middle - reach;
    box.max[axis] = middle + reach;
  }
}

function include(box: Box, { min, max }: Bounds): void {
  for (let axis = 0; axis < 3; axis++) {
    box.min[axis] = Math.min(box.min[axis], min[axis]);
    box.max[axis] = Math.max(box.max[axis], max[axis]);
  }
}

/** A part whose vertices are deferred, and the most that its box can be. */
interface Doubt {
  readonly id: number;
  readonly part: Part;
  readonly box: Box;
}

const holds = ({ min, max }: Bounds, box: Bounds): boolean =>
  min.every((value, axis) => value <= box.min[axis] && box.max[axis] <= max[axis]);

/** For each of the six sides, the one that reaches farthest. */
function outermostOf(doubts: readonly Doubt[]): Doubt[] {
  return [0, 1, 2].flatMap((axis) => [
    doubts.reduce((best, doubt) => (doubt.box.min[axis] < best.box.min[axis] ? doubt : best)),
    doubts.reduce((best, doubt) => (doubt.box.max[axis] > best.box.max[axis] ? doubt : best)),
  ]);
}

/** In a light's `view`: the box around all casters, and one whose width and far end take in every shadow. */
export function shadowBounds(world: World, view: Mat4): { casters: Bounds; shaded: Bounds } {
  const { Transform, Mesh } = world.components;
  const [casters, others] = [emptyBox(), emptyBox()];
  let [box, widestBox] = [emptyBox(), emptyBox()];
  let widest: CompiledGeometry | undefined;

  function add(id: number, part: Part): void {
    placeBox(box, part, Transform.world, 16 * id, view);
    if (!Number.isFinite(widthOf(box) + box.min[2])) return;
    const { castShadows } = part.material;
    if (castShadows) include(casters, box);
    if (castShadows && widthOf(box) > widthOf(widestBox)) {
      [box, widestBox] = [widestBox, box];
      widest = part.geometry;
    }
    include(others, box);
  }

  function settle(chosen: readonly Doubt[]): void {
    backlogOf(world.raster).settle(
      [...new Set(chosen.map(({ part }) => part.geometry))].filter(({ isDeferred }) => isDeferred),
    );
    for (const { id, part } of chosen) add(id, part);
  }

  const doubts: Doubt[] = [];
  for (const id of query(world, [Mesh])) {
    for (let part = world.raster.assets.parts.get(Mesh.part[id]); part; part = part.next) {
      if (!part.material.castShadows && !part.material.receiveShadows) continue;
      if (part.geometry.isDeferred) {
        const most = emptyBox();
        placeBox(most, part, Transform.world, 16 * id, view);
        doubts.push({ id, part, box: most });
      } else add(id, part);
    }
  }

  // The fit must not depend on which figures have been seen, so those that could change it are deformed.
  const matters = ({ box: most }: Doubt): boolean =>
    !holds(casters, most) || !holds(others, most) || widthOf(most) > widthOf(widestBox);
  const open = doubts.filter(matters);
  if (open.length > 0) {
    const outermost = new Set(outermostOf(open));
    settle([...outermost]);
    settle(open.filter((doubt) => !outermost.has(doubt) && matters(doubt)));
  }
  const isFloor = widest && widthOf(others) < widthOf(casters) && !shadesItself(widest);
  return { casters, shaded: isFloor ? others : casters };
}
