// A picture or an effect, a piece at a time. The program works on squares of four pixels, which are laid out in rows here.
import { Painting, PIECE_HEIGHT, PIECE_WIDTH, Scratch } from '../generated/layout';
import { copyWords, fill, splatInt, wordAt, zero } from '../simd';
import { runStage } from './stage';

const SQUARES_ACROSS = PIECE_WIDTH / 2;

/** Turns each row of squares into two rows of pixels. */
function untangle(rows: usize, squares: usize, height: i32, alpha: v128): void {
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < PIECE_WIDTH; x += 4) {
      const pair = wordAt(squares, y * PIECE_WIDTH + 2 * x);
      const left = v128.or(v128.load(pair), alpha);
      const right = v128.or(v128.load(pair, 16), alpha);
      const lower = wordAt(rows, y * PIECE_WIDTH + x);
      v128.store(lower, v128.shuffle<f64>(left, right, 0, 2));
      v128.store(wordAt(lower, PIECE_WIDTH), v128.shuffle<f64>(left, right, 1, 3));
    }
  }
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
  const rows = scratch.ownFaceIds;
  untangle(rows, call.results, height, splatInt(painting.alpha));
  for (let y = 0; y < height; y++) {
    const row = painting.bottomRow + (call.bottom + y) * painting.rowBytes;
    copyWords(wordAt(row, call.left), wordAt(rows, y * PIECE_WIDTH), width);
  }
}
