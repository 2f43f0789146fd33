// Bilinear filtering of pictures of light. Only an environment's have a border, and only a frame's have an alpha.
import { Colors, Level, Lookup, RADIANCE_BYTES } from '../generated/layout';
import {
  add,
  atLeast,
  atMost,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  madd,
  mul,
  one,
  positive,
  splat,
  splatInt,
  sub,
  toInt,
  zero,
} from '../simd';
import { warmLine } from '../warm';
import { firstOf, secondOf } from './radiance';

/** In texels from the middle of the border's. Without a border it stays between the first and the last. NaN is safe. */
function placeOf(coordinate: v128, size: v128, ofFrame: bool): v128 {
  const place = madd(coordinate, size, splat(0.5));
  if (ofFrame) return atMost(atLeast(place, one()), sub(f32x4.ceil(size), splat(0.002)));
  return atMost(positive(place), add(size, splat(0.5)));
}

function addressOf(x: v128, y: v128, rowTexels: v128, texels: v128): v128 {
  const index = i32x4.add(i32x4.dot_i16x8_s(toInt(f32x4.floor(y)), rowTexels), toInt(f32x4.floor(x)));
  return i32x4.add(texels, i32x4.shl(index, ctz(RADIANCE_BYTES)));
}

function fractionOf(value: v128): v128 {
  return sub(value, f32x4.floor(value));
}

function laneAt(addresses: v128, lane: i32): v128 {
  if (lane === 0) return v128.load(<usize>i32x4.extract_lane(addresses, 0));
  if (lane === 1) return v128.load(<usize>i32x4.extract_lane(addresses, 1));
  return v128.load(<usize>(lane === 2 ? i32x4.extract_lane(addresses, 2) : i32x4.extract_lane(addresses, 3)));
}

/** Adds a pair of texels for each lane to `sum`, or if it `starts` puts them there. */
function addPairs(
  sum: Colors,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  left: v128,
  right: v128,
  starts: bool,
  ofFrame: bool,
): void {
  const red = madd(firstOf(lanes0(a, b, c, d)), left, mul(firstOf(lanes2(a, b, c, d)), right));
  const green = madd(secondOf(lanes0(a, b, c, d)), left, mul(secondOf(lanes2(a, b, c, d)), right));
  const blue = madd(firstOf(lanes1(a, b, c, d)), left, mul(firstOf(lanes3(a, b, c, d)), right));
  sum.r = starts ? red : add(sum.r, red);
  sum.g = starts ? green : add(sum.g, green);
  sum.b = starts ? blue : add(sum.b, blue);
  if (!ofFrame) return;
  const alpha = madd(secondOf(lanes1(a, b, c, d)), left, mul(secondOf(lanes3(a, b, c, d)), right));
  sum.a = starts ? alpha : add(sum.a, alpha);
}

function addRow(sum: Colors, addresses: v128, weight: v128, across: v128, starts: bool, ofFrame: bool): void {
  const right = mul(weight, across);
  addPairs(
    sum,
    laneAt(addresses, 0),
    laneAt(addresses, 1),
    laneAt(addresses, 2),
    laneAt(addresses, 3),
    sub(weight, right),
    right,
    starts,
    ofFrame,
  );
}

/** Adds to `sum` what a level of an environment shows at four places, each from 0 to 1. */
export function addLight(sum: Colors, level: Level, u: v128, v: v128, weight: v128): void {
  const x = placeOf(u, splat(level.width), false);
  const y = placeOf(v, splat(level.height), false);
  const upper = addressOf(x, y, splatInt(level.rowTexels), splatInt(<i32>level.texels));
  const below = mul(weight, fractionOf(y));
  addRow(sum, upper, sub(weight, below), fractionOf(x), false, false);
  addRow(sum, i32x4.add(upper, splatInt(level.rowTexels * RADIANCE_BYTES)), below, fractionOf(x), false, false);
}

/** The arguments are the four numbers of a `Level`, for each lane. */
function locate(lookup: Lookup, width: v128, height: v128, rowTexels: v128, texels: v128, ofFrame: bool): void {
  const x = placeOf(lookup.u, width, ofFrame);
  const y = placeOf(lookup.v, height, ofFrame);
  const upper = addressOf(x, y, rowTexels, texels);
  lookup.upper = upper;
  lookup.lower = i32x4.add(upper, i32x4.shl(rowTexels, ctz(RADIANCE_BYTES)));
  lookup.across = fractionOf(x);
  lookup.down = fractionOf(y);
}

function locateInOneLevel(first: Lookup, end: Lookup, level: Level, ofFrame: bool): void {
  const width = splat(level.width);
  const height = splat(level.height);
  const rowTexels = splatInt(level.rowTexels);
  const texels = splatInt(<i32>level.texels);
  for (let lookup = first; lookup !== end; lookup = lookup.plus(1))
    locate(lookup, width, height, rowTexels, texels, ofFrame);
}

function locateInOwnLevels(first: Lookup, end: Lookup, levels: Level, ofFrame: bool): void {
  for (let lookup = first; lookup !== end; lookup = lookup.plus(1)) {
    const addresses = i32x4.add(
      splatInt(<i32>levels.address),
      i32x4.shl(toInt(f32x4.floor(lookup.detail)), <i32>ctz(Level.SIZE)),
    );
    const a = laneAt(addresses, 0);
    const b = laneAt(addresses, 1);
    const c = laneAt(addresses, 2);
    const d = laneAt(addresses, 3);
    locate(lookup, lanes0(a, b, c, d), lanes1(a, b, c, d), lanes2(a, b, c, d), lanes3(a, b, c, d), ofFrame);
  }
}

function warmTexels(first: Lookup, end: Lookup): void {
  for (let lookup = first; lookup !== end; lookup = lookup.plus(1)) {
    warmLine(lookup.upperLane(0));
    warmLine(lookup.lowerLane(0));
    warmLine(lookup.upperLane(3));
    warmLine(lookup.lowerLane(3));
  }
}

function fetch(first: Lookup, end: Lookup, isCoarser: bool, ofFrame: bool): void {
  for (let lookup = first; lookup !== end; lookup = lookup.plus(1)) {
    const weight = isCoarser ? fractionOf(lookup.detail) : sub(one(), fractionOf(lookup.detail));
    const below = mul(weight, lookup.down);
    const target = lookup.target;
    addRow(target, lookup.upper, sub(weight, below), lookup.across, !isCoarser, ofFrame);
    addRow(target, lookup.lower, below, lookup.across, false, ofFrame);
  }
}

/** Fills the target of each lookup. Each step is a loop of its own, so that the loads of many are under way at once. */
export function lookUpAll(first: Lookup, end: Lookup, levels: Level, ofFrame: bool): void {
  const firstLevel = floor(first.detailLane(0));
  let strays = zero();
  let between = zero();
  for (let lookup = first; lookup !== end; lookup = lookup.plus(1)) {
    strays = v128.or(strays, f32x4.ne(f32x4.floor(lookup.detail), splat(firstLevel)));
    between = v128.or(between, fractionOf(lookup.detail));
  }
  for (let step = 0, steps = v128.any_true(between) ? 2 : 1; step < steps; step++) {
    if (v128.any_true(strays)) locateInOwnLevels(first, end, levels.plus(step), ofFrame);
    else locateInOneLevel(first, end, levels.plus(<i32>firstLevel + step), ofFrame);
    warmTexels(first, end);
    if (step) fetch(first, end, true, ofFrame);
    else fetch(first, end, false, ofFrame);
  }
}
