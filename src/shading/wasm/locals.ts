// Which values need a local, and which local each has. V8's time and stack grow with their number, so they are reused.
import { hasEffect, isValue, type Step, type Value } from '../ssa/graph.ts';

/** Expressions are no deeper than this, so that neither emitting nor compiling them recurses far. */
const DEEPEST_EXPRESSION = 40;

export class Locals {
  /** How many vector locals there are. */
  count = 0;
  readonly #first: number;
  readonly #usesLeft = new Map<Value, number>();
  readonly #inlined = new Set<Value>();
  readonly #held = new Map<Value, { local: number; depth: number }>();
  readonly #free: number[] = [];
  /** For each loop that is open, the locals from before it that it has used for the last time, but will again. */
  readonly #keptByLoop: number[][] = [];

  /** `first` is the number of the first vector local. */
  constructor(first: number) {
    this.#first = first;
  }

  /** Finds the values that have one use, with nothing in between that could change them. They stay on the stack. */
  plan(steps: readonly Step[]): void {
    const [made, used] = [new Map<Value, number>(), new Map<Value, number>()];
    let stretch = 0;
    const use = (values: readonly Value[]): void => {
      for (const value of values) {
        this.#usesLeft.set(value, (this.#usesLeft.get(value) ?? 0) + 1);
        used.set(value, stretch);
      }
    };
    const survey = (block: readonly Step[]): void => {
      for (const step of block) {
        if (isValue(step)) {
          use(step.args);
          made.set(step, stretch);
          stretch += Number(hasEffect(step));
          continue;
        }
        use(step.phis.map(({ args }) => args[0]));
        // Each phi is used once more, at the end, where it is assigned to.
        use(step.phis);
        if (step.op === 'loop') {
          stretch++;
          survey(step.head);
        }
        use(step.masks);
        stretch++;
        survey(step.body);
        use(step.phis.map(({ args }) => args[1]));
        stretch++;
      }
    };
    survey(steps);
    const depths = new Map<Value, number>();
    for (const [value, where] of made) {
      const depth = 1 + Math.max(0, ...value.args.map((arg) => depths.get(arg) ?? 0));
      if (this.#usesLeft.get(value) !== 1 || used.get(value) !== where || depth > DEEPEST_EXPRESSION) continue;
      this.#inlined.add(value);
      depths.set(value, depth);
    }
  }

  isInlined(value: Value): boolean {
    return this.#inlined.has(value);
  }

  /** A local that nothing else has had. */
  reserve(): number {
    return this.#first + this.count++;
  }

  borrow(): number {
    return this.#free.pop() ?? this.reserve();
  }

  giveBack(...locals: number[]): void {
    this.#free.push(...locals);
  }

  define(value: Value): number {
    const local = this.borrow();
    this.#held.set(value, { local, depth: this.#keptByLoop.length });
    return local;
  }

  /** The value's local, for one of its uses. */
  use(value: Value): number {
    const { local, depth } = this.#held.get(value) as { local: number; depth: number };
    const left = (this.#usesLeft.get(value) ?? 0) - 1;
    this.#usesLeft.set(value, left);
    if (left > 0) return local;
    this.#held.delete(value);
    (this.#keptByLoop[depth] ?? this.#free).push(local);
    return local;
  }

  inLoop(build: () => void): void {
    this.#keptByLoop.push([]);
    build();
    this.giveBack(...(this.#keptByLoop.pop() ?? []));
    // What the loop's head has made may be used after it, where another loop may begin at the same depth.
    for (const held of this.#held.values()) held.depth = Math.min(held.depth, this.#keptByLoop.length);
  }
}
