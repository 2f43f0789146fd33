// A classic material's surface, for a user's program to read and to change.
import { Batch, Hook, Material, TextureMode } from '../generated/layout';
import { add, inverseLength, mul, one, saturate, zero } from '../simd';
import { sample } from './sample';
import { setAll } from './sums';
import { alphaOf, blueOf, greenOf, redOf } from './texels';

function modulates(material: Material): bool {
  return material.texture.levels.exists && material.textureMode === TextureMode.MODULATE;
}

/** Whether the texture is in the colour already, since a program has painted over the two. */
export function hasTakenTexture(material: Material): bool {
  return modulates(material) && <bool>(material.hookTraits & Hook.PAINTS);
}

export function findClassicSurface(batch: Batch): void {
  const material = batch.material;
  const isTextured = modulates(material);
  if (isTextured) sample(batch, material.texture);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const color = packet.color;
    packet.base.r = isTextured ? mul(color.r, redOf(packet.texel)) : color.r;
    packet.base.g = isTextured ? mul(color.g, greenOf(packet.texel)) : color.g;
    packet.base.b = isTextured ? mul(color.b, blueOf(packet.texel)) : color.b;
    packet.base.a = isTextured ? mul(color.a, alphaOf(packet.texel)) : color.a;
    const normal = packet.normal;
    const scale = inverseLength(normal.x, normal.y, normal.z);
    packet.facing.x = mul(normal.x, scale);
    packet.facing.y = mul(normal.y, scale);
    packet.facing.z = mul(normal.z, scale);
    setAll(packet.emission, zero());
    packet.metallic = zero();
    packet.roughness = one();
  }
}

/** Hands what the program has changed to the classic lighting. */
export function takeUpSurface(batch: Batch): void {
  const traits = batch.material.hookTraits;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    if (traits & Hook.PAINTS) {
      packet.color.r = saturate(packet.base.r);
      packet.color.g = saturate(packet.base.g);
      packet.color.b = saturate(packet.base.b);
      packet.color.a = saturate(packet.base.a);
    }
    if (traits & Hook.BENDS) {
      packet.normal.x = packet.facing.x;
      packet.normal.y = packet.facing.y;
      packet.normal.z = packet.facing.z;
    }
  }
}

export function addGlow(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const color = packet.color;
    color.r = saturate(add(color.r, packet.emission.x));
    color.g = saturate(add(color.g, packet.emission.y));
    color.b = saturate(add(color.b, packet.emission.z));
  }
}
