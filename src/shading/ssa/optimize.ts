// Builds the routine again with what is known of it by now, which lets the builder fold and share more.
import { isArithmetic } from '../operations.ts';
import { Builder } from './builder.ts';
import {
  costOf,
  type Guard,
  isConstant,
  isValue,
  type Loop,
  makeValue,
  type Routine,
  type Step,
  takesDerivatives,
  type Value,
  visit,
} from './graph.ts';
import { prune } from './prune.ts';
import { varyingValues } from './uniformity.ts';

/** A guard costs a test and a jump, which is mispredicted now and then if the lanes differ. */
const CHEAPEST_GUARDED = { varying: 14, uniform: 4 };
const ROUNDS = 3;

function mustStayGuarded({ body, isBranch = false }: Guard): boolean {
  let must = isBranch;
  visit(body, (step) => {
    must ||= step.op === 'store' || step.op === 'loop';
  });
  return must;
}

class Round {
  readonly builder = new Builder(true);
  readonly #replacements = new Map<Value, Value>();
  readonly #varying: Set<Value>;
  readonly #isLast: boolean;
  readonly #hasNeighbours: boolean;

  constructor(steps: readonly Step[], isLast: boolean) {
    this.#hasNeighbours = takesDerivatives(steps);
    this.#varying = varyingValues(steps);
    this.#isLast = isLast;
  }

  #new(old: Value): Value {
    return old.op === 'constant' ? this.builder.constant(old.number) : (this.#replacements.get(old) as Value);
  }

  block(steps: readonly Step[]): void {
    for (const step of steps) {
      if (isValue(step)) this.#replacements.set(step, this.#value(step));
      else if (step.op === 'guard') this.#guard(step);
      else this.#loop(step);
    }
  }

  #value(old: Value): Value {
    const { builder } = this;
    const args = old.args.map((arg) => this.#new(arg));
    const [first, second, third] = args;
    const isUniform = !this.#varying.has(old.args[0]);
    if (isArithmetic(old.op)) return builder.apply(old.op, ...args);
    if (old.op === 'latch' && (isUniform || this.#isLast)) return isUniform ? third : second;
    if (old.op === 'same' && (first === second || this.#isLast)) return builder.constant(-Number(first === second) | 0);
    if (old.op === 'neighbour' && !this.#hasNeighbours) return builder.constant(0);
    if (old.op === 'anyLane' && isUniform) return first;
    if (old.op === 'store' && second.op === 'lanes' && second.args[0] === first && second.number === old.number)
      return second;
    return builder.add(old.op, args, old.number, old.label);
  }

  /** The uniform conditions that a mask is made of. If any of its lanes is set, these are known. */
  #factsOf(mask: Value, holds = true): [Value, boolean][] {
    const [a, b] = mask.args;
    const own: [Value, boolean][] = this.#varying.has(mask) || isConstant(mask) ? [] : [[mask, holds]];
    if (mask.op === 'not') return [...own, ...(own.length > 0 ? this.#factsOf(a, !holds) : [])];
    if (!holds || (mask.op !== 'and' && mask.op !== 'andNot')) return own;
    const shallow = (part: Value, truth: boolean): [Value, boolean][] =>
      this.#varying.has(part) || isConstant(part) ? [] : [[part, truth]];
    return [...own, ...shallow(a, true), ...shallow(b, mask.op === 'and')];
  }

  /** Builds what runs only if a lane of the mask is set. */
  #knowing(mask: Value, build: () => void): Step[] {
    const { builder } = this;
    const facts = this.#factsOf(mask);
    const before = [...facts.map(([value]) => value), mask].map((value) => [value, this.#new(value)] as const);
    return builder.block(() => {
      for (const [value, holds] of facts) this.#replacements.set(value, builder.constant(holds ? -1 : 0));
      if (facts.length > 0 && this.#varying.has(mask)) this.#replacements.set(mask, this.#value(mask));
      build();
      for (const [value, replacement] of before) this.#replacements.set(value, replacement);
    });
  }

  #guard(guard: Guard): void {
    const [oldMask] = guard.masks;
    const mask = this.#new(oldMask);
    const isBranch = guard.isBranch || this.#factsOf(oldMask).length > 0;
    const isCheap = costOf(guard.body) < CHEAPEST_GUARDED[isBranch ? 'uniform' : 'varying'] && !mustStayGuarded(guard);
    if (isConstant(mask) || isCheap) {
      const runs = !isConstant(mask, 0);
      if (runs) this.block(guard.body);
      for (const phi of guard.phis) this.#replacements.set(phi, this.#new(phi.args[Number(runs)]));
      return;
    }
    let insides: Value[] = [];
    const body = this.#knowing(oldMask, () => {
      this.block(guard.body);
      insides = guard.phis.map(({ args }) => this.#new(args[1]));
    });
    const phis: Value[] = [];
    for (const [place, old] of guard.phis.entries()) {
      const outside = this.#new(old.args[0]);
      if (outside !== insides[place]) phis.push(makeValue('phi', [outside, insides[place]]));
      this.#replacements.set(old, outside === insides[place] ? outside : phis[phis.length - 1]);
    }
    this.builder.steps.push({ op: 'guard', masks: [mask], body, phis, isBranch });
  }

  #loop(loop: Loop): void {
    const changing = loop.phis.filter((phi) => phi.args[1] !== phi && phi.args[1] !== phi.args[0]);
    const phis = changing.map(({ args }) => makeValue('phi', [this.#new(args[0])]));
    for (const phi of loop.phis) this.#replacements.set(phi, this.#new(phi.args[0]));
    for (const [place, phi] of changing.entries()) this.#replacements.set(phi, phis[place]);
    const head = this.builder.block(() => this.block(loop.head), true);
    const masks = [this.#new(loop.masks[0])];
    const body = this.#knowing(loop.masks[0], () => {
      this.block(loop.body);
      for (const [place, { args }] of changing.entries()) phis[place].args.push(this.#new(args[1]));
    });
    this.builder.steps.push({ ...loop, phis, head, masks, body });
  }
}

export function optimize(routine: Routine): Routine {
  let steps = prune(routine.steps);
  for (let number = 1; number <= ROUNDS; number++) {
    const round = new Round(steps, number === ROUNDS);
    round.block(steps);
    steps = prune(round.builder.steps);
  }
  return { ...routine, steps };
}
