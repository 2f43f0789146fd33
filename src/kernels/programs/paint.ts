// A picture or an effect, a piece at a time. The program works on squares of four pixels, which are laid out in rows here.
import { Painting, PIECE_HEIGHT, PIECE_WIDTH, Scratch } from '../generated/layout';
import { fill, splatInt, wordAt, zero } from '../simd';
import { runStage } from './stage';

const SQUARES_ACROSS = PIECE_WIDTH / 2;

/** Takes one row of pixels out of a row of squares: the lower one, or with `half` at 8 bytes the upper. */
function untangle(row: usize, squares: usize, half: usize, width: i32, alpha: i32): void {
  const first = squares + half;
  let x = 0;
  for (; x + 4 <= width; x += 4) {
    const pair = wordAt(first, 2 * x);
    const pixels = v128.load_lane<u64>(pair, v128.load_zero<u64>(pair), 1, 16);
    v128.store(wordAt(row, x), v128.or(pixels, splatInt(alpha)));
  }
  for (; x < width; x++) store<i32>(wordAt(row, x), load<i32>(wordAt(first, 2 * x - (x & 1))) | alpha);
}

export function paint(painting: Painting, scratch: Scratch, job: i32): void {
  const across = (painting.width + PIECE_WIDTH - 1) / PIECE_WIDTH;
  const call = scratch.call;
  call.task = painting.address;
  call.left = (job % across) * PIECE_WIDTH;
  call.bottom = (job / across) * PIECE_HEIGHT;
  call.results = scratch.ownDepths;
  const width = min(painting.width - call.left, PIECE_WIDTH);
  const height = min(painting.height - call.bottom, PIECE_HEIGHT);
  if (!runStage(painting.stage, scratch, SQUARES_ACROSS * ((height + 1) >> 1)))
    fill(call.results, PIECE_WIDTH * PIECE_HEIGHT * sizeof<i32>(), zero());
  for (let y = 0; y < height; y++) {
    const row = painting.bottomRow + (call.bottom + y) * painting.rowBytes;
    untangle(wordAt(row, call.left), wordAt(call.results, (y & ~1) * PIECE_WIDTH), 8 * (y & 1), width, painting.alpha);
  }
}
