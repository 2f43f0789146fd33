// Survey coordinates have more digits than a 32-bit float, so meshes hold them as offsets from a place nearby.

import type { Model } from '../../description/model.ts';
import type { Vec3 } from '../../math/vec3.ts';

/** Floats are nearly a hundredth apart here. A building in millimetres stays below it, and so stays exact. */
const FAR_OUT = 100_000;
/** A scan may have a few stray vertices at 0, and is far out all the same. */
const STRAY_SHARE = 0.01;

/** What to measure a coordinate from: 0, or a whole number beside it if it is far out. */
export const originNear = (coordinate: number): number =>
  Math.abs(coordinate) >= FAR_OUT && Number.isFinite(Math.fround(coordinate)) ? Math.round(coordinate) : 0;

/** The place that a file's positions are measured from. The first coordinate on each axis settles it. */
export class Origin {
  readonly position = new Float64Array(3).fill(Number.NaN);

  offsetOf(coordinate: number, axis: number): number {
    if (Number.isNaN(this.position[axis])) this.position[axis] = originNear(coordinate);
    return coordinate - this.position[axis];
  }
}

/** Whether 0 is the better origin on this axis for more than a few strays: the model is wide, not far. */
function reachesHome({ nodes }: Model, axis: number, start: number): boolean {
  let [count, nearHome] = [0, 0];
  for (const { mesh } of nodes) {
    for (let i = axis; mesh && i < mesh.positions.length; i += 3, count++) {
      if (Math.abs(start + mesh.positions[i]) < Math.abs(mesh.positions[i])) nearHome++;
    }
  }
  return nearHome > STRAY_SHARE * count;
}

/** Runs a reader that passes its coordinates through an origin, and makes that origin each node's position. */
export async function readAboutOrigin(read: (origin: Origin) => Model | Promise<Model>): Promise<Model> {
  const origin = new Origin();
  const first = await read(origin);
  const harmed = [0, 1, 2].filter((axis) => origin.position[axis] && reachesHome(first, axis, origin.position[axis]));
  for (const axis of harmed) origin.position[axis] = 0;
  const model = harmed.length > 0 ? await read(origin) : first;
  if (!origin.position.some(Boolean)) return model;
  const [x, y, z] = origin.position;
  const position: Vec3 = [x, y, z];
  return { ...model, nodes: model.nodes.map((node) => ({ ...node, transform: { position } })) };
}
