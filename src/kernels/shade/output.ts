// The last steps of a batch: mirrors, the alpha test, blending, and writing to the tile.
import { Batch, Blend, Layer, Packet, TILE, TILE_BITS, Tile } from '../generated/layout';
import { choose, gather, one, ramp, scatter, splat, splatInt, sub, wordAt, zero } from '../simd';
import {
  greenAlphaOf,
  highOf,
  highTwice,
  mixBytes,
  mixTowards,
  pair,
  quantize,
  redBlueOf,
  rgbaOf,
  toWeight,
  weighted,
  weightOf,
} from './texels';

export function readPixels(buffer: usize, packet: Packet): v128 {
  return packet.pixel < 0 ? gather(buffer, packet.scattered) : v128.load(wordAt(buffer, packet.pixel));
}

/** Replaces the `stored` values of the packet's live lanes. */
export function writePixels(buffer: usize, packet: Packet, values: v128, stored: v128): void {
  const merged = choose(packet.mask, values, stored);
  if (packet.pixel < 0) scatter(buffer, packet.scattered, merged);
  else v128.store(wordAt(buffer, packet.pixel), merged);
}

function pixelsOf(packet: Packet): v128 {
  return packet.pixel < 0 ? packet.scattered : v128.and(i32x4.add(splatInt(packet.pixel), ramp()), packet.mask);
}

/** Where the packet's pixels lie in the pass, by column and by row. */
export function columnsOf(packet: Packet, tile: Tile): v128 {
  return i32x4.add(v128.and(pixelsOf(packet), splatInt(TILE - 1)), splatInt(tile.left));
}

export function rowsOf(packet: Packet, tile: Tile): v128 {
  return i32x4.add(i32x4.shr_u(pixelsOf(packet), TILE_BITS), splatInt(tile.top));
}

export function mixReflection(batch: Batch, tile: Tile): void {
  const weight = weightOf(splat(batch.material.reflectivity));
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const places = i32x4.add(i32x4.mul(rowsOf(packet, tile), splatInt(tile.pass.width)), columnsOf(packet, tile));
    mixTowards(packet.result, gather(batch.reflection, places), weight);
  }
}

/** A classic material has no light from all around to take away, so its whole colour darkens. */
export function applyOpenness(batch: Batch, tile: Tile): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    mixTowards(packet.result, zero(), weightOf(sub(one(), f32x4.sqrt(readPixels(tile.openness, packet)))));
}

export function applyCoverage(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    packet.result.greenAlpha = weighted(packet.result.greenAlpha, pair(splatInt(256), quantize(packet.coverage, 256)));
  }
}

export function testAlpha(batch: Batch): void {
  const least = splatInt(batch.material.leastAlpha);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    packet.mask = v128.andnot(packet.mask, i32x4.lt_s(highOf(packet.result.greenAlpha), least));
  }
}

/** Enters cut-out faces in the visibility buffer. Depth is tested again, since packets of one batch can overlap. */
export function writeVisibility(batch: Batch, tile: Tile): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const stored = readPixels(tile.depths, packet);
    packet.mask = v128.and(packet.mask, f32x4.gt(packet.depth, stored));
    writePixels(tile.depths, packet, packet.depth, stored);
    writePixels(tile.faceIds, packet, splatInt(packet.faceId), readPixels(tile.faceIds, packet));
  }
}

/** Lanes that hold no pixel get a weight of 0, and so keep what is stored. */
function alphaWeight(packet: Packet): v128 {
  return v128.and(toWeight(highTwice(packet.result.greenAlpha)), packet.mask);
}

/** The tile's colours are premultiplied, so a source's alpha channel is 1 before its alpha weighs it. */
function opaqueGreenAlpha(packet: Packet): v128 {
  return v128.or(packet.result.greenAlpha, splatInt(0x00ff0000));
}

function merged(packet: Packet, stored: v128, blend: Blend): v128 {
  if (blend === Blend.NONE) return choose(packet.mask, v128.or(rgbaOf(packet.result), splatInt(0xff000000)), stored);
  const weight = alphaWeight(packet);
  if (blend === Blend.ADD) {
    return i8x16.add_sat_u(
      stored,
      v128.or(weighted(packet.result.redBlue, weight), i16x8.shl(weighted(opaqueGreenAlpha(packet), weight), 8)),
    );
  }
  return v128.or(
    mixBytes(redBlueOf(stored), packet.result.redBlue, weight),
    i16x8.shl(mixBytes(greenAlphaOf(stored), opaqueGreenAlpha(packet), weight), 8),
  );
}

function mergePacket(packet: Packet, colors: usize, blend: Blend): void {
  const address = wordAt(colors, packet.pixel);
  if (packet.pixel < 0) scatter(colors, packet.scattered, merged(packet, gather(colors, packet.scattered), blend));
  else v128.store(address, merged(packet, v128.load(address), blend));
}

/** Each way of blending has a loop of its own, in which the others have been compiled away. */
export function writeColors(batch: Batch, tile: Tile): void {
  const colors = tile.colors;
  const end = batch.end;
  if (batch.material.layer !== Layer.BLENDED) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) mergePacket(packet, colors, Blend.NONE);
  } else if (batch.material.blend === Blend.ADD) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) mergePacket(packet, colors, Blend.ADD);
  } else {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) mergePacket(packet, colors, Blend.ALPHA);
  }
}
