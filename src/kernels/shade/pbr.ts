// What the kernels do for `pbr`: they fetch its texels, its surroundings and its shadows. The formulas are GLSL, in
// src/programs/pbr.
import { Batch, Colors, Layer, Light, Lighting, LightType, Probe, Scratch, Tile, Vectors } from '../generated/layout';
import { lookAround } from '../light/environment';
import { runStage } from '../programs/stage';
import { dot3, one, signBits, splat, sub, times, zero } from '../simd';
import { sampleMaps } from './maps';
import { packetCount } from './needs';
import { readPixels } from './output';
import { unshadowed } from './shadow';

/** Fills the batch's `maps`, and from them each packet's surface. */
export function findPbrSurface(scratch: Scratch): void {
  const batch = scratch.batch;
  sampleMaps(batch, scratch.tile.pass.lighting.taps);
  runStage(batch.material.stages.surface, scratch, packetCount(batch));
}

/** Replaces one probe of each packet by the light that it finds. */
function sendProbes(batch: Batch, lighting: Lighting, which: Probe): void {
  const isMatte = which === Probe.MATTE || which === Probe.BACK;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const probe = packet.probes.plus(which);
    lookAround(Colors.at(probe.address), lighting, probe.x, probe.y, probe.z, probe.w, isMatte);
  }
}

function findSurroundings(scratch: Scratch, lighting: Lighting): void {
  const batch = scratch.batch;
  const material = batch.material;
  runStage(material.stages.aim, scratch, packetCount(batch));
  for (let which = Probe.MATTE; which <= Probe.BACK; which++) {
    if ((which === Probe.COAT && !material.clearcoat) || (which === Probe.BACK && !material.diffuseTransmission))
      continue;
    sendProbes(batch, lighting, which);
  }
}

/** Only solid faces are in the depth buffer that it was found from. */
function findOpenness(batch: Batch, tile: Tile): void {
  const isSolid = batch.material.layer === Layer.SOLID;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    packet.unshadowed = isSolid ? readPixels(tile.openness, packet) : one();
}

function findShadow(batch: Batch, light: Light): void {
  const isNear: f32 = light.type === LightType.DIRECTIONAL ? 0 : 1;
  const source = light.type === LightType.DIRECTIONAL ? light.back : light.position;
  const hasTwoSides = batch.material.diffuseTransmission > 0;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const x = sub(splat(source.x), times(packet.position.x, isNear));
    const y = sub(splat(source.y), times(packet.position.y, isNear));
    const z = sub(splat(source.z), times(packet.position.z, isNear));
    let normal = Vectors.at(packet.facing.address);
    const onLight = dot3(x, y, z, normal.x, normal.y, normal.z);
    if (hasTwoSides) {
      // A leaf that is lit from behind must not lie in its own shadow.
      packet.probes.x = v128.xor(normal.x, signBits(onLight));
      packet.probes.y = v128.xor(normal.y, signBits(onLight));
      packet.probes.z = v128.xor(normal.z, signBits(onLight));
      normal = packet.probes;
    }
    const isTurnedToIt = hasTwoSides || v128.any_true(f32x4.gt(onLight, zero()));
    packet.unshadowed = isTurnedToIt ? unshadowed(light, packet.position, normal) : one();
  }
}

/** Fills each packet's `radiance`, from its surface. */
export function lightPbr(scratch: Scratch, lighting: Lighting): void {
  const batch = scratch.batch;
  const material = batch.material;
  const count = packetCount(batch);
  if (lighting.map.exists) findSurroundings(scratch, lighting);
  if (scratch.tile.pass.openness.exists) findOpenness(batch, scratch.tile);
  runStage(material.stages.environment, scratch, count);
  for (let index = 0; index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (light.shadowMap && material.receiveShadows) findShadow(batch, light);
    scratch.call.task = light.address;
    runStage(material.stages.light, scratch, count);
  }
  runStage(material.stages.color, scratch, count);
}
