// What becomes of a frame of linear light, once `shade` has drawn it.
import type { World } from '../components/world.ts';
import { Kernel, Level, ROWS_PER_JOB } from '../src/raster/layout/index.ts';
import { halvingsOf, Pyramid } from '../src/raster/pyramid.ts';

/** The coarsest level has more texels a side than this, and at most twice as many, whatever the picture's size. */
const COARSEST_TEXELS = 4;

/** Each blur is twice as wide as the last, and `radius` times as strong. */
export function bloom({ settings, raster, view: { pass } }: World): void {
  if (!settings.bloom || !pass.record.radiance) return;
  const { strength = 0.25, radius = 0.7, threshold = 1 } = settings.bloom === true ? {} : settings.bloom;
  const frame = Level.at(raster.heap, pass.record.radiance);
  const [width, height] = [pass.width / 2, pass.height / 2];
  const glow = new Pyramid(raster, pass.blocks.glow, width, height, halvingsOf(width, height, COARSEST_TEXELS));
  const { levels } = glow;
  glow.halve(frame, levels[0], threshold);
  glow.halveAll();
  for (let level = levels.length - 1; level > 0; level--)
    glow.double(levels[level], levels[level - 1], 1 - radius, radius);
  glow.double(levels[0], frame, 1, strength);
}

export function tone({ raster, view: { pass } }: World): void {
  const { record } = pass;
  if (record.lighting.highRange && record.radiance)
    raster.pool.run(Kernel.MAP_TONES, record, Math.ceil(pass.height / ROWS_PER_JOB));
}
