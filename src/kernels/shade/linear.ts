// Where shading meets linear light: `pbr` blends in it, and a tile keeps it beside its colours for glass and for a frame
// of high range.
import { linearToSrgb, srgbToLinear } from '../elementary';
import {
  Batch,
  Blend,
  Colors,
  Glass,
  Layer,
  Level,
  Material,
  Packet,
  RADIANCE_BYTES,
  TILE_PIXELS,
  Tile,
} from '../generated/layout';
import { firstOf, packPair, secondOf, storeFour, texelAt } from '../light/radiance';
import { showLight } from '../light/tone';
import {
  atLeast,
  choose,
  div,
  evenLanes,
  madd,
  mul,
  oddLanes,
  one,
  saturate,
  splat,
  splatInt,
  sub,
  times,
  toFloat,
  wordAt,
  zero,
} from '../simd';
import { pixelAt } from '../tile';
import { readPixels, writePixels } from './output';
import { alphaOf, blueOf, greenOf, highOf, redOf, rgbaOf, scaledPair } from './texels';

function byteOf(rgba: v128, channel: i32): v128 {
  return toFloat(v128.and(i32x4.shr_u(rgba, 8 * channel), splatInt(255)));
}

/** From premultiplied RGBA8 to premultiplied light. */
function decode(out: Colors, rgba: v128): void {
  const alpha = times(byteOf(rgba, 3), 1.0 / 255);
  const scale = div(one(), atLeast(byteOf(rgba, 3), one()));
  out.r = mul(srgbToLinear(saturate(mul(byteOf(rgba, 0), scale))), alpha);
  out.g = mul(srgbToLinear(saturate(mul(byteOf(rgba, 1), scale))), alpha);
  out.b = mul(srgbToLinear(saturate(mul(byteOf(rgba, 2), scale))), alpha);
  out.a = alpha;
}

function encode(light: Colors): v128 {
  const alpha = saturate(light.a);
  const scale = div(one(), atLeast(alpha, splat(1e-6)));
  const red = mul(linearToSrgb(saturate(mul(light.r, scale))), alpha);
  const green = mul(linearToSrgb(saturate(mul(light.g, scale))), alpha);
  const blue = mul(linearToSrgb(saturate(mul(light.b, scale))), alpha);
  return v128.or(scaledPair(red, blue, 255), i16x8.shl(scaledPair(green, alpha, 255), 8));
}

/** Makes each packet's `result` of its `radiance`. */
export function showRadiance(batch: Batch, isHighRange: bool): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    showLight(packet.result, packet.radiance, packet.color, isHighRange);
}

/** The other way round: all that is known of the light of a colour that was not worked out from one. */
function takeResult(packet: Packet): void {
  packet.radiance.r = srgbToLinear(redOf(packet.result));
  packet.radiance.g = srgbToLinear(greenOf(packet.result));
  packet.radiance.b = srgbToLinear(blueOf(packet.result));
}

export function takeResultAsRadiance(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) takeResult(packet);
}

/** Whether a blended packet leaves nothing of what it is laid on, as glass over anything solid does. */
function hidesAll(packet: Packet, material: Material): bool {
  if (material.blend === Blend.ADD) return false;
  const isWhole = material.blend === Blend.NONE && material.glass !== Glass.NONE;
  const isOpaque = isWhole || i32x4.all_true(i32x4.eq(highOf(packet.result.greenAlpha), splatInt(255)));
  return isOpaque && (material.glass === Glass.NONE || i32x4.all_true(f32x4.gt(packet.coverage, splat(0.998))));
}

/** Lays a packet's `radiance` on the premultiplied light in `below`. */
function blend(below: Colors, packet: Packet, batch: Batch): void {
  const material = batch.material;
  const light = packet.radiance;
  const isGlass = material.glass !== Glass.NONE;
  // Glass holds what is behind it already.
  const share = isGlass && material.blend === Blend.NONE ? one() : alphaOf(packet.result);
  const kept = material.blend === Blend.ADD ? one() : sub(one(), share);
  // Over nothing, it needs enough alpha to carry its own highlights.
  const alpha = isGlass ? saturate(atLeast(atLeast(light.r, light.g), atLeast(light.b, packet.coverage))) : one();
  below.r = madd(light.r, share, mul(below.r, kept));
  below.g = madd(light.g, share, mul(below.g, kept));
  below.b = madd(light.b, share, mul(below.b, kept));
  below.a = saturate(madd(alpha, share, mul(below.a, kept)));
}

/** As `writeColors` does for a blended material, but in linear light. */
export function blendColors(batch: Batch, tile: Tile): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const stored = readPixels(tile.colors, packet);
    if (hidesAll(packet, batch.material)) {
      writePixels(tile.colors, packet, v128.or(rgbaOf(packet.result), splatInt(0xff000000)), stored);
      continue;
    }
    takeResult(packet);
    decode(packet.color, stored);
    blend(packet.color, packet, batch);
    writePixels(tile.colors, packet, encode(packet.color), stored);
  }
}

export function readLight(out: Colors, tile: Tile, packet: Packet): void {
  const redGreen = readPixels(tile.redGreen, packet);
  const blueAlpha = readPixels(tile.blueAlpha, packet);
  out.r = firstOf(redGreen);
  out.g = secondOf(redGreen);
  out.b = firstOf(blueAlpha);
  out.a = secondOf(blueAlpha);
}

export function writeLight(batch: Batch, tile: Tile): void {
  const isBlended = batch.material.layer === Layer.BLENDED;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const light = isBlended ? packet.color : packet.radiance;
    if (isBlended) {
      readLight(light, tile, packet);
      blend(light, packet, batch);
    }
    writePixels(tile.redGreen, packet, packPair(light.r, light.g), readPixels(tile.redGreen, packet));
    writePixels(
      tile.blueAlpha,
      packet,
      packPair(light.b, isBlended ? light.a : one()),
      readPixels(tile.blueAlpha, packet),
    );
  }
}

/** Gives the pixels that have only a colour so far the light of that colour. */
export function completeLight(tile: Tile, work: Colors): void {
  for (let pixel = 0; pixel < TILE_PIXELS; pixel += 4) {
    const blueAlpha = wordAt(tile.blueAlpha, pixel);
    const isUnknown = i32x4.eq(v128.load(blueAlpha), zero());
    if (!v128.any_true(isUnknown)) continue;
    const redGreen = wordAt(tile.redGreen, pixel);
    decode(work, v128.load(wordAt(tile.colors, pixel)));
    v128.store(redGreen, choose(isUnknown, packPair(work.r, work.g), v128.load(redGreen)));
    v128.store(blueAlpha, choose(isUnknown, packPair(work.b, work.a), v128.load(blueAlpha)));
  }
}

/** A picture's rows have room for the last four to overhang. */
export function copyLight(tile: Tile, picture: Level, isOutward: bool): void {
  for (let row = 0; row < tile.height; row++) {
    for (
      let x = 0, texel = texelAt(picture, tile.left, tile.top + row);
      x < tile.width;
      x += 4, texel += 4 * RADIANCE_BYTES
    ) {
      const redGreen = wordAt(tile.redGreen, pixelAt(x, row));
      const blueAlpha = wordAt(tile.blueAlpha, pixelAt(x, row));
      if (isOutward) {
        storeFour(texel, v128.load(redGreen), v128.load(blueAlpha));
      } else {
        v128.store(redGreen, evenLanes(v128.load(texel), v128.load(texel, 16)));
        v128.store(blueAlpha, oddLanes(v128.load(texel), v128.load(texel, 16)));
      }
    }
  }
}
