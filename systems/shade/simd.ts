import type { World } from '../../components/world.ts';
import { Kernel } from '../../src/raster/layout/index.ts';
import { runShaders } from './run-shaders.ts';

export function shadeSimd(world: World): void {
  const { pool, heap } = world.raster;
  const { record, arenas, tileCount } = world.view.pass;
  const hasShaders = world.shaders.size > 0;
  if (hasShaders) {
    arenas.shade.fill(() => {
      heap.u32.fill(0, record.shaderInputs / 4, record.shaderInputs / 4 + tileCount);
      pool.run(Kernel.SHADE_SOLID, record, tileCount);
    });
    runShaders(world);
  }
  record.finishedTiles = world.frame.workspace(tileCount);
  heap.u8.fill(0, record.finishedTiles, record.finishedTiles + tileCount);
  arenas.shade.fill(() => pool.run(hasShaders ? Kernel.SHADE_LAYERS : Kernel.SHADE, record, tileCount));
}
