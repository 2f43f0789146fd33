import { ENTITIES_PER_JOB, ENTITY_RUN, Entities } from './generated/layout';
import { entitiesEnd } from './jobs';
import { columnAt, four, POSE_COLUMNS, runIsUnchanged, setFour, unchanged } from './pose';
import { copyWords, wordAt } from './simd';

function rememberRun(entities: Entities, first: i32): void {
  for (let group = first; group < first + ENTITY_RUN; group += 4) {
    setFour(entities.settled, group, v128.and(four(entities.settled, group), unchanged(entities, group)));
  }
  for (let index = 0; index < POSE_COLUMNS; index++) {
    copyWords(
      wordAt(columnAt(entities.previous, index), first),
      wordAt(columnAt(entities.pose, index), first),
      ENTITY_RUN,
    );
  }
}

/** Keeps each pose as it is before a tick, for `compose` to interpolate from. */
export function remember(entities: Entities, job: i32): void {
  for (let first = job * ENTITIES_PER_JOB; first < entitiesEnd(entities, job); first += ENTITY_RUN) {
    if (!runIsUnchanged(entities, first)) rememberRun(entities, first);
  }
}
