// What the kernels do for `pbr`: they fetch its texels and its shadows. The formulas are GLSL, in src/programs/pbr.
import { Batch, Light, Lighting, LightType, MAP_COUNT, Scratch, Vectors } from '../generated/layout';
import { runStage } from '../programs/stage';
import { dot3, one, splat, sub, times, zero } from '../simd';
import { packetCount } from './needs';
import { sample } from './sample';
import { unshadowed } from './shadow';
import { rgbaOf } from './texels';

/** Fills each packet's `maps`, and from them its surface. */
export function findPbrSurface(scratch: Scratch): void {
  const batch = scratch.batch;
  for (let map = 0; map < MAP_COUNT; map++) {
    const sampler = batch.material.texture.plus(map);
    if (!sampler.levels.exists) continue;
    sample(batch, sampler);
    for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
      v128.store(packet.maps + map * sizeof<v128>(), rgbaOf(packet.texel));
  }
  runStage(batch.material.surfaceStage, scratch, packetCount(batch));
}

function findShadow(batch: Batch, light: Light): void {
  const isNear: f32 = light.type === LightType.DIRECTIONAL ? 0 : 1;
  const source = light.type === LightType.DIRECTIONAL ? light.back : light.position;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const x = sub(splat(source.x), times(packet.position.x, isNear));
    const y = sub(splat(source.y), times(packet.position.y, isNear));
    const z = sub(splat(source.z), times(packet.position.z, isNear));
    const facing = packet.facing;
    const isTurnedToIt = v128.any_true(f32x4.gt(dot3(x, y, z, facing.x, facing.y, facing.z), zero()));
    packet.unshadowed = isTurnedToIt ? unshadowed(light, packet.position, Vectors.at(facing.address)) : one();
  }
}

/** Fills each packet's `result`, from its surface. */
export function lightPbr(scratch: Scratch, lighting: Lighting): void {
  const batch = scratch.batch;
  const material = batch.material;
  const count = packetCount(batch);
  runStage(material.environmentStage, scratch, count);
  for (let index = 0; index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (light.shadowMap && material.receiveShadows) findShadow(batch, light);
    scratch.call.task = light.address;
    runStage(material.lightStage, scratch, count);
  }
  runStage(material.colorStage, scratch, count);
}
