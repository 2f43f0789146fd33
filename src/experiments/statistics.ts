// Confidence intervals for a median time and for the ratio of paired times, by the method of batch means.

import { FrustaError } from '../base/error.ts';
import { clamp, lerp } from '../math/elementary.ts';

/** The candidate's time over the baseline's. */
export interface Ratio {
  value: number;
  /** The ends of its 99% confidence interval. */
  low: number;
  high: number;
  /** `same` unless the whole interval lies more than 2% to one side of 1. */
  verdict: 'faster' | 'slower' | 'same';
}

export const FEWEST_PAIRS = 12;
/** Where code and data happen to lie in memory moves a time by about this much, and no length of run averages it out. */
export const NEGLIGIBLE = 1.02;
/** Times shorter than this are mostly the clock's own. */
export const RESOLUTION_MS = 0.01;
/** Student's t for a two-sided 99% interval, from one degree of freedom up. */
const STUDENT_99 = [63.657, 9.925, 5.841, 4.604, 4.032, 3.707, 3.499, 3.355, 3.25, 3.169, 3.106];
const [FEWEST_BATCHES, ROUNDS_IN_A_BATCH, TIMES_IN_A_BATCH] = [3, 3, 4];

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Interpolates between the two nearest ranks. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = share * (sorted.length - 1);
  return lerp(sorted[Math.floor(rank)], sorted[Math.ceil(rank)], rank % 1);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** From 3 to 12 consecutive runs. Neighbouring items share their noise, but long runs of them hardly do. */
function batchesOf<Item>(items: readonly Item[], wantedLength: number): Item[][] {
  const count = clamp(Math.floor(items.length / wantedLength), FEWEST_BATCHES, STUDENT_99.length + 1);
  const startOf = (batch: number): number => Math.round((batch * items.length) / count);
  return Array.from({ length: count }, (_, batch) => items.slice(startOf(batch), startOf(batch + 1)));
}

/** Half the width of the 99% interval of their mean. */
function marginOf(values: readonly number[]): number {
  const count = values.length;
  const mean = sum(values) / count;
  const variance = sum(values.map((value) => (value - mean) * (value - mean))) / (count - 1);
  return STUDENT_99[count - 2] * Math.sqrt(variance / count);
}

/** A median time, and the ends of its 99% confidence interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** Of times in the order in which they were taken. Fewer than three give only their range. */
export function estimateMedian(times: readonly number[]): Estimate {
  const value = median(times);
  if (times.length < FEWEST_BATCHES) return { value, low: Math.min(...times), high: Math.max(...times) };
  const logs = batchesOf(times, TIMES_IN_A_BATCH).map((batch) => Math.log(Math.max(median(batch), RESOLUTION_MS)));
  const factor = Math.exp(marginOf(logs));
  return { value, low: value / factor, high: value * factor };
}

/**
 * Who goes first in a pair, by the Thue–Morse sequence: every two pairs hold both orders, and as the sequence never
 * repeats, no regular disturbance can fall in step with it.
 */
export function baselineGoesFirst(pair: number): boolean {
  let even = true;
  for (let bits = pair; bits > 0; bits &= bits - 1) even = !even;
  return even;
}

/** Compares times that were taken in pairs, in the order that `baselineGoesFirst` gives. */
export function pairedRatio(baseline: readonly number[], candidate: readonly number[]): Ratio {
  if (baseline.length !== candidate.length || baseline.length < FEWEST_PAIRS)
    throw new FrustaError(`a ratio needs two lists of the same length, with at least ${FEWEST_PAIRS} times in each`);
  const logRatio = (pair: number): number =>
    Math.log(Math.max(candidate[pair], RESOLUTION_MS) / Math.max(baseline[pair], RESOLUTION_MS));
  // A round is a pair in each order. The gain from going first, and steady drift, cancel between the two.
  const rounds = Array.from({ length: baseline.length >> 1 }, (_, round) => {
    const [early, late] = [logRatio(2 * round), logRatio(2 * round + 1)];
    return baselineGoesFirst(2 * round) ? [early, late] : [late, early];
  });

  // Medians ignore a batch's stray pauses.
  const batches = batchesOf(rounds, ROUNDS_IN_A_BATCH).map(
    (batch) => sum([0, 1].map((order) => median(batch.map((round) => round[order])))) / 2,
  );
  const mean = sum(batches) / batches.length;
  const margin = marginOf(batches);
  const [low, value, high] = [mean - margin, mean, mean + margin].map(Math.exp);

  const measurable = Math.abs(median(candidate) - median(baseline)) > RESOLUTION_MS;
  if (measurable && low > NEGLIGIBLE) return { value, low, high, verdict: 'slower' };
  return { value, low, high, verdict: measurable && high < 1 / NEGLIGIBLE ? 'faster' : 'same' };
}
