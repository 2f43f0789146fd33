// Runs several copies of a routine in step, sharing its control flow and all that is the same in each.
//
// Packets side by side give the processor other chains of work while one waits for its results. And three
// copies, for a pixel and its two neighbours, give derivatives where the lanes are not a square of pixels.
import { Builder } from './builder.ts';
import { isValue, makeValue, type Routine, type Step, type Value } from './graph.ts';
import { prune } from './prune.ts';
import { dependents } from './uniformity.ts';

/** `width` is a number of packets. */
export function widen(routine: Routine, width: number | 'neighbours'): Routine {
  const kind = width === 'neighbours' ? width : 'packets';
  const copies = [...Array(width === 'neighbours' ? 3 : width).keys()];
  const builder = new Builder(true);
  const differing = dependents(routine.steps, [kind === 'packets' ? 'packet' : 'neighbour', 'fetch']);
  const replacements = new Map<Value, Value[]>();
  const copiesOf = (old: Value): number[] => (differing.has(old) || old.op === 'put' ? copies : [0]);

  function replacementOf(old: Value, copy: number): Value {
    const all = old.op === 'constant' ? [builder.constant(old.number)] : (replacements.get(old) as Value[]);
    return all[copy] ?? all[0];
  }

  const allOf = (old: Value): Value[] => copiesOf(old).map((copy) => replacementOf(old, copy));

  function copyValue(old: Value, copy: number): Value {
    const { op, number, label } = old;
    const [first] = old.args;
    if (op === 'packet' && kind === 'packets')
      return builder.apply('int.add', builder.apply('packet'), builder.constant(copy));
    if (op === 'neighbour') return builder.constant(kind === 'neighbours' ? copy : 0);
    if (op === 'anyLane')
      return builder.apply(
        op,
        allOf(first).reduce((a, b) => builder.apply('or', a, b)),
      );
    if (kind === 'neighbours' && (op === 'across' || op === 'up'))
      return builder.apply('float.subtract', replacementOf(first, op === 'across' ? 1 : 2), replacementOf(first, 0));
    const args = old.args.map((arg) => replacementOf(arg, copy));
    if (op === 'store' && kind === 'neighbours' && copy > 0) return args[1];
    if (op === 'fetch' || op === 'put') return builder.add(op, args, number + copy * routine.slots);
    return label || op === 'table' ? builder.add(op, args, number, label) : builder.apply(op, ...args);
  }

  function copyBlock(steps: readonly Step[]): void {
    for (const step of steps) {
      if (isValue(step)) {
        replacements.set(
          step,
          copiesOf(step).map((copy) => copyValue(step, copy)),
        );
        continue;
      }
      for (const phi of step.phis)
        replacements.set(
          phi,
          copiesOf(phi).map((copy) => makeValue('phi', [replacementOf(phi.args[0], copy)])),
        );
      const head = builder.block(() => copyBlock(step.op === 'loop' ? step.head : []), true);
      const masks = allOf(step.masks[0]);
      const body = builder.block(() => copyBlock(step.body));
      for (const phi of step.phis)
        for (const [copy, one] of allOf(phi).entries()) one.args.push(replacementOf(phi.args[1], copy));
      const phis = step.phis.flatMap(allOf);
      builder.steps.push(
        step.op === 'loop' ? { ...step, phis, head, masks, body } : { op: 'guard', masks, body, phis },
      );
    }
  }

  copyBlock(routine.steps);
  return {
    ...routine,
    steps: prune(builder.steps),
    slots: routine.slots * copies.length,
    width: kind === 'packets' ? copies.length : 1,
  };
}
