// What the kernels do for `pbr`: they fetch its texels, its surroundings and its shadows. The formulas are GLSL, in
// src/programs/pbr.
import { Batch, Layer, Light, Lighting, LightType, Packet, Scratch, Tile, Varying, Vectors } from '../generated/layout';
import { runStage } from '../programs/stage';
import { dot3, one, signBits, splat, sub, times, zero } from '../simd';
import { boundBatch, squaredDistance } from './batch-box';
import { gatherCoarsely, spreadLight } from './coarse-light';
import { seeThrough } from './glass';
import { showRadiance } from './linear';
import { sampleMaps } from './maps';
import { packetCount } from './needs';
import { readPixels } from './output';
import { unshadowed } from './shadow';
import { sendProbes } from './surroundings';

/** Fills the batch's `maps`, and from them each packet's surface. */
export function findPbrSurface(scratch: Scratch, batch: Batch): void {
  scratch.call.batch = batch;
  sampleMaps(batch, scratch.tile.pass.lighting.taps);
  runStage(batch.material.stages.surface, scratch, packetCount(batch));
}

/** Only solid faces are in the depth buffer that it was found from. */
function findOpenness(batch: Batch, tile: Tile): void {
  const isSolid = batch.material.layer === Layer.SOLID;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    packet.unshadowed = isSolid ? readPixels(tile.openness, packet) : one();
}

/** The normals of the side that the light falls on; or none, if that is a dark side for all of the packet. */
export function sideTowards(light: Light, packet: Packet, normal: Vectors, hasTwoSides: bool): Vectors {
  const isNear: f32 = light.type === LightType.DIRECTIONAL ? 0 : 1;
  const source = light.type === LightType.DIRECTIONAL ? light.back : light.position;
  const x = sub(splat(source.x), times(packet.position.x, isNear));
  const y = sub(splat(source.y), times(packet.position.y, isNear));
  const z = sub(splat(source.z), times(packet.position.z, isNear));
  const onLight = dot3(x, y, z, normal.x, normal.y, normal.z);
  if (!hasTwoSides) return v128.any_true(f32x4.gt(onLight, zero())) ? normal : Vectors.NONE;
  // A leaf that is lit from behind must not lie in its own shadow.
  packet.probes.x = v128.xor(normal.x, signBits(onLight));
  packet.probes.y = v128.xor(normal.y, signBits(onLight));
  packet.probes.z = v128.xor(normal.z, signBits(onLight));
  return packet.probes;
}

function findShadow(batch: Batch, light: Light): void {
  const hasTwoSides = batch.material.diffuseTransmission > 0;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const side = sideTowards(light, packet, Vectors.at(packet.facing.address), hasTwoSides);
    packet.unshadowed = side.exists ? unshadowed(light, packet, side, false) : one();
  }
}

/** Fills each packet's view and its sums of light. */
function sumLight(scratch: Scratch, batch: Batch, lighting: Lighting): void {
  const material = batch.material;
  const count = packetCount(batch);
  runStage(material.stages.view, scratch, count);
  if (lighting.environment.r && !material.shadowOnly) {
    sendProbes(scratch, batch, lighting);
    runStage(material.stages.environment, scratch, count);
  }
  for (let index = 0, isBounded = false; index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (material.shadowOnly && !light.shadowMap) continue;
    if (light.inverseRange && (light.type === LightType.POINT || light.type === LightType.SPOT)) {
      if (!isBounded) boundBatch(scratch.box, batch);
      isBounded = true;
      if (squaredDistance(scratch.box, light.position.vector) * light.inverseRange * light.inverseRange >= 1) continue;
    }
    if (light.shadowMap && material.receiveShadows) findShadow(batch, light);
    scratch.call.task = light.address;
    runStage(material.stages.light, scratch, count);
  }
}

function needsSmoothing(batch: Batch): bool {
  if (!(batch.varyings & Varying.BEND)) return false;
  if (batch.material.normalMap.levels.exists) return true;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    if (v128.any_true(packet.bend)) return true;
  return false;
}

/** Fills each packet's sums of light, from its surface. */
export function lightSurface(scratch: Scratch, batch: Batch): void {
  const lighting = scratch.tile.pass.lighting;
  scratch.call.batch = batch;
  if (needsSmoothing(batch)) runStage(batch.material.stages.smoothing, scratch, packetCount(batch));
  if (scratch.tile.pass.openness.exists) findOpenness(batch, scratch.tile);
  const isCoarse = lighting.isCoarse && batch !== scratch.coarse && gatherCoarsely(scratch.coarse, batch);
  if (isCoarse) scratch.call.batch = scratch.coarse;
  sumLight(scratch, scratch.call.batch, lighting);
  if (isCoarse) spreadLight(batch);
}

/** Fills each packet's `radiance` and `result`, from those sums. It leaves the result as floats in `color`. */
export function colorPbr(scratch: Scratch, batch: Batch): void {
  scratch.call.batch = batch;
  runStage(batch.material.stages.color, scratch, packetCount(batch));
  if (batch.material.glass) seeThrough(scratch);
  showRadiance(batch, <bool>scratch.tile.pass.lighting.highRange);
}

export function shadePbr(scratch: Scratch, batch: Batch): void {
  findPbrSurface(scratch, batch);
  if (batch.material.surfaceHook.exists) runStage(batch.material.surfaceHook, scratch, packetCount(batch));
  lightSurface(scratch, batch);
  colorPbr(scratch, batch);
}
