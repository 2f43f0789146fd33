// The background, the sky and the fog.
import type { World } from '../../components/world.ts';
import { type Settings, SKY_DEFAULTS } from '../../src/description/settings.ts';
import { toRgb } from '../../src/math/color.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { FogMode } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { packColor, wordOf } from '../../src/raster/surface.ts';

const FOG_MODES = { linear: FogMode.LINEAR, exp: FogMode.EXP, exp2: FogMode.EXP2 };

/** Premultiplied RGBA8. */
export function backgroundOf({ background }: Settings): number {
  return background === 'transparent' ? 0 : packColor([...toRgb(background), 1]);
}

function writeFog({ record }: Pass, settings: Settings): void {
  const { fog } = record.lighting;
  fog.mode = settings.fog ? FOG_MODES[settings.fog.mode ?? 'linear'] : FogMode.NONE;
  if (!settings.fog) return;
  const {
    color = settings.sky && (settings.sky.horizon ?? SKY_DEFAULTS.horizon),
    start = 0,
    end = 1,
    density = 1,
  } = settings.fog;
  fog.color = color === null ? backgroundOf(settings) : packColor(toRgb(color));
  fog.start = start;
  fog.inverseRange = 1 / (end - start);
  fog.density = density;
}

function writeSky(pass: Pass, settings: Settings, toSun?: ArrayLike<number>): void {
  const { sky } = pass.record.lighting;
  sky.enabled = Number(settings.sky !== null && settings.background !== 'transparent');
  if (!settings.sky) return;
  const { zenith = SKY_DEFAULTS.zenith, horizon = SKY_DEFAULTS.horizon, ground = horizon, sun } = settings.sky;
  sky.zenith.floats.set(toRgb(zenith));
  sky.horizon.floats.set(toRgb(horizon));
  sky.ground.floats.set(toRgb(ground));
  sky.sunColor.floats.set(toRgb(sun ?? 0));
  sky.toSun.floats.set(sun !== undefined && toSun ? toSun : [0, 0, 0]);
}

function writeRays(pass: Pass): void {
  const { sky } = pass.record.lighting;
  const fromPixels = mat4.invert(pass.toPixels);
  const ray = (x: number, y: number): Vec3 =>
    vec3.subtract(mat4.transformPoint(fromPixels, [x, y, 0.5]), mat4.transformPoint(fromPixels, [x, y, 1]));
  sky.corner.floats.set(ray(0, 0));
  sky.across.floats.set(vec3.subtract(ray(1, 0), ray(0, 0)));
  sky.down.floats.set(vec3.subtract(ray(0, 1), ray(0, 0)));
}

export function writeBackdrop(world: World, toSun?: ArrayLike<number>): void {
  const { settings, backdrop } = world;
  const { pass, left, top, camera } = world.view;
  const { lighting } = pass.record;
  // The picture lies behind the frame, of which a camera's own target is no part.
  const shows = backdrop && settings.background !== 'transparent' && !world.components.Camera.lens[camera]?.target;
  lighting.background = backgroundOf(settings);
  lighting.picture = shows ? 4 * wordOf(backdrop, left, top) : 0;
  lighting.pictureRowBytes = backdrop?.rowBytes ?? 0;
  writeFog(pass, settings);
  writeSky(pass, settings, toSun);
  if (settings.sky || settings.environmentMap) writeRays(pass);
}
