import * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { check, withDefaults, within } from '../description/check.ts';
import { type TransformDescription, transformSchema } from '../description/motion.ts';
import { notNegative } from '../description/values.ts';
import { Entity } from '../engine/entity.ts';
import * as quat from '../math/quat.ts';
import * as vec3 from '../math/vec3.ts';
import { EASINGS, type Easing, type EasingName } from './easings.ts';
import { type Cancel, eachTick, type Owner, toTicks } from './timers.ts';

/** How long a tween takes, and how it moves. */
export interface TweenOptions {
  /** How long one pass takes. [1] */
  seconds?: number;
  /** [sineInOut] */
  ease?: EasingName | Easing;
  /** Seconds before the first pass. [0] */
  delay?: number;
  /** How many passes there are; `Infinity` never ends. [1] */
  passes?: number;
  /** Whether every second pass goes back. [false] */
  yoyo?: boolean;
  /** Called after the last pass, unless the tween was cancelled. */
  onDone?: () => void;
}

const TWEEN_DEFAULTS = { seconds: 1, ease: 'sineInOut' as EasingName | Easing, delay: 0, passes: 1, yoyo: false };

const optionsSchema = v.partial(
  v.strictObject({
    seconds: notNegative,
    ease: v.lazy((input) => (typeof input === 'function' ? v.function() : v.picklist(Object.keys(EASINGS)))),
    delay: notNegative,
    passes: v.lazy((input) => (input === Infinity ? v.number() : v.pipe(v.number(), v.integer(), v.minValue(1)))),
    yoyo: v.boolean(),
    onDone: v.function(),
  }),
);

type Update = (share: number) => void;

/** Goes from the pose that the entity has now. Angles go one by one, so that a turn may be more than half a circle. */
function glide(entity: Entity, goal: TransformDescription): Update {
  const from = { position: entity.position, rotation: entity.rotation, turn: entity.quaternion, scale: entity.scale };
  const { position, rotation, lookAt } = goal;
  const turn = lookAt ? quat.lookAlong(vec3.subtract(lookAt, position ?? from.position)) : goal.quaternion;
  const scale = typeof goal.scale === 'number' ? vec3.scale([1, 1, 1], goal.scale) : goal.scale;
  return (share) => {
    if (position) entity.position = vec3.lerp(from.position, position, share);
    if (rotation) entity.rotation = vec3.lerp(from.rotation, rotation, share);
    if (turn) entity.quaternion = quat.slerp(from.turn, turn, share);
    if (scale) entity.scale = vec3.lerp(from.scale, scale, share);
  };
}

/** Moves an entity to a transform, from wherever it is once the delay is over. */
export function tween(entity: Entity, goal: TransformDescription, options?: TweenOptions): Cancel;
/** Calls `update` in each tick with the eased share of the way, from 0 to 1. */
export function tween(owner: Owner, update: (share: number) => void, options?: TweenOptions): Cancel;
export function tween(owner: Owner, goal: TransformDescription | Update, options: TweenOptions = {}): Cancel {
  within(['tween'], () => {
    check(optionsSchema, options);
    if (typeof goal === 'function') return;
    check(transformSchema, goal);
    if (!(owner instanceof Entity)) throw new FrustaError('only an entity has a transform to move');
  });
  const { seconds, ease, delay, passes, yoyo, onDone } = withDefaults(TWEEN_DEFAULTS, options);
  const easing = typeof ease === 'string' ? EASINGS[ease] : ease;
  const passTicks = toTicks(seconds);
  const delayTicks = delay > 0 ? toTicks(delay) : 0;
  let update: Update | undefined;

  return eachTick(owner, (ticks, cancel) => {
    const elapsed = ticks - delayTicks;
    if (elapsed <= 0) return;
    const pass = Math.ceil(elapsed / passTicks);
    const progress = (elapsed - (pass - 1) * passTicks) / passTicks;
    const finished = elapsed >= passes * passTicks;
    if (finished) cancel();
    update ??= typeof goal === 'function' ? goal : glide(owner as Entity, goal);
    update(easing(yoyo && pass % 2 === 0 ? 1 - progress : progress));
    if (finished) onDone?.();
  });
}
