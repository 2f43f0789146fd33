// Appends steps, folding constants and sharing what has been computed already.
import { evaluate, isArithmetic } from '../operations.ts';
import { hasEffect, isConstant, makeValue, type Op, type Step, type Value } from './graph.ts';
import { simplify } from './simplify.ts';

const COMMUTATIVE = /^(\w+\.(add|multiply|equal|notEqual)|u?int\.(min|max)|and|or|xor)$/;

export class Builder {
  /** The block in hand. */
  steps: Step[] = [];
  readonly optimizes: boolean;
  readonly #constants = new Map<number, Value>();
  readonly #known = new Map<string, Value>();
  /** The keys of `#known` in the order in which they came, so that those of a block can be forgotten with it. */
  readonly #keys: string[] = [];

  constructor(optimizes: boolean) {
    this.optimizes = optimizes;
  }

  /** A constant belongs to no block. */
  constant(bits: number): Value {
    const value = this.#constants.get(bits) ?? makeValue('constant', [], bits);
    this.#constants.set(bits, value);
    return value;
  }

  apply(op: Op, ...args: Value[]): Value {
    // These two only leave a question open for the optimiser.
    if (!this.optimizes && (op === 'latch' || op === 'same')) return op === 'latch' ? args[1] : this.constant(0);
    if (!this.optimizes || !isArithmetic(op)) return this.add(op, args);
    if (args.every((arg) => isConstant(arg)))
      return this.constant(
        evaluate(
          op,
          args.map(({ number }) => number),
        ),
      );
    if (COMMUTATIVE.test(op) && (isConstant(args[0]) || (!isConstant(args[1]) && args[0].id > args[1].id)))
      args.reverse();
    return simplify(this, op, args) ?? this.add(op, args);
  }

  add(op: Op, args: Value[], number = 0, label?: string): Value {
    const key = `${op} ${number} ${args[0]?.id} ${args[1]?.id} ${args[2]?.id}`;
    const known = this.#known.get(key);
    if (known) return known;
    const value = makeValue(op, args, number, label);
    this.steps.push(value);
    if (!this.optimizes || hasEffect(value) || op === 'fetch') return value;
    this.#known.set(key, value);
    this.#keys.push(key);
    return value;
  }

  /** Gathers what `build` appends in a block of its own. What it computes stays known only if the block always runs. */
  block(build: () => void, alwaysRuns = false): Step[] {
    const [outer, keyCount] = [this.steps, this.#keys.length];
    const steps: Step[] = [];
    this.steps = steps;
    build();
    this.steps = outer;
    if (!alwaysRuns) for (const key of this.#keys.splice(keyCount)) this.#known.delete(key);
    return steps;
  }
}
