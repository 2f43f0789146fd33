// What shows where there is no face: one colour, a sky, the environment, or a program's picture.
import { Lighting, NO_FACE, Scratch, TILE_PIXELS } from '../generated/layout';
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
  wordAt,
} from '../simd';
import { columnOf, rowOf } from '../tile';
import { along } from '../vector';
import { aimRays, environmentColor, paintEnvironment } from './panorama';
import { pair, quantize } from './texels';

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
  if (!lighting.sky.enabled && !showsEnvironment(lighting)) return splatInt(lighting.background);
  const rays = aimRays(scratch, i32x4.add(splatInt(columnOf(pixel)), ramp()), rowOf(pixel));
  return showsEnvironment(lighting) ? environmentColor(scratch, rays) : skyColor(lighting, rays.x, rays.y, rays.z);
}

export function paintBackdrop(scratch: Scratch): void {
  const tile = scratch.tile;
  const lighting = tile.pass.lighting;
  if (showsEnvironment(lighting)) {
    paintEnvironment(scratch);
  } else if (lighting.sky.enabled || lighting.picture) {
    for (let pixel = 0; pixel < TILE_PIXELS; pixel += 4) {
      const uncovered = i32x4.eq(v128.load(wordAt(tile.faceIds, pixel)), splatInt(NO_FACE));
      if (v128.any_true(uncovered)) v128.store(wordAt(tile.colors, pixel), backdropAt(scratch, pixel));
    }
  } else {
    fill(tile.colors, TILE_PIXELS * sizeof<u32>(), splatInt(lighting.background));
  }
}
