// Halving and doubling pictures of light, for rough glass and for bloom.
import { Level, RADIANCE_BYTES, Resampling, ROWS_PER_JOB } from '../generated/layout';
import { add, atLeast, atMost, div, madd, mul, positive, splat, sub, times } from '../simd';
import { allX, allY, allZ } from '../vector';
import { heightOf, leftOf, packTexels, texelAt, widthOf } from './radiance';

/** Any brighter, and the sun's glow would drown the picture. */
const BRIGHTEST_GLOW: f32 = 64;

function rowOf(level: Level, row: i32): usize {
  return texelAt(level, 0, min(max(row, 0), heightOf(level) - 1));
}

function lightAt(row: usize, column: i32): v128 {
  return leftOf(v128.load64_zero(row + <usize>column * RADIANCE_BYTES));
}

function binomial(a: v128, b: v128, c: v128, d: v128): v128 {
  return madd(add(b, c), splat(3), add(a, d));
}

function columnSum(a: usize, b: usize, c: usize, d: usize, column: i32): v128 {
  return binomial(lightAt(a, column), lightAt(b, column), lightAt(c, column), lightAt(d, column));
}

/** What a light has above the threshold, in its own hue, with an alpha that can carry it. */
function glowOf(light: v128, threshold: f32): v128 {
  const peak = atLeast(atLeast(allX(light), allY(light)), atLeast(allZ(light), splat(1e-9)));
  const excess = atMost(positive(sub(peak, splat(threshold))), splat(BRIGHTEST_GLOW));
  return v128.shuffle<f32>(mul(light, div(excess, peak)), excess, 0, 1, 2, 7);
}

/** Each texel is the mean of sixteen, weighed 1, 3, 3, 1 each way. A negative threshold is none. */
export function halveLight(task: Resampling, job: i32): void {
  const source = task.source;
  const last = widthOf(source) - 1;
  const threshold = task.threshold;
  for (let row = job * ROWS_PER_JOB, end = min(row + ROWS_PER_JOB, heightOf(task.target)); row < end; row++) {
    const a = rowOf(source, 2 * row - 1);
    const b = rowOf(source, 2 * row);
    const c = rowOf(source, 2 * row + 1);
    const d = rowOf(source, 2 * row + 2);
    let before = columnSum(a, b, c, d, 0);
    let left = before;
    for (let column = 0, out = rowOf(task.target, row); column <= last; column += 2, out += RADIANCE_BYTES) {
      const right = columnSum(a, b, c, d, min(column + 1, last));
      const after = columnSum(a, b, c, d, min(column + 2, last));
      const mean = times(binomial(before, left, right, after), 1.0 / 64);
      const kept = threshold < 0 ? mean : glowOf(mean, threshold);
      v128.store64_lane(out, packTexels(kept, kept), 0);
      before = right;
      left = after;
    }
  }
}

/** Mixes the source, filtered, into the target. If the target's width is odd, the last texel lands in its border. */
export function doubleLight(task: Resampling, job: i32): void {
  const last = widthOf(task.source) - 1;
  const kept = splat(task.kept);
  const nearWeight = splat((task.added * 3) / 16);
  const farWeight = splat(task.added / 16);
  for (let row = job * ROWS_PER_JOB, end = min(row + ROWS_PER_JOB, heightOf(task.target)); row < end; row++) {
    const near = rowOf(task.source, row >> 1);
    const far = rowOf(task.source, (row >> 1) + (row & 1 ? 1 : -1));
    let here = madd(lightAt(near, 0), nearWeight, mul(lightAt(far, 0), farWeight));
    let before = here;
    for (let column = 0, out = rowOf(task.target, row); column <= last; column++, out += 2 * RADIANCE_BYTES) {
      const next = min(column + 1, last);
      const after = madd(lightAt(near, next), nearWeight, mul(lightAt(far, next), farWeight));
      const left = madd(lightAt(out, 0), kept, madd(here, splat(3), before));
      v128.store(out, packTexels(left, madd(lightAt(out, 1), kept, madd(here, splat(3), after))));
      before = here;
      here = after;
    }
  }
}
