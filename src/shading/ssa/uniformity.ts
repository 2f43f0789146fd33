// Which values may differ from lane to lane, or from packet to packet.
import { isValue, type Op, type Step, type Value, visit } from './graph.ts';

/** The values that `sources` make, and all that depend on them other than through `anyLane`. */
export function dependents(steps: readonly Step[], sources: readonly Op[]): Set<Value> {
  const users = new Map<Value, Value[]>();
  const found = new Set<Value>();
  const note = (value: Value): void => {
    if (sources.includes(value.op)) found.add(value);
    if (value.op === 'anyLane') return;
    for (const arg of value.args) users.get(arg)?.push(value) ?? users.set(arg, [value]);
  };
  visit(steps, (step) => {
    for (const value of isValue(step) ? [step] : step.phis) note(value);
  });
  // All lanes take one way through guards and loops, so a phi varies only if its arguments do.
  for (const value of found) for (const user of users.get(value) ?? []) found.add(user);
  return found;
}

/** The others are uniform: the same in all lanes, and in all the packets that may come to run side by side. */
export const varyingValues = (steps: readonly Step[]): Set<Value> =>
  dependents(steps, ['lanes', 'lane', 'packet', 'neighbour', 'fetch', 'across', 'up']);
