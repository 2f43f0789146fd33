import { followsOf } from '../../components/follow.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { notNegative } from '../description/values.ts';
import type { Entity } from '../engine/entity.ts';

/** Shakes a follower by up to `reach` units each way. It dies away within a second, and never weakens a harder one. */
export function shake({ world, id }: Entity, reach: number): void {
  const state = followsOf(world)[id];
  if (!state) throw new FrustaError('only an entity with "follow" can shake');
  checkField('reach', notNegative, reach);
  state.shake = Math.max(state.shake, reach);
}
