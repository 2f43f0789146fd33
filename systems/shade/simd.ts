import type { World } from '../../components/world.ts';
import { Glass, Kernel, VisibleCluster } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { halvingsOf, Pyramid } from '../../src/raster/pyramid.ts';
import { runShaders } from './run-shaders.ts';

function seesRefractingGlass({ raster: { heap, assets }, record }: Pass): boolean {
  for (let index = 0; assets.refractingParts > 0 && index < record.visibleCount; index++) {
    const { part } = VisibleCluster.at(heap, record.visible, index);
    if ((assets.parts.get(part)?.material.glass ?? Glass.NONE) > Glass.THIN) return true;
  }
  return false;
}

/** Makes room for the pictures of light that the pass needs, and returns the one that glass looks into. */
function prepareLight(pass: Pass): Pyramid | undefined {
  const { raster, record, blocks, width, height } = pass;
  const refracts = seesRefractingGlass(pass);
  if (refracts || record.lighting.highRange)
    record.radiance = new Pyramid(raster, blocks.radiance, width, height).levels[0].address;
  if (!refracts) return undefined;
  record.lastBehind = halvingsOf(width, height, 1);
  const behind = new Pyramid(raster, blocks.behind, width, height, record.lastBehind);
  record.behind = behind.levels[0].address;
  return behind;
}

/** Runs a kernel that may lay faces on a tile only once. */
function finishTiles({ raster: { pool, heap }, view, frame }: World, kernel: typeof Kernel.SHADE): void {
  const { record, arenas, tileCount } = view.pass;
  record.finishedTiles = frame.workspace(tileCount);
  heap.u8.fill(0, record.finishedTiles, record.finishedTiles + tileCount);
  arenas.shade.fill(() => pool.run(kernel, record, tileCount));
}

export function shadeSimd(world: World): void {
  const { pool, heap } = world.raster;
  const { record, arenas, tileCount } = world.view.pass;
  const behind = prepareLight(world.view.pass);
  const hasShaders = world.shaders.size > 0;
  if (hasShaders) {
    arenas.shade.fill(() => {
      heap.u32.fill(0, record.shaderInputs / 4, record.shaderInputs / 4 + tileCount);
      pool.run(Kernel.SHADE_SOLID, record, tileCount);
    });
    runShaders(world);
  }
  finishTiles(world, hasShaders ? Kernel.SHADE_LAYERS : Kernel.SHADE);
  if (!behind) return;
  behind.halveAll();
  finishTiles(world, Kernel.SHADE_GLASS);
}
