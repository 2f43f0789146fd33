// Moves each value into the one guard that uses it, so that it is not worked out when the guard is skipped.
import { type Guard, hasEffect, isValue, type Step, stepsIn, type Value, visit } from './graph.ts';

/** A value's uses by a step and all that is in it. What a guard needs before it runs are uses by nothing in it. */
function forEachUse(step: Step, note: (value: Value, isInside: boolean) => void): void {
  if (isValue(step)) {
    for (const arg of step.args) note(arg, false);
    return;
  }
  for (const value of [...step.masks, ...step.phis.map(({ args }) => args[0])]) note(value, false);
  for (const { args } of step.phis) note(args[1], true);
  for (const inner of stepsIn(step)) forEachUse(inner, (value) => note(value, true));
}

const isRead = ({ op }: Value): boolean => /^(word|byte|short|lanes|fetch)$/.test(op);

/** Fields with different labels never overlap. */
const mayChange = (write: Value, read: Value): boolean =>
  write.op === 'put'
    ? read.op === 'fetch'
    : read.op !== 'fetch' && (write.label === read.label || !write.label || !read.label);

/** `needed` are used after the steps. */
export function sink(steps: readonly Step[], needed: readonly Value[] = []): Step[] {
  /** Null for a value that has several users, or one that is no guard. */
  const users = new Map<Value, Guard | null>(needed.map((value) => [value, null]));
  const use = (value: Value, user: Guard | null): unknown =>
    users.set(value, users.has(value) && users.get(value) !== user ? null : user);
  /** For each guard, what has moved into it, in reverse, and where in `writes` those before it start. */
  const guards = new Map<Guard, { moved: Value[]; firstWrite: number }>();
  const writes: Value[] = [];
  const kept: Step[] = [];
  for (const step of steps.toReversed()) {
    const user = isValue(step) && !hasEffect(step) ? users.get(step) : null;
    const home = user && guards.get(user);
    if (
      home &&
      isValue(step) &&
      !(isRead(step) && writes.slice(home.firstWrite).some((write) => mayChange(write, step)))
    ) {
      home.moved.push(step);
      for (const arg of step.args) use(arg, user);
      continue;
    }
    kept.push(step);
    visit([step], (inner) => isValue(inner) && hasEffect(inner) && writes.push(inner));
    if (step.op === 'guard') guards.set(step, { moved: [], firstWrite: writes.length });
    forEachUse(step, (value, isInside) => use(value, isInside && step.op === 'guard' ? step : null));
  }
  return kept.reverse().map((step) => {
    if (isValue(step)) return step;
    const moved = step.op === 'guard' ? (guards.get(step)?.moved.reverse() ?? []) : [];
    return {
      ...step,
      body: sink(
        [...moved, ...step.body],
        step.phis.map(({ args }) => args[1]),
      ),
    };
  });
}
