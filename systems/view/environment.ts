// The light from all around: the built-in studio, a picture or the sky.
import { perWorld, type World } from '../../components/world.ts';
import type { RadianceImage } from '../../src/base/image.ts';
import { SKY_DEFAULTS, type SkyDescription } from '../../src/description/settings.ts';
import { srgbToLinear, toRgb } from '../../src/math/color.ts';
import { cosDegrees } from '../../src/math/elementary.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { fromPolar } from '../../src/math/polar.ts';
import * as quat from '../../src/math/quat.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { compileEnvironment } from '../../src/raster/assets/compiled-environment.ts';
import { Environment, Softbox } from '../../src/raster/layout/index.ts';

/** The studio's key, fill and rim lamps. */
const SOFTBOXES = [
  { direction: fromPolar(1, -10, 45), brightness: 5.5, sharpness: 26 },
  { direction: fromPolar(1, 110, 12), brightness: 1.6, sharpness: 14 },
  { direction: fromPolar(1, 235, 30), brightness: 3, sharpness: 24 },
];

/** A background has no detail that half of the pixels would miss, if its texels are this many wide or it is this blurred. */
const [SMOOTH_TEXEL, SMOOTH_BLUR] = [4, 0.25];

const SKY_ROWS = 64;

/** The gradient that `shade` draws. Its sun is left out, since that is a light already. */
function pictureOf({
  zenith = SKY_DEFAULTS.zenith,
  horizon = SKY_DEFAULTS.horizon,
  ground = horizon,
}: SkyDescription): RadianceImage {
  const rows = Array.from({ length: SKY_ROWS }, (_, row) => {
    const height = cosDegrees((180 * (row + 0.5)) / SKY_ROWS);
    const low = (1 - height) * (1 - height);
    const [color, share] = height > 0 ? [zenith, 1 - low * low] : [ground, Math.min(-4 * height, 1)];
    return vec3.lerp(toRgb(horizon), toRgb(color), share).map(srgbToLinear);
  });
  return { width: 1, height: SKY_ROWS, radiance: Float32Array.from(rows.flat()) };
}

/** The one that is in the heap, and what it was made from. */
const compiledOf = perWorld((): { source?: object | string; address: number } => ({ address: 0 }));

export function freeEnvironment(world: World): void {
  const compiled = compiledOf(world);
  world.raster.heap.free(compiled.address);
  Object.assign(compiled, { source: undefined, address: 0 });
}

function findMap(world: World): number {
  const { environmentMap, sky } = world.settings;
  const compiled = compiledOf(world);
  const source = environmentMap === 'sky' ? JSON.stringify(sky) : environmentMap?.image;
  if (source === compiled.source) return compiled.address;
  freeEnvironment(world);
  if (source)
    compiled.address = compileEnvironment(
      world.raster,
      typeof source === 'string' ? pictureOf(sky ?? {}) : source,
    ).address;
  compiled.source = source;
  return compiled.address;
}

export function writeEnvironment(world: World): void {
  const { settings, raster, view } = world;
  const { lighting } = view.pass.record;
  const {
    visible = false,
    blur = 0,
    rotation = 0,
  } = (settings.environmentMap !== 'sky' && settings.environmentMap) || {};
  lighting.environment.floats.fill(settings.environment);
  lighting.map = findMap(world);
  lighting.backgroundBlur = visible && settings.background !== 'transparent' ? blur : -1;
  const texelsPerRadian = lighting.map && Environment.at(raster.heap, lighting.map).picture.width / (2 * Math.PI);
  const pixelsPerRadian = (Math.abs(view.projection[5]) * view.pass.height) / 2;
  lighting.backgroundIsSmooth = Number(pixelsPerRadian > SMOOTH_TEXEL * texelsPerRadian || blur >= SMOOTH_BLUR);
  const turnedBack = mat4.compose({ quaternion: quat.fromEuler([0, -rotation, 0]) });
  lighting.toMap.floats.set(mat4.multiply(turnedBack, mat4.invert(view.matrix)));
  for (const [index, { direction, ...lamp }] of SOFTBOXES.entries()) {
    const softbox = Object.assign(Softbox.at(raster.heap, lighting.softboxes, index), lamp);
    softbox.direction.floats.set(vec3.normalize(mat4.transformDirection(view.matrix, direction)));
  }
}
