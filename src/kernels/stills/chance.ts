// Random numbers that cover evenly: Sobol's first two dimensions, shuffled and scrambled afresh for each use, after
// Burley, "Practical hash-based Owen scrambling" (2020). Neighbouring pixels take neighbouring stretches of one
// sequence, so their errors cancel, as in Ahmed and Wonka, "Screen-space blue-noise diffusion of Monte Carlo sampling
// error via hierarchical ordering of pixels" (2020).

import { splatInt, times, toFloat } from '../simd';
import { Pairs, Sample } from './generated/layout';

/** A pixel has 2 to this power places in its sequence. When they are used up it starts on another. */
const PIXEL_BITS = 5;

/** What a pair of numbers is for. Each surface along a path has a set of its own. */
export const enum Use {
  PIXEL,
  HUE,
  DIRECTION,
  SOURCE,
  CHOICE,
  FATE,
  COUNT,
}

/** Sixteen pixels share a sequence, in Morton's order. If all did, the shuffle's weak spots would show as a lattice. */
export function seedSample(sample: Sample, column: i32, row: i32, number: i32): void {
  const place = (column & 1) | ((row & 1) << 1) | ((column & 2) << 1) | ((row & 2) << 2);
  sample.index = (place << PIXEL_BITS) | (number & ((1 << PIXEL_BITS) - 1));
  sample.seed = (((row >> 2) << 12) | (column >> 2)) * 0x2545f491 + (number >> PIXEL_BITS) * 0x61c88647;
}

function reverseBits(words: v128): v128 {
  const nibbles = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const bytes = v128.shuffle<u8>(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
  const low = i8x16.swizzle(nibbles, v128.and(bytes, i8x16.splat(15)));
  const high = i8x16.swizzle(nibbles, v128.and(i16x8.shr_u(bytes, 4), i8x16.splat(15)));
  return v128.or(i16x8.shl(low, 4), high);
}

function hash(words: v128): v128 {
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), splatInt(0x7feb352d));
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 15)), splatInt(0x846ca68b));
  return v128.xor(words, i32x4.shr_u(words, 16));
}

/** Flips each bit by a hash of the bits below it: carries and products reach only upwards. */
function scramble(words: v128, seed: v128): v128 {
  words = i32x4.add(v128.xor(words, i32x4.mul(words, splatInt(0x3d20adea))), seed);
  words = i32x4.mul(words, v128.or(i32x4.shr_u(seed, 16), splatInt(1)));
  words = v128.xor(words, i32x4.mul(words, splatInt(0x05526c56)));
  return v128.xor(words, i32x4.mul(words, splatInt(0x53a22864)));
}

/** The matrix of Sobol's second dimension is Pascal's triangle, which five doublings multiply by. */
function timesPascal(words: v128): v128 {
  words = v128.xor(words, i32x4.shr_u(words, 16));
  words = v128.xor(words, v128.and(i32x4.shr_u(words, 8), splatInt(0x00ff00ff)));
  words = v128.xor(words, v128.and(i32x4.shr_u(words, 4), splatInt(0x0f0f0f0f)));
  words = v128.xor(words, v128.and(i32x4.shr_u(words, 2), splatInt(0x33333333)));
  return v128.xor(words, v128.and(i32x4.shr_u(words, 1), splatInt(0x55555555)));
}

/** From 0 up to but not including 1, with the lowest bit as the half. */
export function fractionOf(words: v128): v128 {
  return times(toFloat(i32x4.shr_u(reverseBits(words), 8)), 1.0 / 0x100_0000);
}

/** `seeds` are the samples' own, plus `Use.COUNT` for each surface that lies behind them. */
export function drawPairs(out: Pairs, indices: v128, seeds: v128, use: Use): void {
  const seed = hash(i32x4.add(seeds, splatInt(use + 1)));
  const shuffled = reverseBits(scramble(reverseBits(indices), seed));
  out.x = fractionOf(scramble(shuffled, i32x4.mul(seed, splatInt(0x9e3779b1))));
  out.y = fractionOf(scramble(timesPascal(shuffled), i32x4.mul(seed, splatInt(0x85ebca6b))));
}
