import { timersOf } from '../../components/timers.ts';
import { TICK_SECONDS } from '../../components/world.ts';
import { checkField } from '../description/check.ts';
import { notNegative } from '../description/values.ts';
import type { Engine } from '../engine/engine.ts';
import { Entity } from '../engine/entity.ts';

/** What a timer or a tween ends with: an entity's removal, or the engine's next reset. */
export type Owner = Engine | Entity;

/** Stops a timer or a tween where it is. Doing it again is harmless. */
export type Cancel = () => void;

/** The nearest whole number of ticks, and at least one. */
export function toTicks(seconds: number): number {
  checkField('seconds', notNegative, seconds);
  return Math.max(Math.round(seconds / TICK_SECONDS), 1);
}

export function eachTick(owner: Owner, run: (ticks: number, cancel: Cancel) => void): Cancel {
  const timers = timersOf(owner.world);
  const cancel = (): void => timers.cancel(timer);
  const timer = timers.start((ticks) => run(ticks, cancel), owner instanceof Entity ? owner.id : undefined);
  return cancel;
}

/** Calls `action` once, in the tick that is nearest to `seconds` from now. */
export function after(owner: Owner, seconds: number, action: () => void): Cancel {
  const due = toTicks(seconds);
  return eachTick(owner, (ticks, cancel) => {
    if (ticks < due) return;
    cancel();
    action();
  });
}

/** Calls `action` every `seconds`, rounded to whole ticks, with a count from 1. */
export function every(owner: Owner, seconds: number, action: (count: number) => void): Cancel {
  const period = toTicks(seconds);
  return eachTick(owner, (ticks) => {
    if (ticks % period === 0) action(ticks / period);
  });
}
