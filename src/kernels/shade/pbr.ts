// What the kernels do for `pbr`: they fetch its texels, its surroundings and its shadows. The formulas are GLSL, in
// src/programs/pbr.
import { Batch, Layer, Light, Lighting, LightType, Scratch, Tile, Varying, Vector, Vectors } from '../generated/layout';
import { runStage } from '../programs/stage';
import { atLeast, atMost, dot3, one, signBits, splat, sub, times, wordAt, zero } from '../simd';
import { allW, dot, greatest } from '../vector';
import { gatherCoarsely, spreadLight } from './coarse-light';
import { sampleMaps } from './maps';
import { packetCount } from './needs';
import { readPixels } from './output';
import { unshadowed } from './shadow';
import { sendProbes } from './surroundings';

/** Fills the batch's `maps`, and from them each packet's surface. */
export function findPbrSurface(scratch: Scratch): void {
  const batch = scratch.batch;
  sampleMaps(batch, scratch.tile.pass.lighting.taps);
  runStage(batch.material.stages.surface, scratch, packetCount(batch));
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

/** Leaves a box around the batch's pixels in `scratch.box`. */
function boundBatch(scratch: Scratch, batch: Batch): void {
  for (let axis: usize = 0; axis < 3; axis++) {
    let least = splat(Infinity);
    let most = splat(-Infinity);
    for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
      const places = v128.load(packet.position.address + axis * sizeof<v128>());
      least = atMost(places, least);
      most = atLeast(places, most);
    }
    store<f32>(wordAt(scratch.box.address, <i32>axis), -greatestOfFour(f32x4.neg(least)));
    store<f32>(wordAt(scratch.box.plus(1).address, <i32>axis), greatestOfFour(most));
  }
}

function greatestOfFour(lanes: v128): f32 {
  return greatest(atLeast(lanes, allW(lanes)));
}

function reaches(light: Light, box: Vector): bool {
  const place = light.position.vector;
  const way = times(sub(atMost(atLeast(place, box.vector), box.plus(1).vector), place), light.inverseRange);
  return dot(way, way) < 1;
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
      if (!isBounded) boundBatch(scratch, batch);
      isBounded = true;
      if (!reaches(light, scratch.box)) continue;
    }
    if (light.shadowMap && material.receiveShadows) findShadow(batch, light);
    scratch.call.task = light.address;
    runStage(material.stages.light, scratch, count);
  }
}

/** Fills each packet's `radiance`, from its surface. */
export function lightPbr(scratch: Scratch, lighting: Lighting): void {
  const batch = scratch.batch;
  const stages = batch.material.stages;
  if (batch.varyings & Varying.BEND) runStage(stages.smoothing, scratch, packetCount(batch));
  if (scratch.tile.pass.openness.exists) findOpenness(batch, scratch.tile);
  const lit = lighting.isCoarse && gatherCoarsely(scratch.coarse, batch) ? scratch.coarse : batch;
  scratch.call.batch = lit;
  sumLight(scratch, lit, lighting);
  scratch.call.batch = batch;
  if (lit !== batch) spreadLight(batch);
  runStage(stages.color, scratch, packetCount(batch));
}
