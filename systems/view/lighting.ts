// Lights and settings, into the view's own space and the kernels' records.

import type { World } from '../../components/world.ts';
import { toRgb } from '../../src/math/color.ts';
import * as mat4 from '../../src/math/mat4.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { LightType, ToneCurve } from '../../src/raster/layout/index.ts';
import { writeBackdrop } from './backdrop.ts';
import { writeEnvironment } from './environment.ts';
import { writeLights } from './lights.ts';

const TONE_CURVES = { neutral: ToneCurve.NEUTRAL, agx: ToneCurve.AGX, aces: ToneCurve.ACES, none: ToneCurve.NONE };

/** Hands the lights, the fog and the sky to `shade`. A variant of `view` has to call it. */
export function writeLighting(world: World): void {
  const { settings, view } = world;
  const { lighting } = view.pass.record;
  const records = writeLights(world);

  lighting.viewer.floats.set(settings.localViewer ? view.pass.eye : [0, 0, 1, 0]);
  lighting.viewerFalloff = settings.viewerFalloff ?? -1;
  lighting.up.floats.set(vec3.normalize(mat4.transformDirection(view.matrix, [0, 1, 0])));
  lighting.ambient.floats.set(toRgb(settings.ambient));
  lighting.exposure = settings.exposure;
  lighting.toneCurve = TONE_CURVES[view.pass.record.forMirror ? 'none' : settings.toneMapping];
  lighting.highRange = Number(settings.highRange || settings.toneMapping !== 'neutral' || settings.bloom !== false);
  lighting.taps = settings.anisotropicFiltering;
  lighting.smoothsHighlights = Number(settings.specularAntialias);
  lighting.isCoarse = Number(settings.coarseLighting || world.isHurried === true);
  writeEnvironment(world);
  writeBackdrop(world, records.find(({ type }) => type === LightType.DIRECTIONAL)?.back.floats);
}
