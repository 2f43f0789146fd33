import { perWorld, type World } from '../../../components/world.ts';
import type { Quat } from '../../math/quat.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { Entities, Kernel } from '../../raster/layout/index.ts';

/** The kernels work on four entities at once. */
const COLUMN_BYTES = 4 * Float64Array.BYTES_PER_ELEMENT;
const ANGLES = ['angleX', 'angleY', 'angleZ'] as const;
const RATES = ['rateX', 'rateY', 'rateZ'] as const;
const TURNS = ['turnX', 'turnY', 'turnZ', 'turnW'] as const;

/** Columns for one entity that spins, and for which no time passes. */
export const loneSpinnerOf = perWorld(({ raster: { heap } }) => {
  const record = heap.create(Entities);
  record.count = 1;
  for (const column of [...ANGLES, ...RATES, 'since'] as const) record.spin[column] = heap.allocate(COLUMN_BYTES);
  for (const column of TURNS) record.pose[column] = heap.allocate(COLUMN_BYTES);
  heap.data.setFloat64(record.spin.since, 1, true);
  // Indices into the heap's floats.
  const angles = ANGLES.map((column) => record.spin[column] / 4);
  return { record, angles, turns: TURNS.map((column) => record.pose[column] / 4) };
});

/** The quaternion that `spin` makes of these angles, to the last bit: a scene saved in mid-spin must look the same. */
export function spunQuaternion(world: World, angles: Vec3): Quat {
  const { heap, pool } = world.raster;
  const spinner = loneSpinnerOf(world);
  for (const [axis, index] of spinner.angles.entries()) heap.f32[index] = angles[axis];
  pool.run(Kernel.SPIN, spinner.record, 1);
  const [x, y, z, w] = spinner.turns.map((index) => heap.f32[index]);
  return [x, y, z, w];
}
