// The textures of `pbr`. Texels are summed in linear light, and the sums keep more than eight bits for the GLSL.
import { BATCH_PACKETS, Batch, IntColors, MAP_WEIGHT, Mipmap, Packet, Sampler } from '../generated/layout';
import { copyWords, evenLanes, loadHalves, oddLanes, splatInt, zero } from '../simd';
import { warmLine } from '../warm';
import { locateInOneLevel, locateLanes } from './filter';
import { packetCount } from './needs';
import { chooseLevels, findLookups, isInOneLevel, locateFiner, noteSampled } from './sample';
import { greenAlphaOf, redBlueOf, withAlpha } from './texels';

/** A level's weight, when it is the only one. */
const WHOLE_LEVEL = 64;

/** Half of each square, so that it fits a signed 16 bits. */
function linear(bytes: v128, squared: bool): v128 {
  return squared ? i16x8.avgr_u(i16x8.mul(bytes, bytes), zero()) : bytes;
}

// From the pairs of texels of four lanes: two channels of the left texel, and beside them the same of the right.
function redGreenPairs(first: v128, second: v128): v128 {
  return withAlpha(evenLanes(first, second), i32x4.shl(oddLanes(first, second), 16));
}
function blueAlphaPairs(first: v128, second: v128): v128 {
  return withAlpha(i32x4.shr_u(evenLanes(first, second), 16), oddLanes(first, second));
}

function weigh(lower: v128, upper: v128, lowerWeights: v128, upperWeights: v128, sum: v128): v128 {
  return i32x4.add(i32x4.add(i32x4.dot_i16x8_s(lower, lowerWeights), i32x4.dot_i16x8_s(upper, upperWeights)), sum);
}

/** Adds the texels `shift` bytes past those that were located to `sums`, or with `kept` at zero starts them. Each of 2^`tapBits` taps adds its share. */
function addTexels(
  sums: IntColors,
  packet: Packet,
  shift: usize,
  levelWeight: v128,
  kept: v128,
  tapBits: i32,
  squared: bool,
  readsAlpha: bool,
): void {
  const place = packet.texelPlace;
  const across = i16x8.shl(withAlpha(i16x8.sub(i16x8.splat(256), place.across), place.across), 6 - tapBits);
  const upperWeights = i16x8.q15mulr_sat_s(across, i16x8.mul(place.up, levelWeight));
  const lowerWeights = i16x8.sub(i16x8.q15mulr_sat_s(across, i16x8.shl(levelWeight, 8)), upperWeights);
  const lower01 = loadHalves(place.lowerLane(0) + shift, place.lowerLane(1) + shift);
  const lower23 = loadHalves(place.lowerLane(2) + shift, place.lowerLane(3) + shift);
  const upper01 = loadHalves(place.upperLane(0) + shift, place.upperLane(1) + shift);
  const upper23 = loadHalves(place.upperLane(2) + shift, place.upperLane(3) + shift);

  let lower = redGreenPairs(lower01, lower23);
  let upper = redGreenPairs(upper01, upper23);
  sums.r = weigh(
    linear(redBlueOf(lower), squared),
    linear(redBlueOf(upper), squared),
    lowerWeights,
    upperWeights,
    v128.and(sums.r, kept),
  );
  sums.g = weigh(
    linear(greenAlphaOf(lower), squared),
    linear(greenAlphaOf(upper), squared),
    lowerWeights,
    upperWeights,
    v128.and(sums.g, kept),
  );
  lower = blueAlphaPairs(lower01, lower23);
  upper = blueAlphaPairs(upper01, upper23);
  sums.b = weigh(
    linear(redBlueOf(lower), squared),
    linear(redBlueOf(upper), squared),
    lowerWeights,
    upperWeights,
    v128.and(sums.b, kept),
  );
  sums.a = readsAlpha
    ? weigh(greenAlphaOf(lower), greenAlphaOf(upper), lowerWeights, upperWeights, v128.and(sums.a, kept))
    : splatInt(255 * MAP_WEIGHT);
}

/** One level's texels, for all packets. The coarser level is passed over wherever it has no weight. */
function addLevel(batch: Batch, map: i32, shift: usize, isCoarser: bool, tap: i32, tapBits: i32): void {
  const sampler = batch.material.texture.plus(map);
  let sums = batch.maps.plus(map * BATCH_PACKETS);
  const mixes = splatInt(batch.coarsestDetail ? -1 : 0);
  const kept = splatInt(isCoarser || tap ? -1 : 0);
  const squared = <bool>sampler.squared;
  const readsAlpha = <bool>sampler.readsAlpha;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1), sums = sums.plus(1)) {
    const coarser = v128.and(i16x8.shr_u(packet.coarserWeight, 2), mixes);
    if (isCoarser && !v128.any_true(coarser)) continue;
    const weight = isCoarser ? coarser : i16x8.sub(i16x8.splat(<i16>WHOLE_LEVEL), coarser);
    if (squared) addTexels(sums, packet, shift, weight, kept, tapBits, true, readsAlpha);
    else addTexels(sums, packet, shift, weight, kept, tapBits, false, readsAlpha);
  }
}

function locateCoarser(batch: Batch, sampler: Sampler, lookup: usize): void {
  if (isInOneLevel(batch)) {
    locateInOneLevel(batch, lookup, sampler.levels.plus((batch.finestDetail >> 8) + 1));
    return;
  }
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    if (v128.any_true(packet.coarserWeight)) locateLanes(packet, lookup, 1, false);
}

/** The outer two of four pixels in a row are most likely to lie in other lines of the cache. */
function warmTexels(batch: Batch, shift: usize): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    warmLine(packet.texelPlace.lowerLane(0) + shift);
    warmLine(packet.texelPlace.upperLane(0) + shift);
    warmLine(packet.texelPlace.lowerLane(3) + shift);
    warmLine(packet.texelPlace.upperLane(3) + shift);
  }
}

/** Locates the texels of one map, and reads them from all that are `alike`, whose levels are laid out as its own. */
function sampleAlike(batch: Batch, sampler: Sampler, mostTaps: i32): void {
  const isSmooth = sampler.mipmap === Mipmap.LINEAR && !sampler.magNearest;
  const tapBits = 32 - clz(chooseLevels(batch, sampler, isSmooth ? mostTaps : 1) - 1);
  const levels = !isInOneLevel(batch) || batch.coarsestDetail & 255 ? 2 : 1;
  for (let tap = 0, taps = 1 << tapBits; tap < taps; tap++) {
    const lookup = findLookups(batch, sampler, taps > 1 ? <f32>tap / <f32>(taps - 1) - 0.5 : 0);
    for (let level = 0; level < levels; level++) {
      if (level) locateCoarser(batch, sampler, lookup);
      else locateFiner(batch, sampler, lookup);
      for (let maps = sampler.alike; maps; maps &= maps - 1) {
        const other = batch.material.texture.plus(ctz(maps));
        const shift = other.levels.texels - sampler.levels.texels;
        noteSampled(batch, other);
        if (!level || isInOneLevel(batch)) warmTexels(batch, shift);
        addLevel(batch, ctz(maps), shift, <bool>level, tap, tapBits);
      }
    }
  }
}

/** Fills the batch's `maps`. */
export function sampleMaps(batch: Batch, mostTaps: i32): void {
  for (let maps = batch.material.maps; maps; maps &= maps - 1) {
    const sampler = batch.material.texture.plus(ctz(maps));
    const sums = batch.maps.plus(ctz(maps) * BATCH_PACKETS);
    if (sampler.alike) sampleAlike(batch, sampler, mostTaps);
    else if (sampler.twin)
      copyWords(
        sums.address,
        sums.plus(-sampler.twin * BATCH_PACKETS).address,
        packetCount(batch) * (<i32>IntColors.SIZE >> 2),
      );
  }
}
