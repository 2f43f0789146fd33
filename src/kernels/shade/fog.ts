import { exp2, srgbToLinear } from '../elementary';
import { Batch, Fog, FogMode, Packet } from '../generated/layout';
import { choose, madd, mix, mul, one, positive, saturate, splat, splatInt, sub, times } from '../simd';
import { mixTowards, weightOf } from './texels';

const LOG2_E: f32 = 1.44269504;

function lightOf(rgba: i32, channel: i32): v128 {
  return srgbToLinear(splat(<f32>((rgba >> (8 * channel)) & 255) / 255));
}

function veil(packet: Packet, color: i32, share: v128, veilsLight: bool): void {
  mixTowards(packet.result, splatInt(color), weightOf(share));
  if (veilsLight) packet.unshadowed = share;
}

function veilLight(batch: Batch, color: i32): void {
  const red = lightOf(color, 0);
  const green = lightOf(color, 1);
  const blue = lightOf(color, 2);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const light = packet.radiance;
    light.r = mix(light.r, red, packet.unshadowed);
    light.g = mix(light.g, green, packet.unshadowed);
    light.b = mix(light.b, blue, packet.unshadowed);
  }
}

/** To each packet's `result`, and with `veilsLight` to its `radiance` too. */
export function applyFog(batch: Batch, fog: Fog, veilsLight: bool): void {
  const color = fog.color;
  const end = batch.end;
  // Depth along the camera's axis is −z.
  if (fog.mode === FogMode.LINEAR) {
    const slope = splat(-fog.inverseRange);
    const atEye = splat(-fog.start * fog.inverseRange);
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1))
      veil(packet, color, saturate(madd(packet.position.z, slope, atEye)), veilsLight);
  } else {
    const density = splat(-fog.density);
    const squared = splatInt(fog.mode === FogMode.EXP2 ? -1 : 0);
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
      const depth = positive(mul(packet.position.z, density));
      veil(packet, color, sub(one(), exp2(times(mul(depth, choose(squared, depth, one())), -LOG2_E))), veilsLight);
    }
  }
  if (veilsLight) veilLight(batch, color);
}
