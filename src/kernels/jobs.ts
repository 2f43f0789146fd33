// Where each job's share of the work ends. The last one's may be short.
import { CLUSTERS_PER_JOB, ENTITIES_PER_JOB, Entities, Pass, ROWS_PER_JOB } from './generated/layout';

export function entitiesEnd(entities: Entities, job: i32): i32 {
  return min((job + 1) * ENTITIES_PER_JOB, entities.count);
}

export function clustersEnd(pass: Pass, job: i32): i32 {
  return min((job + 1) * CLUSTERS_PER_JOB, pass.visibleCount);
}

export function rowsEnd(height: i32, job: i32): i32 {
  return min((job + 1) * ROWS_PER_JOB, height);
}
