import { Filter, ROWS_PER_JOB } from './generated/layout';
import { rowsEnd } from './jobs';
import { times, toBytes, toFloat, toInt, wordAt, zero } from './simd';

function averageRow(filter: Filter, target: usize, source: usize): void {
  const factor = filter.factor;
  for (let x = 0; x < filter.width; x++) {
    let sum = zero();
    for (let row = 0; row < factor; row++) {
      const samples = wordAt(source + <usize>row * filter.sourceRowBytes, x * factor);
      for (let column = 0; column < factor; column++)
        sum = i16x8.add(sum, i16x8.extend_low_i8x16_u(v128.load32_zero(wordAt(samples, column))));
    }
    const mean = toInt(times(toFloat(i32x4.extend_low_i16x8_u(sum)), 1 / <f32>(factor * factor)));
    v128.store32_lane(wordAt(target, x), toBytes(mean), 0);
  }
}

/** Each target pixel is the mean of a square of source pixels. */
export function downsample(filter: Filter, job: i32): void {
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(filter.height, job); row++) {
    const source = filter.source + <usize>(row * filter.factor) * filter.sourceRowBytes;
    averageRow(filter, filter.target + <usize>row * filter.targetRowBytes, source);
  }
}
