// From a lit colour to a textured one, by OpenGL 1.x's four texture modes.
import { Batch, Material, Packet, Rgba, TextureMode } from '../generated/layout';
import { splatInt } from '../simd';
import { hasTakenTexture } from './classic-surface';
import { sample } from './sample';
import {
  greenAlphaOf,
  highTwice,
  lowOf,
  mixBytes,
  quantize,
  redBlueOf,
  scaledPair,
  storeColors,
  toWeight,
  weighted,
  withAlpha,
} from './texels';

function combine(packet: Packet, material: Material): void {
  const result = packet.result;
  const texel = packet.texel;
  if (material.textureMode === TextureMode.REPLACE) {
    result.redBlue = texel.redBlue;
    result.greenAlpha = material.texture.hasAlpha ? texel.greenAlpha : withAlpha(texel.greenAlpha, result.greenAlpha);
  } else if (material.textureMode === TextureMode.DECAL) {
    const weight = toWeight(highTwice(texel.greenAlpha));
    result.redBlue = mixBytes(result.redBlue, texel.redBlue, weight);
    result.greenAlpha = mixBytes(result.greenAlpha, texel.greenAlpha, lowOf(weight));
  } else {
    const color = splatInt(material.textureTint);
    const weights = toWeight(texel.greenAlpha);
    result.redBlue = mixBytes(result.redBlue, redBlueOf(color), toWeight(texel.redBlue));
    result.greenAlpha = withAlpha(
      mixBytes(result.greenAlpha, greenAlphaOf(color), weights),
      weighted(result.greenAlpha, weights),
    );
  }
}

function wordsOf(color: Rgba, scale: f32): v128 {
  const channels = quantize(color.vector, scale);
  return i16x8.narrow_i32x4_u(channels, channels);
}

function redBlueFrom(words: v128): v128 {
  return v128.shuffle<u16>(words, words, 0, 2, 0, 2, 0, 2, 0, 2);
}
function greenAlphaFrom(words: v128): v128 {
  return v128.shuffle<u16>(words, words, 1, 3, 1, 3, 1, 3, 1, 3);
}

/** Colours that multiply texels are made weights, out of 256. */
function modulate(batch: Batch, varies: bool): void {
  const end = batch.end;
  if (varies) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
      const color = packet.color;
      packet.result.redBlue = weighted(packet.texel.redBlue, scaledPair(color.r, color.b, 256));
      packet.result.greenAlpha = weighted(packet.texel.greenAlpha, scaledPair(color.g, color.a, 256));
    }
    return;
  }
  const redBlue = redBlueFrom(wordsOf(batch.material.diffuse, 256));
  const greenAlpha = greenAlphaFrom(wordsOf(batch.material.diffuse, 256));
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    packet.result.redBlue = weighted(packet.texel.redBlue, redBlue);
    packet.result.greenAlpha = weighted(packet.texel.greenAlpha, greenAlpha);
  }
}

function storeUntextured(batch: Batch, varies: bool): void {
  const end = batch.end;
  if (varies) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1))
      storeColors(packet.result, packet.color, 255);
    return;
  }
  const redBlue = redBlueFrom(wordsOf(batch.material.diffuse, 255));
  const greenAlpha = greenAlphaFrom(wordsOf(batch.material.diffuse, 255));
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    packet.result.redBlue = redBlue;
    packet.result.greenAlpha = greenAlpha;
  }
}

/** Fills each packet's `result`, from its `color` if that `varies`, else from the material's. */
export function colorClassic(batch: Batch, varies: bool): void {
  const material = batch.material;
  const textured = material.texture.levels.exists && !hasTakenTexture(material);
  if (textured) sample(batch, material.texture);
  if (textured && material.textureMode === TextureMode.MODULATE) {
    modulate(batch, varies);
    return;
  }
  storeUntextured(batch, varies);
  if (!textured) return;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) combine(packet, material);
}
