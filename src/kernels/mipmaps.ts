// A texture's next level. Each texel is the last level filtered at its middle: the mean of four, if the size is even.
import { Level, Resampling, ROWS_PER_JOB } from './generated/layout';
import { choose, splatInt, times, toBytes, toFloat, toInt, wordAt } from './simd';

/** Row −1 and column −1 are the border. */
function rowAt(level: Level, row: i32): usize {
  return wordAt(level.texels, (row + 1) * level.rowTexels + 1);
}

/** Where the middle of a texel lies in the finer level, in sixteenths of its texels from the middle of the first. */
function placeOf(index: i32, finer: f64, coarser: f64): i32 {
  return finer === 2 * coarser ? 32 * index + 8 : <i32>floor(16 * (((<f64>index + 0.5) * finer) / coarser - 0.5) + 0.5);
}

/** Two texels side by side, weighed and summed: squared first, in the channels that `squares` marks. */
function weighPair(address: usize, across: v128, rowWeight: i32, squares: v128): v128 {
  const bytes = v128.load8x8_u(address);
  const pairs = v128.shuffle<u16>(bytes, bytes, 0, 4, 1, 5, 2, 6, 3, 7);
  return i32x4.dot_i16x8_s(
    i16x8.mul(pairs, across),
    i16x8.mul(choose(squares, pairs, i16x8.splat(1)), i16x8.splat(<i16>rowWeight)),
  );
}

/** The sums of a row's texels two by two, in 16 bits: of the four at `address`. */
function sumPairs(address: usize): v128 {
  const texels = v128.load(address);
  return i16x8.extadd_pairwise_i8x16_u(
    i8x16.shuffle(texels, texels, 0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15),
  );
}

/** Most rows are plain means of four, which take a fifth of the work. Returns how many texels it has made. */
function averageRow(out: usize, lower: usize, upper: usize, width: i32): i32 {
  for (let column = 0; column + 1 < width; column += 2) {
    const sums = i16x8.add(sumPairs(wordAt(lower, 2 * column)), sumPairs(wordAt(upper, 2 * column)));
    const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
    v128.store64_lane(wordAt(out, column), i8x16.narrow_i16x8_u(means, means), 0);
  }
  return width & ~1;
}

export function halveTexture(task: Resampling, job: i32): void {
  const source = task.source;
  const target = task.target;
  const squares = v128.and(i32x4(-1, -1, -1, 0), splatInt(-task.squared));
  const isPlain = !task.squared && source.width === 2 * target.width && source.height === 2 * target.height;
  const width = <i32>target.width;
  for (let row = job * ROWS_PER_JOB, end = min(row + ROWS_PER_JOB, <i32>target.height); row < end; row++) {
    const y = placeOf(row, source.height, target.height);
    // A texel past the edge is the border's, and has no weight.
    const lower = rowAt(source, y >> 4);
    const upper = rowAt(source, (y >> 4) + 1);
    const out = rowAt(target, row);
    for (let column = isPlain ? averageRow(out, lower, upper, width) : 0; column < width; column++) {
      const x = placeOf(column, source.width, width);
      const across = splatInt((16 - (x & 15)) | ((x & 15) << 16));
      const sum = i32x4.add(
        weighPair(wordAt(lower, x >> 4), across, 16 - (y & 15), squares),
        weighPair(wordAt(upper, x >> 4), across, y & 15, squares),
      );
      const root = toInt(times(f32x4.sqrt(toFloat(sum)), 1.0 / 16));
      v128.store32_lane(
        wordAt(out, column),
        toBytes(choose(squares, root, i32x4.shr_u(i32x4.add(sum, splatInt(128)), 8))),
        0,
      );
    }
  }
}
