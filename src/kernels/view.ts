import { ENTITIES_PER_JOB, Pass } from './generated/layout';
import { entitiesEnd } from './jobs';
import { wordAt } from './simd';
import { multiplyAffine } from './vector';

export function view(pass: Pass, job: i32): void {
  const entities = pass.entities;
  const end = entitiesEnd(entities, job);
  for (let entity = job * ENTITIES_PER_JOB; entity < end; entity++) {
    if (load<usize>(wordAt(entities.part, entity))) {
      multiplyAffine(entities.modelView.plus(entity), pass.view, entities.world.plus(entity));
    }
  }
}
