// How much room the bodies take.
import type { Brep, Engine, Vec3 } from 'frusta';
import { boundsOf } from 'frusta/geometry';
import { type Bounds, bounds, mat4, PROJECTION_DEFAULTS } from 'frusta/math';
import { drawnMatrixOf } from 'frusta/pipeline';
import type { Lab } from './lab.ts';

/** Of a body with more parts than this, the first stand for the rest. */
const MOST_PARTS = 5000;
/** A far plane that is moved back goes this much further, before rounding. */
const MARGIN = 1.15;

const boxes = new WeakMap<Brep, Bounds>();

/** The corners of the box around an entity's mesh, in the world as it was drawn. An empty mesh has none. */
export function boxCornersOf({ world: { components } }: Engine, id: number): Vec3[] {
  const brep = components.Mesh.brep[id];
  const box = boxes.get(brep) ?? boundsOf(brep);
  boxes.set(brep, box);
  const matrix = drawnMatrixOf(components.Transform, id);
  return bounds.isEmpty(box) ? [] : bounds.corners(box).map((corner) => mat4.transformPoint(matrix, corner));
}

/** The box around some meshes, in the space that `fromWorld` leads to. */
export function extentOf({ engine }: Lab, ids: readonly number[], fromWorld = mat4.IDENTITY): Bounds {
  const corners = ids.slice(0, MOST_PARTS).flatMap((id) => boxCornersOf(engine, id));
  const moved = corners.map((corner) => mat4.transformPoint(fromWorld, corner));
  return bounds.around(moved.filter((corner) => corner.every(Number.isFinite)));
}

/** A far plane in round figures that would be clear of some meshes, if the camera's own is not. */
export function farPlaneFor(lab: Lab, ids: readonly number[]): number | undefined {
  const { camera, world } = lab.engine;
  const farthest = -extentOf(lab, ids, world.view.matrix).min[2];
  const { far = PROJECTION_DEFAULTS.far } = camera?.get('camera') ?? {};
  return farthest > Math.max(far, 0) ? Number((MARGIN * farthest).toPrecision(2)) : undefined;
}
