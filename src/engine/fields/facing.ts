// The fields that turn an entity towards another.

import { addComponent, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { type Billboard, billboardsOf } from '../../../components/billboard.ts';
import { FOLLOW_DEFAULTS, type Follow, followsOf } from '../../../components/follow.ts';
import { trail } from '../../../systems/follow/index.ts';
import { FrustaError } from '../../base/error.ts';
import { withDefaults } from '../../description/check.ts';
import { between, finite, notNegative, objectOr, oneOr, pairOf, point, tripleOf } from '../../description/values.ts';
import type { Vec2 } from '../../math/vec3.ts';
import type { Entity, FollowDescription } from '../entity.ts';
import { clearOnRemove, type Field, storedField } from './field.ts';
import { entityOrName, findByName } from './identity.ts';

const targets = new WeakMap<Follow, Entity | string>();

const risingPair = (item: v.GenericSchema<number>): v.GenericSchema<Vec2> =>
  v.pipe(
    pairOf(item),
    v.check(([low, high]) => low < high, 'the second must be more than the first'),
  );

/** Straight up or down, there is no telling which way is ahead. */
const elevation = between(-89, 89);
const controls = v.partial(v.strictObject({ turnSpeed: finite, lookSpeed: finite, elevations: risingPair(elevation) }));

export const follow: Field<FollowDescription> = {
  schema: v.strictObject({
    target: v.lazy(() => entityOrName),
    offset: v.optional(point),
    aim: v.optional(point),
    turn: v.optional(v.picklist(['none', 'heading', 'full'])),
    halfLife: v.optional(oneOr(notNegative, tripleOf)),
    lean: v.optional(finite),
    widen: v.optional(v.strictObject({ speeds: risingPair(notNegative), fovs: pairOf(between(1, 179)) })),
    azimuth: v.optional(finite),
    elevation: v.optional(elevation),
    controls: v.optional(objectOr(controls, v.boolean())),
    clearance: v.optional(notNegative),
    walls: v.optional(v.array(v.string())),
  }),
  install: (world) => clearOnRemove(world, followsOf(world)),
  set(world, id, { target, ...options }) {
    if (typeof target !== 'string' && target.world !== world)
      throw new FrustaError('the target belongs to another engine');
    const state: Follow = {
      options: withDefaults(FOLLOW_DEFAULTS, structuredClone(options)),
      reach: 1,
      shake: 0,
      findTarget: () => (typeof target === 'string' ? findByName(world, target) : target.alive ? target.id : undefined),
    };
    targets.set(state, target);
    followsOf(world)[id] = state;
    addComponent(world, id, followsOf(world));
    trail(world, id);
  },
  get(world, id) {
    const state = followsOf(world)[id];
    const target = targets.get(state);
    return target === undefined ? undefined : { target, ...structuredClone(state.options) };
  },
  remove: (world, id) => removeComponent(world, id, followsOf(world)),
};

export const billboard: Field<Billboard> = storedField(v.picklist(['screen', 'upright']), billboardsOf);
