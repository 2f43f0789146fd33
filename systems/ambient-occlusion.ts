import type { World } from '../components/world.ts';
import * as mat4 from '../src/math/mat4.ts';
import { Kernel, Openness, ROWS_PER_JOB, Vector } from '../src/raster/layout/index.ts';
import { alignUp } from '../src/raster/layout/record.ts';

export function ambientOcclusion({ settings, raster: { heap, pool }, view: { pass } }: World): void {
  if (!settings.ambientOcclusion || !pass.record.resolved) return;
  const { radius = 1, strength = 1 } = settings.ambientOcclusion === true ? {} : settings.ambientOcclusion;
  const [width, height] = [Math.ceil(pass.width / 2), Math.ceil(pass.height / 2)];
  const rowLength = alignUp(width, 4) + 4;
  const count = rowLength * height;
  const task = Openness.at(heap, pass.blocks.openness.fit(Openness.size + count * (Vector.size + 3 * 4)));
  const points = task.address + Openness.size;
  const [distances, noisy, smooth] = [0, 1, 2].map((plane) => points + count * (Vector.size + 4 * plane));
  Object.assign(task, {
    pass: pass.record.address,
    width,
    height,
    rowLength,
    radius,
    strength,
    points,
    distances,
    noisy,
    smooth,
  });
  task.fromPixels.floats.set(mat4.invert(pass.toPixels));
  for (const kernel of [Kernel.FIND_POINTS, Kernel.FIND_OPENNESS, Kernel.SMOOTH_OPENNESS])
    pool.run(kernel, task, Math.ceil(height / ROWS_PER_JOB));
  pass.record.openness = task.address;
}
