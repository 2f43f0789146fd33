// Bilinear filtering of four points in 16-bit integers. Each step that depends on the sampler has a loop of its own in
// sample.ts, so that nothing here branches.
import { Batch, Level, Packet } from '../generated/layout';
import {
  add,
  atMost,
  choose,
  evenLanes,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  loadHalves,
  madd,
  mul,
  oddLanes,
  one,
  positive,
  splat,
  splatInt,
  sub,
} from '../simd';
import { greenAlphaOf, mixBytes, twice } from './texels';

/** Added to a positive float, this leaves its 256ths in the low bits of the sum. */
const TO_FIXED: f32 = 32768;
/** What the float's exponent adds to a whole number of texels that is read from those bits. */
const EXPONENT_TEXELS = 0x47000000 >> 8;

/** A coordinate in 256ths of a texel, from the middle of the border's. NaN gives 0, since an address is made from it. */
function toFixed(coordinate: v128, size: v128): v128 {
  return madd(positive(sub(coordinate, f32x4.floor(coordinate))), size, splat(TO_FIXED + 0.5));
}

function toFixedOrNearest(coordinate: v128, size: v128, sharp: v128): v128 {
  const texel = atMost(f32x4.floor(mul(positive(sub(coordinate, f32x4.floor(coordinate))), size)), sub(size, one()));
  return choose(sharp, add(texel, splat(TO_FIXED + 1)), toFixed(coordinate, size));
}

function weightedSum(
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  weightA: v128,
  weightB: v128,
  weightC: v128,
  weightD: v128,
): v128 {
  return i16x8.add(
    i16x8.add(i16x8.mul(a, weightA), i16x8.mul(b, weightB)),
    i16x8.add(i16x8.mul(c, weightC), i16x8.mul(d, weightD)),
  );
}

/** Finds each lane's two pairs of texels, and how far between them it lies. */
function locate(packet: Packet, x: v128, y: v128, rowTexels: v128, texels: v128): void {
  const offsets = i32x4.add(i32x4.dot_i16x8_s(i32x4.shr_u(y, 8), rowTexels), i32x4.shr_u(x, 8));
  const lower = i32x4.add(i32x4.sub(texels, splatInt(EXPONENT_TEXELS << 2)), i32x4.shl(offsets, 2));
  const place = packet.texelPlace;
  place.lower = lower;
  place.upper = i32x4.add(lower, i32x4.shl(rowTexels, 2));
  place.across = twice(v128.and(x, splatInt(255)));
  place.up = twice(v128.and(y, splatInt(255)));
}

/** Filters the texels that were located. A `coarser` level is mixed into what the packet holds. */
function weigh(packet: Packet, coarser: bool): void {
  const place = packet.texelPlace;
  const half = i16x8.splat(128);
  const upperRight = i16x8.shr_u(i16x8.add(i16x8.mul(place.across, place.up), half), 8);
  const lowerRight = i16x8.sub(place.across, upperRight);
  const upperLeft = i16x8.sub(place.up, upperRight);
  const lowerLeft = i16x8.sub(i16x8.sub(i16x8.splat(256), place.across), upperLeft);

  const lower01 = loadHalves(place.lowerLane(0), place.lowerLane(1));
  const lower23 = loadHalves(place.lowerLane(2), place.lowerLane(3));
  const upper01 = loadHalves(place.upperLane(0), place.upperLane(1));
  const upper23 = loadHalves(place.upperLane(2), place.upperLane(3));
  const a = evenLanes(lower01, lower23);
  const b = oddLanes(lower01, lower23);
  const c = evenLanes(upper01, upper23);
  const d = oddLanes(upper01, upper23);

  // Whole words are weighed, and what their high bytes added is then taken off: cheaper than masking each first.
  const high = weightedSum(
    greenAlphaOf(a),
    greenAlphaOf(b),
    greenAlphaOf(c),
    greenAlphaOf(d),
    lowerLeft,
    lowerRight,
    upperLeft,
    upperRight,
  );
  const low = i16x8.sub(weightedSum(a, b, c, d, lowerLeft, lowerRight, upperLeft, upperRight), i16x8.shl(high, 8));
  const redBlue = i16x8.shr_u(i16x8.add(low, half), 8);
  const greenAlpha = i16x8.shr_u(i16x8.add(high, half), 8);
  const out = packet.texel;
  out.redBlue = coarser ? mixBytes(out.redBlue, redBlue, packet.coarserWeight) : redBlue;
  out.greenAlpha = coarser ? mixBytes(out.greenAlpha, greenAlpha, packet.coarserWeight) : greenAlpha;
}

/** `lookup` is the offset in a packet of the texture coordinates to use. */
function uOf(packet: Packet, lookup: usize): v128 {
  return v128.load(packet.address + lookup);
}
function vOf(packet: Packet, lookup: usize): v128 {
  return v128.load(packet.address + lookup, sizeof<v128>());
}

export function locateInOneLevel(batch: Batch, lookup: usize, level: Level): void {
  const width = splat(level.width);
  const height = splat(level.height);
  const rowTexels = splatInt(level.rowTexels);
  const texels = splatInt(<i32>level.texels);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    locate(packet, toFixed(uOf(packet, lookup), width), toFixed(vOf(packet, lookup), height), rowTexels, texels);
  }
}

/** In the level that each lane names, or `step` levels after it. */
export function locateLanes(packet: Packet, lookup: usize, step: i32, anySharp: bool): void {
  const a = Level.at(packet.levelsLane(0)).plus(step).vector;
  const b = Level.at(packet.levelsLane(1)).plus(step).vector;
  const c = Level.at(packet.levelsLane(2)).plus(step).vector;
  const d = Level.at(packet.levelsLane(3)).plus(step).vector;
  const u = uOf(packet, lookup);
  const v = vOf(packet, lookup);
  const x = anySharp ? toFixedOrNearest(u, lanes0(a, b, c, d), packet.sharp) : toFixed(u, lanes0(a, b, c, d));
  const y = anySharp ? toFixedOrNearest(v, lanes1(a, b, c, d), packet.sharp) : toFixed(v, lanes1(a, b, c, d));
  locate(packet, x, y, lanes2(a, b, c, d), lanes3(a, b, c, d));
}

export function locateInFinerLevels(batch: Batch, lookup: usize): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    locateLanes(packet, lookup, 0, false);
}

export function locateSharply(batch: Batch, lookup: usize): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    locateLanes(packet, lookup, 0, true);
}

/** Apart from locating, so that the loads of many packets are under way at once. */
export function filter(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) weigh(packet, false);
}

export function mixCoarserLevel(batch: Batch, lookup: usize, level: Level): void {
  locateInOneLevel(batch, lookup, level);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) weigh(packet, true);
}

export function mixCoarserLevels(batch: Batch, lookup: usize): void {
  const end = batch.end;
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    if (v128.any_true(packet.coarserWeight)) locateLanes(packet, lookup, 1, false);
  }
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    if (v128.any_true(packet.coarserWeight)) weigh(packet, true);
  }
}
