// A system's program, over one job's entities. It changes columns in place, so a job that a lost worker has left half
// done is first undone, from the copy that was made before it began.
import { fetchAdd, peek } from '../atomic';
import { ENTITIES_PER_JOB, Scratch, Sweep } from '../generated/layout';
import { entitiesEnd } from '../jobs';
import { wordAt } from '../simd';
import { runStage } from './stage';

const DONE = 1;
const COLUMN_BYTES = ENTITIES_PER_JOB * sizeof<f32>();

/** Columns have room up to a multiple of 16 entities. */
function copyColumns(sweep: Sweep, copy: usize, first: i32, count: i32, restores: bool): void {
  for (let column = 0; column < sweep.writtenCount; column++) {
    const live = wordAt(load<usize>(wordAt(sweep.columns, column)), first);
    const kept = copy + column * COLUMN_BYTES;
    const to = restores ? live : kept;
    const from = restores ? kept : live;
    for (let offset: usize = 0; offset < <usize>count * sizeof<f32>(); offset += 64) {
      v128.store(to + offset, v128.load(from + offset));
      v128.store(to + offset, v128.load(from + offset, 16), 16);
      v128.store(to + offset, v128.load(from + offset, 32), 32);
      v128.store(to + offset, v128.load(from + offset, 48), 48);
    }
  }
}

function note(progress: usize, value: i32): void {
  fetchAdd(progress, value - peek(progress));
}

export function sweepEntities(sweep: Sweep, scratch: Scratch, job: i32): void {
  const progress = wordAt(sweep.progress, job);
  const first = job * ENTITIES_PER_JOB;
  const count = entitiesEnd(sweep.entities, job) - first;
  const earlier = peek(progress);
  if (earlier === DONE) return;
  if (earlier) copyColumns(sweep, earlier, first, count, true);

  const copy = sweep.copies + scratch.thread * sweep.writtenCount * COLUMN_BYTES;
  // No job of the main thread's is ever lost.
  if (scratch.thread > 0) {
    copyColumns(sweep, copy, first, count, false);
    note(progress, <i32>copy);
  }
  scratch.call.task = sweep.address;
  scratch.call.left = first;
  runStage(sweep.stage, scratch, (count + 3) >> 2);
  note(progress, DONE);
}
