// On a `pbr` face with no maps, colour mostly changes too slowly for a byte to tell it from a straight line. So a run of
// pixels is shaded at four of them, and if those lie on a line the rest are taken from it, to within one step of 255.
import { Batch, Colors, Lighting, LightType, Packet, Scratch, Varying } from '../generated/layout';
import { add, atLeast, atMost, copyWords, mix, mul, one, ramp, splat, sub, times, toFloat } from '../simd';
import { allW, allX, dot } from '../vector';
import { boundBatch, squaredDistance } from './batch-box';
import { packetCount } from './needs';
import { shadePbr, sideTowards } from './pbr';
import { isShadowEven } from './shadow-along';
import { storeColors } from './texels';

/** A run that cannot be even is halved, unless it has at most this many pixels. */
const SHORT_RUN = 16;
/** How far the two inner samples may lie from the line. */
const TOLERANCE: f32 = 0.35 / 255;
/** So that no pool of light fits between two samples, a run spans at most these angles, as seen from a lamp. */
const POINT_ANGLE: f32 = 0.25;
const SPOT_ANGLE: f32 = 0.03;

function packetsOf(pixels: i32): i32 {
  return (pixels + 3) >> 2;
}

/** The third and two thirds of the way along a run, in pixels. */
function innerPixel(pixels: i32, third: i32): i32 {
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

/** The point in one lane of three vectors. */
function pointAt(address: usize, lane: usize): v128 {
  const x = address + lane * sizeof<f32>();
  return f32x4(load<f32>(x), load<f32>(x, 16), load<f32>(x, 32), 0);
}

function squaredSpan(address: usize): f32 {
  const way = sub(pointAt(address, 3), pointAt(address, 0));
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

/** Fills `samples` from its run, and says whether anything could lie between them unseen. */
function sampleRun(scratch: Scratch, samples: Packet, allowed: f32): bool {
  const lighting = scratch.tile.pass.lighting;
  const material = scratch.batch.material;
  const fields = Packet.NONE;
  pick(samples, fields.position.address, 3);
  pick(samples, fields.normal.address, 3);
  const span = squaredSpan(samples.position.address);
  const start = pointAt(samples.position.address, 0);
  const lobe = material.lobeAngle * material.lobeAngle;
  const fitsView = !lighting.viewer.w || span < lobe * dot(start, start);
  if (!(fitsView && span < lobe * 4 * allowed && span < allowed && squaredSpan(samples.normal.address) < lobe / 4))
    return false;
  for (let index = 0; material.receiveShadows && index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    if (!light.shadowMap) continue;
    const side = sideTowards(light, samples, samples.normal, material.diffuseTransmission > 0);
    if (side.exists && !isShadowEven(light, samples.position, side, samples.shadowPlace)) return false;
  }
  pick(samples, fields.bendAddress, 1);
  if (scratch.batch.varyings & Varying.COLOR) pick(samples, fields.color.address, 4);
  return true;
}

function copyVectors(to: Packet, from: Packet, field: usize, vectors: i32): void {
  copyWords(to.address + field, from.address + field, 4 * vectors);
}

/** Adds copies of some packets, to be shaded at every pixel. */
function addWhole(proxies: Batch, packet: Packet, count: i32): void {
  const fields = Packet.NONE;
  for (const end = packet.plus(count); packet !== end; packet = packet.plus(1)) {
    const proxy = proxies.end;
    proxy.proxy = packet;
    proxy.spanPixels = 0;
    copyVectors(proxy, packet, fields.position.address, 3);
    copyVectors(proxy, packet, fields.normal.address, 3);
    proxy.bend = packet.bend;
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

function countSpans(batch: Batch): i32 {
  let count = 0;
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(packetsOf(pixelsFrom(packet)))) count++;
  return count;
}

function offLine(samples: v128, along: v128): v128 {
  return f32x4.abs(sub(mix(allX(samples), allW(samples), along), samples));
}

function liesOnLine(colors: Colors, along: v128, tolerance: v128): bool {
  const error = atLeast(atLeast(offLine(colors.r, along), offLine(colors.g, along)), offLine(colors.b, along));
  return !v128.any_true(f32x4.gt(error, tolerance));
}

/** Where light is kept, it counts too: colours that are all white may hide a highlight. */
function isStraight(samples: Packet, keepsLight: bool): bool {
  const pixels = samples.spanPixels;
  const places = toFloat(i32x4(0, innerPixel(pixels, 1), innerPixel(pixels, 2), pixels - 1));
  const along = times(places, 1 / <f32>(pixels - 1));
  if (!liesOnLine(samples.color, along, splat(TOLERANCE))) return false;
  const light = samples.radiance;
  return !keepsLight || liesOnLine(light, along, times(atLeast(atLeast(light.r, light.g), light.b), 2 * TOLERANCE));
}

function mixEnds(out: Colors, samples: Colors, along: v128): void {
  out.r = mix(splat(samples.rLane(0)), splat(samples.rLane(3)), along);
  out.g = mix(splat(samples.gLane(0)), splat(samples.gLane(3)), along);
  out.b = mix(splat(samples.bLane(0)), splat(samples.bLane(3)), along);
  out.a = one();
}

function fillRun(samples: Packet, work: Colors, keepsLight: bool): void {
  const step = splat(1 / <f32>(samples.spanPixels - 1));
  let places = toFloat(ramp());
  for (
    let packet = samples.proxy, end = packet.plus(packetsOf(samples.spanPixels));
    packet !== end;
    packet = packet.plus(1)
  ) {
    const along = atMost(mul(places, step), one());
    mixEnds(work, samples.color, along);
    storeColors(packet.result, work, 255);
    if (keepsLight) mixEnds(packet.radiance, samples.radiance, along);
    places = add(places, splat(4));
  }
}

/** Gives the batch the proxies' colours. Runs that have turned out not to be straight become the next proxies, whole. */
function takeResults(scratch: Scratch, proxies: Batch): void {
  const fields = Packet.NONE;
  const keepsLight = <bool>scratch.tile.keepsLight;
  let bent: u64 = 0;
  for (let proxy = proxies.packets, end = proxies.end; proxy !== end; proxy = proxy.plus(1)) {
    if (!proxy.spanPixels) {
      copyVectors(proxy.proxy, proxy, fields.result.address, 2);
      if (keepsLight) copyVectors(proxy.proxy, proxy, fields.radiance.address, 4);
    } else if (isStraight(proxy, keepsLight)) {
      fillRun(proxy, scratch.backdrop.color, keepsLight);
    } else {
      const place = (proxy.proxy.address - scratch.batch.packets.address) / Packet.SIZE;
      bent |= (((<u64>1) << packetsOf(proxy.spanPixels)) - 1) << place;
    }
  }
  for (proxies.end = proxies.packets; bent; bent &= bent - 1)
    addWhole(proxies, scratch.batch.packets.plus(<i32>ctz(bent)), 1);
}

/** As `shadePbr`, if the batch's spans are long enough for that to pay. */
export function shadeByRuns(scratch: Scratch): bool {
  const batch = scratch.batch;
  if (5 * countSpans(batch) > 4 * packetCount(batch)) return false;
  const proxies = scratch.coarse;
  proxies.material = batch.material;
  proxies.varyings = batch.varyings;
  proxies.end = proxies.packets;
  const allowed = lampsAllow(scratch, scratch.tile.pass.lighting);
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(packetsOf(pixelsFrom(packet))))
    addRun(scratch, packet, pixelsFrom(packet), allowed);
  while (proxies.end !== proxies.packets) {
    shadePbr(scratch, proxies);
    takeResults(scratch, proxies);
  }
  return true;
}
