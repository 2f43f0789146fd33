import { emittersOf } from '../../components/particles.ts';
import { emitBurst } from '../../systems/particles.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { particleCount } from '../description/particles.ts';
import type { Entity } from '../engine/entity.ts';

/** Makes an emitter send out `count` particles at once, from where it is now. */
export function burst({ world, id }: Entity, count: number): void {
  if (!emittersOf(world)[id]) throw new FrustaError('only an entity with "particles" can burst');
  checkField('count', particleCount, count);
  emitBurst(world, id, count);
}
