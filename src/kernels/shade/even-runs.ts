// Finds the runs of a batch's pixels where no highlight, pool of light or shadow's edge could lie between four samples.
import { Batch, Lighting, LightType, Packet, Scratch, Varying, Vectors } from '../generated/layout';
import { sub } from '../simd';
import { dot } from '../vector';
import { boundBatch, squaredDistance } from './batch-box';
import { packetCount } from './needs';
import { sideTowards } from './pbr';
import { isShadowEven, pointOf } from './shadow-along';

/** A run that cannot be even is halved, unless it has at most this many pixels. */
const SHORT_RUN = 16;
/** So that no pool of light fits between two samples, a run spans at most these angles, as seen from a lamp. */
const POINT_ANGLE: f32 = 0.25;
const SPOT_ANGLE: f32 = 0.03;

export function packetsOf(pixels: i32): i32 {
  return (pixels + 3) >> 2;
}

/** The third and two thirds of the way along a run, in pixels. */
export function innerPixel(pixels: i32, third: i32): i32 {
  return (third * (pixels - 1) + 1) / 3;
}

function laneOf(first: Packet, pixel: i32): usize {
  return first.plus(pixel >> 2).address + (pixel & 3) * sizeof<f32>();
}

/** Copies the vectors at `field` bytes into a packet, from four pixels of the run. */
function pick(samples: Packet, field: usize, vectors: usize): void {
  const first = samples.proxy;
  const second = laneOf(first, innerPixel(samples.spanPixels, 1));
  const third = laneOf(first, innerPixel(samples.spanPixels, 2));
  const last = laneOf(first, samples.spanPixels - 1);
  for (const end = field + vectors * sizeof<v128>(); field < end; field += sizeof<v128>()) {
    const two = v128.load32_lane(second + field, v128.load32_zero(first.address + field), 1);
    v128.store(samples.address + field, v128.load32_lane(last + field, v128.load32_lane(third + field, two, 2), 3));
  }
}

function squaredSpan(points: Vectors): f32 {
  const way = sub(pointOf(points, 3), pointOf(points, 0));
  return dot(way, way);
}

/** The square of the length that the lamps allow a run of this batch. */
function lampsAllow(scratch: Scratch, lighting: Lighting): f32 {
  let allowed: f32 = Infinity;
  for (let index = 0, isBounded = false; index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (light.type !== LightType.POINT && light.type !== LightType.SPOT) continue;
    if (!isBounded) boundBatch(scratch.box, scratch.batch);
    isBounded = true;
    const away = squaredDistance(scratch.box, light.position.vector);
    const angle = light.type === LightType.SPOT ? SPOT_ANGLE : POINT_ANGLE;
    if (away * light.inverseRange * light.inverseRange < 1) allowed = min(allowed, away * angle * angle);
  }
  return allowed;
}

/** Fills `samples` from its run, and says whether nothing can lie between them unseen. */
function sampleRun(scratch: Scratch, samples: Packet, allowed: f32): bool {
  const lighting = scratch.tile.pass.lighting;
  const material = scratch.batch.material;
  const fields = Packet.NONE;
  pick(samples, fields.position.address, 3);
  pick(samples, fields.normal.address, 3);
  const span = squaredSpan(samples.position);
  const start = pointOf(samples.position, 0);
  const lobe = material.lobeAngle * material.lobeAngle;
  const fitsView = !lighting.viewer.w || span < lobe * dot(start, start);
  if (!(fitsView && span < lobe * 4 * allowed && span < allowed && squaredSpan(samples.normal) < lobe / 4))
    return false;
  for (let index = 0; material.receiveShadows && index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (!light.shadowMap) continue;
    const side = sideTowards(light, samples, samples.normal, material.diffuseTransmission > 0);
    if (side.exists && !isShadowEven(light, samples.position, side, samples.shadowPlace)) return false;
  }
  pick(samples, fields.bendAddress, 1);
  if (material.maps) {
    pick(samples, fields.facing.address, 3);
    samples.roughness = samples.proxy.roughness;
  } else if (scratch.batch.varyings & Varying.COLOR) {
    pick(samples, fields.color.address, 4);
  }
  return true;
}

export function copyVectors(to: Packet, from: Packet, field: usize, vectors: i32): void {
  for (const end = field + vectors * sizeof<v128>(); field < end; field += sizeof<v128>())
    v128.store(to.address + field, v128.load(from.address + field));
}

/** Adds copies of some packets, to be shaded at every pixel. */
export function addWhole(proxies: Batch, packet: Packet, count: i32): void {
  const fields = Packet.NONE;
  for (const end = packet.plus(count); packet !== end; packet = packet.plus(1)) {
    const proxy = proxies.end;
    proxy.proxy = packet;
    proxy.spanPixels = 0;
    copyVectors(proxy, packet, fields.position.address, 3);
    copyVectors(proxy, packet, proxies.material.maps ? fields.facing.address : fields.normal.address, 3);
    proxy.bend = packet.bend;
    proxy.roughness = packet.roughness;
    if (proxies.varyings & Varying.COLOR) copyVectors(proxy, packet, fields.color.address, 4);
    proxies.end = proxy.plus(1);
  }
}

/** Adds a packet of samples for each part of a row of pixels that may be even, and the other parts whole. */
function addRun(scratch: Scratch, first: Packet, pixels: i32, allowed: f32): void {
  const proxies = scratch.coarse;
  proxies.end.proxy = first;
  proxies.end.spanPixels = pixels;
  const half = packetsOf(pixels) >> 1;
  if (half && sampleRun(scratch, proxies.end, allowed)) {
    proxies.end = proxies.end.plus(1);
  } else if (pixels <= SHORT_RUN) {
    addWhole(proxies, first, packetsOf(pixels));
  } else {
    addRun(scratch, first, 4 * half, allowed);
    addRun(scratch, first.plus(half), pixels - 4 * half, allowed);
  }
}

function pixelsFrom(packet: Packet): i32 {
  return packet.pixel < 0 ? 4 : packet.spanPixels;
}

/** The sums of light are dearer to hand back than colours are, so they need longer ones. */
export function hasLongSpans(batch: Batch, forSums: bool): bool {
  let count = 0;
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(packetsOf(pixelsFrom(packet)))) count++;
  return 5 * count <= (forSums ? 3 : 4) * packetCount(batch);
}

/** Fills `proxies` for the batch. Each names its first packet, and has its run's `spanPixels`, or 0 if it is whole. */
export function findRuns(scratch: Scratch, proxies: Batch): void {
  const batch = scratch.batch;
  proxies.material = batch.material;
  proxies.varyings = batch.varyings;
  proxies.end = proxies.packets;
  const allowed = lampsAllow(scratch, scratch.tile.pass.lighting);
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(packetsOf(pixelsFrom(packet))))
    addRun(scratch, packet, pixelsFrom(packet), allowed);
}
