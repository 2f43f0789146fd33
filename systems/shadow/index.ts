import { drawnMatrixOf } from '../../components/transform.ts';
import { without } from '../../components/veil.ts';
import type { World } from '../../components/world.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { Kernel } from '../../src/raster/layout/index.ts';
import { clipPass } from '../clip/simd.ts';
import { cullPass } from '../cull/simd.ts';
import { projectPass } from '../project/simd.ts';
import { lightsOf } from '../view/lights.ts';
import { findModelViews } from '../view/simd.ts';
import { camerasOf, seenBy } from '../views.ts';
import { fitShadow } from './fit.ts';
import { isSky } from './sky.ts';

const DEFAULT_SIZE = 1024;
/** In texels of slope: the filter reaches this far, and a surface must not shade itself within it. */
const DEPTH_OFFSET = 1.5;

function drawShadowMap(world: World, id: number): void {
  const { Transform, Light } = world.components;
  const light = Light[id];
  const { size = DEFAULT_SIZE, distance } = typeof light.shadow === 'object' ? light.shadow : {};
  const lens = fitShadow(world, light, drawnMatrixOf(Transform, id), size, distance);
  if (!lens) return;

  const pass = world.frame.pass(`shadow ${id}`);
  pass.record.forShadow = 1;
  pass.record.depthOffset = DEPTH_OFFSET;
  pass.begin(pass.offscreen(size, size));
  pass.aim(lens.view, lens.projection, world.settings.cuttingPlanes);
  findModelViews(pass);
  cullPass(pass);
  clipPass(pass);
  projectPass(pass);
  pass.arenas.shade.fill(() => world.raster.pool.run(Kernel.SHADOW, pass.record, pass.tileCount));
  world.shadowMaps.set(id, {
    surface: pass.target,
    toPixels: mat4.multiply(pass.toPixels, lens.view),
    texel: 2 / (size * lens.projection[0]),
  });
}

/** Draws the casters as each light sees them, by the same kernels as any other view. They are those that the main camera sees. */
export function shadow(world: World): void {
  const { Transform, Light } = world.components;
  const lights = lightsOf(world).filter((id) => Light[id].shadow);
  if (lights.length === 0) return;
  const [camera = 0] = camerasOf(world);
  const eye = mat4.axis(drawnMatrixOf(Transform, camera), 3);
  seenBy(world, camera, () => {
    for (const id of lights) {
      const draw = (): void => drawShadowMap(world, id);
      if (Light[id].type === 'spot') draw();
      else if (Light[id].type === 'directional') without(world, (body) => isSky(world, body, eye), draw);
    }
  });
}
