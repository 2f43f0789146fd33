// What shows where there is no face: one colour, a sky, the environment, or a program's picture.
import { Lighting, NO_FACE, Scratch, TILE_PIXELS } from '../generated/layout';
import { addPicture, lookAround } from '../light/environment';
import { clearColors, packPair } from '../light/radiance';
import { showLight } from '../light/tone';
import {
  atMost,
  fill,
  inverseLength,
  madd,
  mix,
  mul,
  one,
  positive,
  ramp,
  saturate,
  splat,
  splatInt,
  square,
  sub,
  times,
  toFloat,
  wordAt,
} from '../simd';
import { columnOf, rowOf } from '../tile';
import { along, turnX, turnY, turnZ } from '../vector';
import { pair, quantize, rgbaOf } from './texels';

/** The cosine of the angular radius of the sun's disc, and how sharp its rim is. */
const SUN_COSINE: f32 = 0.9994;
const SUN_RIM: f32 = 8000;
const HALO: f32 = 0.55;

function skyChannel(zenith: f32, horizon: f32, ground: f32, sun: f32, high: v128, low: v128, glow: v128): v128 {
  const gradient = madd(splat(ground - horizon), low, mix(splat(horizon), splat(zenith), high));
  return quantize(mix(gradient, splat(sun), glow), 255);
}

function skyColor(lighting: Lighting, x: v128, y: v128, z: v128): v128 {
  const sky = lighting.sky;
  const scale = inverseLength(x, y, z);
  const height = mul(along(lighting.up, x, y, z), scale);
  const high = sub(one(), square(square(sub(one(), positive(height)))));
  const low = saturate(times(height, -4));

  const sunward = mul(along(sky.toSun, x, y, z), scale);
  const halo = square(square(positive(madd(sunward, splat(6), splat(-5)))));
  const glow = atMost(madd(halo, splat(HALO), positive(times(sub(sunward, splat(SUN_COSINE)), SUN_RIM))), one());
  const red = skyChannel(sky.zenith.r, sky.horizon.r, sky.ground.r, sky.sunColor.r, high, low, glow);
  const green = skyChannel(sky.zenith.g, sky.horizon.g, sky.ground.g, sky.sunColor.g, high, low, glow);
  const blue = skyChannel(sky.zenith.b, sky.horizon.b, sky.ground.b, sky.sunColor.b, high, low, glow);
  return v128.or(pair(red, blue), i32x4.shl(pair(green, splatInt(255)), 8));
}

/** Leaves the light in `scratch.backdrop` too. */
function environmentColor(scratch: Scratch, lighting: Lighting, x: v128, y: v128, z: v128): v128 {
  const packet = scratch.backdrop;
  const light = packet.radiance;
  const toMap = lighting.toMap;
  clearColors(light);
  if (lighting.backgroundBlur > 0) lookAround(light, lighting, x, y, z, splat(lighting.backgroundBlur), false);
  else addPicture(light, lighting.map, turnX(toMap, x, y, z), turnY(toMap, x, y, z), turnZ(toMap, x, y, z), one());
  const strength = lighting.environment.r * lighting.exposure;
  light.r = times(light.r, strength);
  light.g = times(light.g, strength);
  light.b = times(light.b, strength);
  light.a = one();
  showLight(packet.result, light, packet.color, <bool>lighting.highRange);
  return rgbaOf(packet.result);
}

function showsEnvironment(lighting: Lighting): bool {
  return lighting.map.exists && lighting.backgroundBlur >= 0 && !lighting.picture;
}

/** RGBA8 for four pixels in a row. */
export function backdropAt(scratch: Scratch, pixel: i32): v128 {
  const tile = scratch.tile;
  const lighting = tile.pass.lighting;
  if (lighting.picture) {
    const row = lighting.picture + min(tile.top + rowOf(pixel), tile.pass.height - 1) * lighting.pictureRowBytes;
    return v128.load(wordAt(row, tile.left + columnOf(pixel)));
  }
  const sky = lighting.sky;
  if (!sky.enabled && !showsEnvironment(lighting)) return splatInt(lighting.background);
  const columns = toFloat(i32x4.add(splatInt(tile.left + columnOf(pixel)), ramp()));
  const row = <f32>(tile.top + rowOf(pixel));
  const x = madd(columns, splat(sky.across.x), splat(sky.corner.x + row * sky.down.x));
  const y = madd(columns, splat(sky.across.y), splat(sky.corner.y + row * sky.down.y));
  const z = madd(columns, splat(sky.across.z), splat(sky.corner.z + row * sky.down.z));
  return showsEnvironment(lighting) ? environmentColor(scratch, lighting, x, y, z) : skyColor(lighting, x, y, z);
}

export function paintBackdrop(scratch: Scratch): void {
  const tile = scratch.tile;
  const lighting = tile.pass.lighting;
  if (!lighting.sky.enabled && !lighting.picture && !showsEnvironment(lighting)) {
    fill(tile.colors, TILE_PIXELS * sizeof<u32>(), splatInt(lighting.background));
    return;
  }
  const hasLight = tile.keepsLight && showsEnvironment(lighting);
  const light = scratch.backdrop.radiance;
  for (let pixel = 0; pixel < TILE_PIXELS; pixel += 4) {
    const uncovered = i32x4.eq(v128.load(wordAt(tile.faceIds, pixel)), splatInt(NO_FACE));
    if (!v128.any_true(uncovered)) continue;
    v128.store(wordAt(tile.colors, pixel), backdropAt(scratch, pixel));
    if (!hasLight) continue;
    v128.store(wordAt(tile.redGreen, pixel), packPair(light.r, light.g));
    v128.store(wordAt(tile.blueAlpha, pixel), v128.and(packPair(light.b, one()), uncovered));
  }
}
