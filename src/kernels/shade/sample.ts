// Texture lookup, between the levels of Williams, "Pyramidal parametrics" (1983).
import { Batch, Level, Mipmap, Packet, Sampler, Wrap } from '../generated/layout';
import {
  add,
  atLeast,
  atMost,
  choose,
  div,
  madd,
  minor,
  mul,
  one,
  positive,
  splat,
  splatInt,
  square,
  sub,
  times,
  toInt,
  zero,
} from '../simd';
import {
  filter,
  locateInFinerLevels,
  locateInOneLevel,
  locateSharply,
  mixCoarserLevel,
  mixCoarserLevels,
} from './filter';
import { twice } from './texels';

/** The float before 1. Filtering always repeats, which leaves all coordinates up to this as they are. */
const ALMOST_ONE: f32 = 0.99999994;

function fold(coordinate: v128, mode: i32): v128 {
  if (mode === Wrap.REPEAT) return coordinate;
  const mirrored = f32x4.abs(sub(coordinate, times(f32x4.nearest(times(coordinate, 0.5)), 2)));
  return atMost(positive(mode === Wrap.CLAMP ? coordinate : mirrored), splat(ALMOST_ONE));
}

/** Returns the offset in a packet of the coordinates to filter at. `along` moves them by that share of its `slant`. */
export function findLookups(batch: Batch, sampler: Sampler, along: f32): usize {
  // A packet at address 0 gives each field's offset.
  const given = sampler.uvSet ? Packet.NONE.uv.zAddress : Packet.NONE.uv.xAddress;
  if (!along && !sampler.transformed && sampler.wrapU === Wrap.REPEAT && sampler.wrapV === Wrap.REPEAT) return given;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    let u = v128.load(packet.address + given);
    let v = v128.load(packet.address + given, sizeof<v128>());
    if (along) {
      u = madd(packet.slant.x, splat(along), u);
      v = madd(packet.slant.y, splat(along), v);
    }
    packet.lookup.x = fold(
      madd(u, splat(sampler.uFromU), madd(v, splat(sampler.uFromV), splat(sampler.uShift))),
      sampler.wrapU,
    );
    packet.lookup.y = fold(
      madd(u, splat(sampler.vFromU), madd(v, splat(sampler.vFromV), splat(sampler.vShift))),
      sampler.wrapV,
    );
  }
  return Packet.NONE.lookup.address;
}

/** log₂ of a number from 1 up, times 128. A float's bits are its logarithm, but for a bow that a parabola takes out. */
function scaledLog2(value: v128): v128 {
  const rough = i32x4.shr_u(i32x4.sub(value, one()), 16);
  const fraction = v128.and(rough, splatInt(127));
  const bow = i32x4.dot_i16x8_s(i16x8.mul(fraction, i32x4.sub(splatInt(128), fraction)), splatInt(177));
  return i32x4.add(rough, i32x4.shr_u(i32x4.add(bow, splatInt(1 << 15)), 16));
}

function greatestInt(lanes: v128): i32 {
  const pairs = i32x4.max_s(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.max_s(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** Whether no step in any packet is longer than `limit` in u or in v. It stops at the first that is. */
function stepsAreWithin(batch: Batch, limit: v128): bool {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const step = packet.footprint;
    const longest = atLeast(
      atLeast(f32x4.abs(step.x), f32x4.abs(step.y)),
      atLeast(f32x4.abs(step.z), f32x4.abs(step.w)),
    );
    if (v128.any_true(f32x4.gt(longest, limit))) return false;
  }
  return true;
}

/**
 * Chooses each lane's level by how many texels its pixel spans, and notes the range of them in the batch. With more
 * than one tap to spend, that is across the footprint and not along it; it returns how many the longest one needs.
 */
export function chooseLevels(batch: Batch, sampler: Sampler, taps: i32): i32 {
  batch.finestDetail = 0;
  batch.coarsestDetail = 0;
  if (!needsFootprint(sampler)) return 1;
  // The squared length in texels of a step (du, dv) is a quadratic form.
  const width = sampler.levels.width;
  const height = sampler.levels.height;
  const uu = splat(
    sampler.uFromU * width * (sampler.uFromU * width) + sampler.vFromU * height * (sampler.vFromU * height),
  );
  const vv = splat(
    sampler.uFromV * width * (sampler.uFromV * width) + sampler.vFromV * height * (sampler.vFromV * height),
  );
  const uv = splat(
    2 * (sampler.uFromU * width * (sampler.uFromV * width) + sampler.vFromU * height * (sampler.vFromV * height)),
  );
  // Where all is magnified, the first level serves, and finding that out takes a fifth of the work of choosing.
  const smooth = !sampler.magNearest && !sampler.minNearest;
  if (smooth && stepsAreWithin(batch, div(one(), f32x4.sqrt(add(add(uu, vv), f32x4.abs(uv)))))) return 1;

  const snaps = sampler.mipmap === Mipmap.NEAREST;
  const rounding = splatInt(snaps ? 128 : 0);
  const kept = splatInt(snaps ? ~255 : ~0);
  const last = splatInt(sampler.mipmap === Mipmap.NONE ? 0 : sampler.lastLevel << 8);
  const levels = splatInt(<i32>sampler.levels.address);
  let finest = last;
  let coarsest = zero();
  let longest = one();
  const areaScale = sub(mul(uu, vv), times(square(uv), 0.25));
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const step = packet.footprint;
    const across = madd(madd(step.x, uu, mul(step.y, uv)), step.x, mul(square(step.y), vv));
    const down = madd(madd(step.z, uu, mul(step.w, uv)), step.z, mul(square(step.w), vv));
    let span = atLeast(across, atLeast(down, one()));
    if (taps > 1) {
      const width = div(mul(square(minor(step.x, step.w, step.y, step.z)), areaScale), span);
      const narrow = atMost(atLeast(width, atLeast(times(span, 1 / <f32>(taps * taps)), one())), span);
      const stretch = f32x4.sqrt(div(span, narrow));
      const share = sub(one(), div(one(), stretch));
      packet.slant.x = mul(choose(f32x4.gt(across, down), step.x, step.z), share);
      packet.slant.y = mul(choose(f32x4.gt(across, down), step.y, step.w), share);
      longest = atLeast(v128.and(stretch, packet.mask), longest);
      span = narrow;
    }
    // Half the logarithm of the squared span, in 256ths of a level.
    const detail = i32x4.min_s(v128.and(i32x4.add(scaledLog2(span), rounding), kept), last);
    packet.sharp = f32x4.eq(span, one());
    packet.levels = i32x4.add(levels, i32x4.shl(i32x4.shr_u(detail, 8), <i32>ctz(Level.SIZE)));
    packet.coarserWeight = twice(v128.and(detail, splatInt(255)));
    finest = i32x4.min_s(finest, detail);
    coarsest = i32x4.max_s(coarsest, detail);
  }
  batch.finestDetail = -greatestInt(i32x4.neg(finest));
  batch.coarsestDetail = greatestInt(coarsest);
  return greatestInt(toInt(longest));
}

/** Turns each packet's `sharp` from where the texture is magnified into where the nearest texel is wanted. */
function chooseSharpness(batch: Batch, sampler: Sampler, measured: bool): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    packet.sharp = choose(
      measured ? packet.sharp : splatInt(-1),
      splatInt(-sampler.magNearest),
      splatInt(-sampler.minNearest),
    );
    if (!measured) packet.levels = splatInt(<i32>sampler.levels.address);
  }
}

/** Whether the sampler has to know how large a pixel is on the texture. */
export function needsFootprint(sampler: Sampler): bool {
  return (
    sampler.levels.exists &&
    !sampler.uvSet &&
    (sampler.mipmap !== Mipmap.NONE || sampler.magNearest !== sampler.minNearest)
  );
}

/** Most batches lie within one level, which saves gathering a level for each lane. */
export function isInOneLevel(batch: Batch): bool {
  return batch.finestDetail >> 8 === batch.coarsestDetail >> 8;
}

export function noteSampled(batch: Batch, sampler: Sampler): void {
  if (sampler.sampled) store<u8>(sampler.sampled + (batch.finestDetail >> 8), 1);
}

/** Fills each packet's `texelPlace`, in the finer of the levels that were chosen. */
export function locateFiner(batch: Batch, sampler: Sampler, lookup: usize): void {
  if (sampler.magNearest || sampler.minNearest) {
    chooseSharpness(batch, sampler, needsFootprint(sampler));
    locateSharply(batch, lookup);
  } else if (isInOneLevel(batch)) {
    locateInOneLevel(batch, lookup, sampler.levels.plus(batch.finestDetail >> 8));
  } else {
    locateInFinerLevels(batch, lookup);
  }
}

/** Fills each packet's `texel`, as OpenGL does. */
export function sample(batch: Batch, sampler: Sampler): void {
  const lookup = findLookups(batch, sampler, 0);
  chooseLevels(batch, sampler, 1);
  noteSampled(batch, sampler);
  locateFiner(batch, sampler, lookup);
  filter(batch);
  if (!isInOneLevel(batch)) mixCoarserLevels(batch, lookup);
  else if (batch.coarsestDetail & 255)
    mixCoarserLevel(batch, lookup, sampler.levels.plus((batch.finestDetail >> 8) + 1));
}
