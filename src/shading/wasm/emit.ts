// From SSA to a module whose one function does a run of packets: `run(pool, workspace, argument, count)`.
// If it has loops, it writes the number of each packet to the first word at `argument`, to show that it is alive.
import { STEP_BUDGET } from '../limits.ts';
import {
  costOf,
  type Guard,
  isValue,
  type Loop,
  type Routine,
  type Step,
  stepsIn,
  type Value,
  visit,
} from '../ssa/graph.ts';
import type { Position } from '../text/source.ts';
import { Code, moduleAround, Scalar, Type } from './bytes.ts';
import { Locals } from './locals.ts';
import { prepare } from './prepare.ts';
import { Local, slotOffset, ValueEmitter } from './values.ts';

const PARAMETERS = 4;

export interface Emitted {
  bytes: Uint8Array;
  /** The words that `pool` must point at. */
  pool: Int32Array;
  /** Where the features go in `bytes`, as five bytes of LEB128. */
  featurePlace: number;
  /** `run` returns 0, or one more than the place here of a loop that has used up the budget. */
  loops: Position[];
  /** How much `workspace` must point at. */
  workspaceBytes: number;
}

class Emitter {
  readonly code = new Code();
  readonly loops: Position[] = [];
  readonly locals: Locals;
  readonly values: ValueEmitter;
  readonly #budget: number;
  #nextInteger = Local.SPARE + 1;
  #loopDepth = 0;

  constructor(routine: Routine, firstVector: number) {
    this.locals = new Locals(firstVector);
    this.values = new ValueEmitter(this.code, this.locals, routine.tables, () => this.#nextInteger++);
    this.#budget = STEP_BUDGET * routine.width;
  }

  block(steps: readonly Step[]): void {
    for (const step of steps) {
      if (isValue(step)) this.values.step(step);
      else if (step.op === 'guard') this.#guard(step);
      else this.#loop(step);
    }
  }

  packets(body: readonly Step[], width: number, hasLoops: boolean): void {
    const { code } = this;
    code.raw(Scalar.LOOP, Type.NONE);
    if (hasLoops)
      code.constant(this.#budget).set(Local.BUDGET).get(Local.ARGUMENT).get(Local.PACKET).scalarAccess(Scalar.STORE, 0);
    this.locals.plan(body);
    this.block(body);
    code.get(Local.PACKET).constant(width).raw(Scalar.ADD).tee(Local.PACKET).get(Local.COUNT).raw(Scalar.LESS);
    code.raw(Scalar.BRANCH_IF, 0, Scalar.END).constant(0).raw(Scalar.END);
  }

  #begin(phis: readonly Value[]): void {
    for (const phi of phis) this.values.push(phi.args[0]).set(this.locals.define(phi));
  }

  /** All are worked out before any is assigned to, since one may be made from another. */
  #update(phis: readonly Value[]): void {
    for (const { args } of phis) this.values.push(args[1]);
    for (const phi of phis.toReversed()) this.code.set(this.locals.use(phi));
  }

  #guard({ masks, body, phis }: Guard): void {
    this.#begin(phis);
    this.values.pushAny(masks).raw(Scalar.IF, Type.NONE);
    this.block(body);
    this.#update(phis);
    this.code.raw(Scalar.END);
  }

  #loop(loop: Loop): void {
    const { code } = this;
    const isSpent = (): Code => code.get(Local.BUDGET).constant(0).raw(Scalar.LESS);
    const atEntry = this.#nextInteger++;
    code.get(Local.BUDGET).set(atEntry);
    this.#begin(loop.phis);
    this.#loopDepth++;
    this.locals.inLoop(() => {
      code.raw(Scalar.BLOCK, Type.NONE, Scalar.LOOP, Type.NONE);
      this.block(loop.head);
      this.values.pushAny(loop.masks).raw(Scalar.IS_ZERO, Scalar.BRANCH_IF, 1);
      isSpent().raw(Scalar.BRANCH_IF, 1);
      this.block(loop.body);
      this.#update(loop.phis);
      code
        .get(Local.BUDGET)
        .constant(4 + costOf(stepsIn(loop)))
        .raw(Scalar.SUBTRACT)
        .set(Local.BUDGET);
      code.raw(Scalar.BRANCH, 0, Scalar.END, Scalar.END);
    });
    // The innermost loop that has had most of the budget is to blame, and not one that happened to be running.
    isSpent();
    if (--this.#loopDepth > 0)
      code
        .get(atEntry)
        .constant(this.#budget / 2)
        .raw(Scalar.GREATER, Scalar.AND);
    code.raw(Scalar.IF, Type.NONE).constant(this.loops.push(loop.at)).raw(Scalar.RETURN, Scalar.END);
  }
}

export function emit(routine: Routine, hoists: boolean): Emitted {
  const { prologue, body, hoisted } = prepare(routine, hoists);
  let [firstVector, hasLoops] = [Local.SPARE + 1, false];
  visit([...prologue, ...body], ({ op }) => {
    firstVector += Number(op === 'scalar' || op === 'loop');
    hasLoops ||= op === 'loop';
  });
  const emitter = new Emitter(routine, firstVector);
  const { code, locals, values, loops } = emitter;
  code.raw(Scalar.CONSTANT, 0x80, 0x80, 0x80, 0x80, 0).set(Local.FEATURES);
  locals.plan(prologue);
  emitter.block(prologue);
  values.hoisted = hoisted;
  const start = code.bytes.length;
  emitter.packets(body, routine.width, hasLoops);
  code.bytes.splice(start, 0, ...values.loads.bytes);
  const bytes = moduleAround(firstVector - PARAMETERS, locals.count, code);
  return {
    bytes,
    pool: Int32Array.from(values.pool),
    featurePlace: bytes.length - code.bytes.length + 1,
    loops,
    workspaceBytes: slotOffset(routine.slots + hoisted.size),
  };
}
