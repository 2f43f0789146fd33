// Lights and settings, into the view's own space and the kernels' records.

import type { World } from '../../components/world.ts';
import { toRgb } from '../../src/math/color.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { fromPolar } from '../../src/math/polar.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { LightType, Softbox } from '../../src/raster/layout/index.ts';
import { writeBackdrop } from './backdrop.ts';
import { writeLights } from './lights.ts';

/** The built-in environment's key, fill and rim lamps. */
const SOFTBOXES = [
  { direction: fromPolar(1, -10, 45), brightness: 5.5, sharpness: 26 },
  { direction: fromPolar(1, 110, 12), brightness: 1.6, sharpness: 14 },
  { direction: fromPolar(1, 235, 30), brightness: 3, sharpness: 24 },
];

/** Hands the lights, the fog and the sky to `shade`. A variant of `view` has to call it. */
export function writeLighting(world: World): void {
  const { settings, raster, view } = world;
  const { lighting } = view.pass.record;
  const inView = (direction: Vec3): Vec3 => vec3.normalize(mat4.transformDirection(view.matrix, direction));
  const records = writeLights(world);

  lighting.viewer.floats.set(settings.localViewer ? view.pass.eye : [0, 0, 1, 0]);
  lighting.viewerFalloff = settings.viewerFalloff ?? -1;
  lighting.up.floats.set(inView([0, 1, 0]));
  lighting.ambient.floats.set(toRgb(settings.ambient));
  lighting.environment.floats.fill(settings.environment);
  lighting.exposure = settings.exposure;
  for (const [index, { direction, ...lamp }] of SOFTBOXES.entries()) {
    Object.assign(Softbox.at(raster.heap, lighting.softboxes, index), lamp).direction.floats.set(inView(direction));
  }
  writeBackdrop(world, records.find(({ type }) => type === LightType.DIRECTIONAL)?.back.floats);
}
