// On most `pbr` faces light changes too slowly for a byte to tell it from a straight line. So a run of pixels is shaded
// at four of them, and if those lie on a line the rest are taken from it, to within one step of 255. What is taken is
// the finished colour; or where a map gives the colours, the sums of light.
import { Batch, Colors, Packet, Scratch } from '../generated/layout';
import { add, atLeast, atMost, madd, mix, mul, one, ramp, splat, sub, times, toFloat, zero } from '../simd';
import { allW, allX } from '../vector';
import { addWhole, copyVectors, findRuns, hasLongSpans, innerPixel, packetsOf } from './even-runs';
import { colorPbr, findPbrSurface, lightSurface, shadePbr } from './pbr';
import { storeColors } from './texels';

/** How far the two inner samples may lie from the line: in a colour, and as a share of some light. */
const TOLERANCE: f32 = 0.35 / 255;
const SHARE_OF_LIGHT: f32 = 2 * TOLERANCE;
/** Below this, sRGB's steps grow no finer. */
const DIM: f32 = 0.003;

/** How far the samples of three vectors stray, past what is allowed: `least`, and a `share` of each. */
function excessOf(address: usize, along: v128, least: f32, share: f32): v128 {
  let excess = zero();
  for (let axis: usize = 0; axis < 3 * sizeof<v128>(); axis += sizeof<v128>()) {
    const samples = v128.load(address + axis);
    const error = f32x4.abs(sub(mix(allX(samples), allW(samples), along), samples));
    excess = atLeast(sub(error, madd(samples, splat(share), splat(least))), excess);
  }
  return excess;
}

function excessOfLight(address: usize, along: v128): v128 {
  return excessOf(address, along, DIM * SHARE_OF_LIGHT, SHARE_OF_LIGHT);
}

function isStraight(samples: Packet, ofSums: bool, keepsLight: bool): bool {
  const pixels = samples.spanPixels;
  const places = toFloat(i32x4(0, innerPixel(pixels, 1), innerPixel(pixels, 2), pixels - 1));
  const along = times(places, 1 / <f32>(pixels - 1));
  if (ofSums) {
    const highlight = add(
      excessOfLight(samples.specularLight.address, along),
      excessOfLight(samples.grazingLight.address, along),
    );
    return !v128.any_true(add(excessOfLight(samples.diffuseLight.address, along), highlight));
  }
  // Where light is kept, it counts too: colours that are all white may hide a highlight.
  if (keepsLight && v128.any_true(excessOfLight(samples.radiance.address, along))) return false;
  return !v128.any_true(excessOf(samples.color.address, along, TOLERANCE, 0));
}

function mixEnds(ends: usize, along: v128): v128 {
  return mix(v128.load32_splat(ends), v128.load32_splat(ends, 12), along);
}

function mixThree(to: usize, samples: usize, along: v128): void {
  v128.store(to, mixEnds(samples, along));
  v128.store(to, mixEnds(samples + 16, along), 16);
  v128.store(to, mixEnds(samples + 32, along), 32);
}

function fillPacket(packet: Packet, samples: Packet, along: v128, work: Colors, ofSums: bool, keepsLight: bool): void {
  if (ofSums) {
    mixThree(packet.diffuseLight.address, samples.diffuseLight.address, along);
    mixThree(packet.specularLight.address, samples.specularLight.address, along);
    mixThree(packet.grazingLight.address, samples.grazingLight.address, along);
    packet.albedo.z = mixEnds(samples.albedo.zAddress, along);
    return;
  }
  mixThree(work.address, samples.color.address, along);
  work.a = one();
  storeColors(packet.result, work, 255);
  if (!keepsLight) return;
  mixThree(packet.radiance.address, samples.radiance.address, along);
  packet.radiance.a = one();
}

function fillRun(samples: Packet, work: Colors, ofSums: bool, keepsLight: bool): void {
  const step = splat(1 / <f32>(samples.spanPixels - 1));
  const end = samples.proxy.plus(packetsOf(samples.spanPixels));
  let places = toFloat(ramp());
  for (let packet = samples.proxy; packet !== end; packet = packet.plus(1), places = add(places, splat(4)))
    fillPacket(packet, samples, atMost(mul(places, step), one()), work, ofSums, keepsLight);
}

function takeWhole(proxy: Packet, ofSums: bool, keepsLight: bool): void {
  const packet = proxy.proxy;
  // A packet at address 0 gives each field's offset.
  const fields = Packet.NONE;
  if (ofSums) {
    copyVectors(packet, proxy, fields.diffuseLight.address, 3);
    copyVectors(packet, proxy, fields.specularLight.address, 3);
    copyVectors(packet, proxy, fields.grazingLight.address, 3);
    packet.albedo.z = proxy.albedo.z;
    return;
  }
  copyVectors(packet, proxy, fields.result.address, 2);
  if (keepsLight) copyVectors(packet, proxy, fields.radiance.address, 4);
}

/** Gives the batch what its proxies have found. Runs that are not straight become the next proxies, whole. */
function takeResults(scratch: Scratch, proxies: Batch, ofSums: bool): void {
  const keepsLight = <bool>scratch.tile.keepsLight;
  let bent: u64 = 0;
  for (let proxy = proxies.packets, end = proxies.end; proxy !== end; proxy = proxy.plus(1)) {
    if (!proxy.spanPixels) {
      takeWhole(proxy, ofSums, keepsLight);
    } else if (isStraight(proxy, ofSums, keepsLight)) {
      fillRun(proxy, scratch.backdrop.color, ofSums, keepsLight);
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
  const ofSums = batch.material.maps !== 0;
  if (!hasLongSpans(batch, ofSums)) return false;
  if (ofSums) findPbrSurface(scratch, batch);
  const proxies = scratch.coarse;
  for (findRuns(scratch, proxies); proxies.end !== proxies.packets; takeResults(scratch, proxies, ofSums)) {
    if (ofSums) lightSurface(scratch, proxies);
    else shadePbr(scratch, proxies);
  }
  if (ofSums) colorPbr(scratch, batch);
  scratch.call.batch = batch;
  return true;
}
