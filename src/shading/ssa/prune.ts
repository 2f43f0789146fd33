// Drops what no store depends on. A loop stays all the same, since it is an error if it does not end.
import { hasEffect, isValue, type Step, type Value } from './graph.ts';

export function prune(steps: readonly Step[]): Step[] {
  const owners = new Map<Step, Step | undefined>();
  const pending: Step[] = [];
  const survey = (block: readonly Step[], owner?: Step): void => {
    for (const step of block) {
      owners.set(step, owner);
      if (hasEffect(step) || step.op === 'loop') pending.push(step);
      if (isValue(step)) continue;
      for (const inner of [step.phis, step.op === 'loop' ? step.head : [], step.body]) survey(inner, step);
    }
  };
  survey(steps);

  // A step needs its arguments, and the guard or loop that it stands in, which needs its masks.
  const live = new Set<Step>();
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (live.has(step)) continue;
    live.add(step);
    const owner = owners.get(step);
    if (owner) pending.push(owner);
    for (const needed of isValue(step) ? step.args : step.masks) pending.push(needed);
  }

  const isLive = (step: Step): boolean => live.has(step);
  const sweep = (block: readonly Step[]): Step[] =>
    block.filter(isLive).map((step): Step => {
      if (isValue(step)) return step;
      const phis: Value[] = step.phis.filter(isLive);
      return step.op === 'loop'
        ? { ...step, phis, head: sweep(step.head), body: sweep(step.body) }
        : { ...step, phis, body: sweep(step.body) };
    });
  return sweep(steps);
}
