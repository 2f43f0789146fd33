// What shows where there is no face: one colour, a sky, or a program's picture.
import { Lighting, NO_FACE, TILE_PIXELS, Tile } from '../generated/layout';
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
import { along } from '../vector';
import { pair, quantize } from './texels';

/** The cosine of the angular radius of the sun's disc, and how sharp its rim is. */
const SUN_COSINE: f32 = 0.9994;
const SUN_RIM: f32 = 8000;
const HALO: f32 = 0.55;

function skyChannel(zenith: f32, horizon: f32, ground: f32, sun: f32, high: v128, low: v128, glow: v128): v128 {
  const gradient = madd(splat(ground - horizon), low, mix(splat(horizon), splat(zenith), high));
  return quantize(mix(gradient, splat(sun), glow), 255);
}

function skyColor(lighting: Lighting, columns: v128, row: f32): v128 {
  const sky = lighting.sky;
  const x = madd(columns, splat(sky.across.x), splat(sky.corner.x + row * sky.down.x));
  const y = madd(columns, splat(sky.across.y), splat(sky.corner.y + row * sky.down.y));
  const z = madd(columns, splat(sky.across.z), splat(sky.corner.z + row * sky.down.z));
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

/** RGBA8 for four pixels in a row. */
export function backdropAt(tile: Tile, pixel: i32): v128 {
  const lighting = tile.pass.lighting;
  if (lighting.picture) {
    const row = lighting.picture + min(tile.top + rowOf(pixel), tile.pass.height - 1) * lighting.pictureRowBytes;
    return v128.load(wordAt(row, tile.left + columnOf(pixel)));
  }
  if (!lighting.sky.enabled) return splatInt(lighting.background);
  return skyColor(
    lighting,
    toFloat(i32x4.add(splatInt(tile.left + columnOf(pixel)), ramp())),
    <f32>(tile.top + rowOf(pixel)),
  );
}

export function paintBackdrop(tile: Tile): void {
  const pass = tile.pass;
  if (!pass.lighting.sky.enabled && !pass.lighting.picture) {
    fill(tile.colors, TILE_PIXELS * sizeof<u32>(), splatInt(pass.lighting.background));
    return;
  }
  for (let pixel = 0; pixel < TILE_PIXELS; pixel += 4) {
    const uncovered = i32x4.eq(v128.load(wordAt(tile.faceIds, pixel)), splatInt(NO_FACE));
    if (v128.any_true(uncovered)) v128.store(wordAt(tile.colors, pixel), backdropAt(tile, pixel));
  }
}
