// Scalar SSA. A value is one scalar for each of four lanes. Control flow is structured, and is the same for all lanes:
// a lane that has left a branch or a loop goes on computing, and masks keep what it computes from counting.
import type { Operation } from '../operations.ts';
import type { Position } from '../text/source.ts';
import type { Storage } from '../tree.ts';

export type Op =
  | Operation
  /** `number` holds the bits. */
  | 'constant'
  /** From the address that is its argument, plus `number`. Only lanes are ever stored to. */
  | Storage
  | 'store'
  /** The word of the module's constants that is `number` plus its argument. */
  | 'table'
  /** The slot of the workspace that is `number` plus the first argument. `put` takes a value and a mask too. */
  | 'fetch'
  | 'put'
  /** The arguments are what comes from before a guard or a loop, and what comes from inside it. */
  | 'phi'
  /** A loop's result: the second argument, or the third if the first, which is the loop's test, is uniform. */
  | 'latch'
  /** One integer for all lanes: its argument's first lane, or the result of the instruction `number` on two such. */
  | 'scalar';

export interface Value {
  readonly op: Op;
  readonly args: Value[];
  readonly number: number;
  /** Rises in the order in which values are made. */
  readonly id: number;
  readonly label?: string;
}

/** Runs its body if any lane of any mask is set. It would do no harm otherwise, unless it has been made a true branch. */
export interface Guard {
  readonly op: 'guard';
  masks: Value[];
  body: Step[];
  phis: Value[];
  readonly isBranch?: boolean;
}

/** Runs the head; ends if no lane of any mask is set; runs the body; and begins again. */
export interface Loop {
  readonly op: 'loop';
  phis: Value[];
  head: Step[];
  masks: Value[];
  body: Step[];
  readonly at: Position;
}

export type Step = Value | Guard | Loop;

/** One packet's work. */
export interface Routine {
  steps: Step[];
  /** How many slots `fetch` and `put` use. */
  slots: number;
  /** The words that `table` reads. */
  tables: number[];
  /** How many packets it does at a time. */
  width: number;
}

export const isValue = (step: Step): step is Value => step.op !== 'guard' && step.op !== 'loop';
export const hasEffect = ({ op }: Step): boolean => op === 'store' || op === 'put';
export const isConstant = (value: Value, bits = value.number): boolean =>
  value.op === 'constant' && value.number === bits;
export const stepsIn = (step: Guard | Loop): Step[] => (step.op === 'loop' ? [...step.head, ...step.body] : step.body);

/** Each step in order, and after a guard or a loop those in it. */
export function visit(steps: readonly Step[], action: (step: Step) => void): void {
  for (const step of steps) {
    action(step);
    if (step.op === 'loop') visit(step.head, action);
    if (!isValue(step)) visit(step.body, action);
  }
}

/** About how many instructions the steps take, with each loop's body counted once. */
export function costOf(steps: readonly Step[]): number {
  let cost = 0;
  visit(steps, ({ op }) => {
    cost += /divide|remainder|sqrt|table|fetch|put|loop/.test(op) ? 4 : 1;
  });
  return cost;
}

export function takesDerivatives(steps: readonly Step[]): boolean {
  let takes = false;
  visit(steps, ({ op }) => {
    takes ||= op === 'across' || op === 'up';
  });
  return takes;
}

let lastId = 0;

export const makeValue = (op: Op, args: Value[], number = 0, label?: string): Value => ({
  op,
  args,
  number,
  id: ++lastId,
  label,
});
