// The instructions that compute values.
import { isConstant, makeValue, type Value } from '../ssa/graph.ts';
import { Code, Scalar, Vector } from './bytes.ts';
import {
  FEATURE_OPCODES,
  LANE_OPCODES,
  NEIGHBOUR_LANES,
  REVERSED_OPCODES,
  SHIFT_OPCODES,
  VECTOR_OPCODES,
} from './instructions.ts';
import type { Locals } from './locals.ts';
import { isAlwaysAtHand, isFeatureTest } from './prepare.ts';

/** The function's parameters, and then its first integer locals. */
export const Local = {
  POOL: 0,
  WORKSPACE: 1,
  ARGUMENT: 2,
  COUNT: 3,
  PACKET: 4,
  BUDGET: 5,
  FEATURES: 6,
  SPARE: 7,
} as const;

const LANES = [0, 1, 2, 3];
/** Each lives through the whole function, which V8's register allocator pays for in time. */
const MOST_RESIDENTS = 128;
const SIGN = 1 << 31;
export const slotOffset = (slot: number): number => 16 * slot;

export class ValueEmitter {
  /** The module's constants: the tables, and then vectors. */
  readonly pool: number[];
  /** Unset while the prologue is emitted. */
  hoisted?: ReadonlyMap<Value, number>;
  /** To be run between the prologue and the packets. */
  readonly loads = new Code();
  readonly #code: Code;
  readonly #locals: Locals;
  readonly #newInteger: () => number;
  readonly #integers = new Map<Value, number>();
  readonly #residents = new Map<string, number>();
  readonly #offsets = new Map<string, number>();

  constructor(code: Code, locals: Locals, tables: readonly number[], newInteger: () => number) {
    this.#code = code;
    this.#locals = locals;
    this.#newInteger = newInteger;
    this.pool = [...tables, ...Array(-tables.length & 3).fill(0)];
  }

  step(value: Value): void {
    const code = this.#code;
    if (value.op === 'store') this.#each(...value.args).access(Vector.STORE, value.number);
    else if (value.op === 'put') this.#put(value);
    else if (!isAlwaysAtHand(value) && !this.#locals.isInlined(value)) {
      this.#compute(value);
      if (value.op === 'scalar') this.#integers.set(value, this.#newInteger());
      code.set(this.#integers.get(value) ?? this.#locals.define(value));
    }
  }

  /** Leaves the value on the stack. */
  push(value: Value): Code {
    const [slot, integer] = [this.hoisted?.get(value), this.#integers.get(value)];
    if (slot !== undefined) return this.#invariant(Local.WORKSPACE, slotOffset(slot));
    if (isAlwaysAtHand(value) || this.#locals.isInlined(value)) return this.#compute(value);
    return this.#code.get(integer ?? this.#locals.use(value));
  }

  /** Leaves an integer on the stack that is 0 only if no lane of any mask is set. */
  pushAny(masks: readonly Value[]): Code {
    if (masks.length === 1 && isFeatureTest(masks[0])) return this.#firstLane(masks[0]);
    for (const [place, mask] of masks.entries()) {
      this.push(mask);
      if (place > 0) this.#code.vector(VECTOR_OPCODES.or as number);
    }
    return this.#code.vector(Vector.SIGNS);
  }

  #each(...values: Value[]): Code {
    for (const value of values) this.push(value);
    return this.#code;
  }

  #constant(words: readonly number[]): Code {
    if (words.every((word) => word === words[0] && (word === 0 || word === -1)))
      return this.#code.vector(Vector.CONSTANT, ...Array(16).fill(words[0] & 0xff));
    const offset = this.#offsets.get(words.join()) ?? 4 * (this.pool.push(...words) - 4);
    this.#offsets.set(words.join(), offset);
    return this.#invariant(Local.POOL, offset);
  }

  /** V8 does all of a block's loads first, and spills each. So what no packet changes is loaded once, into a local. */
  #invariant(base: number, offset: number): Code {
    const key = `${base} ${offset}`;
    let local = this.#residents.get(key);
    if (local === undefined) {
      if (!this.hoisted || this.#residents.size >= MOST_RESIDENTS)
        return this.#code.get(base).access(Vector.LOAD, offset);
      local = this.#locals.reserve();
      this.#residents.set(key, local);
      this.loads.get(base).access(Vector.LOAD, offset).set(local);
    }
    return this.#code.get(local);
  }

  #splat(bits: number): Code {
    return this.#constant([bits, bits, bits, bits]);
  }

  #firstLane(value: Value): Code {
    const code = this.#code;
    const slot = this.hoisted?.get(value);
    if (isConstant(value)) return code.constant(value.number);
    if (value.op === 'argument' || value.op === 'packet')
      return code.get(value.op === 'packet' ? Local.PACKET : Local.ARGUMENT);
    if (slot !== undefined) return code.get(Local.WORKSPACE).scalarAccess(Scalar.LOAD, slotOffset(slot));
    if (!isFeatureTest(value)) return this.push(value).vector(Vector.EXTRACT, 0);
    for (const arg of value.args) this.#firstLane(arg);
    return value.op === 'features' ? code.get(Local.FEATURES) : code.raw(...(FEATURE_OPCODES[value.op] ?? []));
  }

  /** Gives `use` the values in locals, for as long as it runs. */
  #withLocals(values: readonly Value[], use: (...locals: number[]) => void): Code {
    this.#each(...values);
    const locals = values.map(() => this.#locals.borrow());
    for (const local of locals.toReversed()) this.#code.set(local);
    use(...locals);
    this.#locals.giveBack(...locals);
    return this.#code;
  }

  /** Makes a vector of four integers. */
  #assemble(pushLane: (lane: number) => void): void {
    for (const lane of LANES) {
      pushLane(lane);
      if (lane === 0) this.#code.vector(Vector.SPLAT);
      else this.#code.vector(Vector.REPLACE, lane);
    }
  }

  /** Loads a word for each lane. The addresses all go on the stack first, since a lane is loaded into what lies above its own. */
  #gather(pushAddress: (lane: number) => void, offsetOf: (lane: number) => number): void {
    for (const lane of LANES.toReversed()) pushAddress(lane);
    this.#code.access(Vector.LOAD_FIRST_LANE, offsetOf(0));
    for (const lane of LANES.slice(1)) this.#code.access(Vector.LOAD_LANE, offsetOf(lane), lane);
  }

  /** The integer on the stack counts items of 2^`shift` bytes from the address in a local. */
  #within(base: number, shift: number): Code {
    return this.#code.constant(shift).raw(Scalar.SHIFT_LEFT).get(base).raw(Scalar.ADD);
  }

  #load({ op, args: [where], number }: Value): Code {
    const code = this.#code;
    const isOfAll = where.op === 'scalar';
    const finishAddress = (): Code =>
      op === 'table' ? this.#within(Local.POOL, 2) : op === 'fetch' ? this.#within(Local.WORKSPACE, 4) : code;
    const offset = op === 'table' ? 4 * number : op === 'fetch' ? slotOffset(number) : number;
    const narrow = op === 'byte' ? Scalar.LOAD_BYTE : op === 'short' ? Scalar.LOAD_SHORT : undefined;
    if (isOfAll) {
      this.push(where);
      finishAddress();
      if (narrow) return code.scalarAccess(narrow, offset).vector(Vector.SPLAT);
      return code.access(op === 'lanes' || op === 'fetch' ? Vector.LOAD : Vector.LOAD_SPLAT, offset);
    }
    return this.#withLocals([where], (local) => {
      const pushAddress = (lane: number): Code => {
        code.get(local).vector(Vector.EXTRACT, lane);
        return finishAddress();
      };
      if (narrow) this.#assemble((lane) => pushAddress(lane).scalarAccess(narrow, offset));
      else this.#gather(pushAddress, (lane) => offset + (op === 'fetch' ? 4 * lane : 0));
    });
  }

  #put({ args: [index, value, mask], number }: Value): void {
    const code = this.#code;
    const offset = slotOffset(number);
    if (index.op === 'scalar') {
      this.push(index);
      this.#within(Local.WORKSPACE, 4);
      if (isConstant(mask, -1)) this.push(value);
      else {
        code.tee(Local.SPARE).get(Local.SPARE).access(Vector.LOAD, offset);
        const old = this.#locals.borrow();
        code.set(old);
        this.push(value).get(old);
        this.push(mask).vector(Vector.SELECT);
        this.#locals.giveBack(old);
      }
      code.access(Vector.STORE, offset);
      return;
    }
    this.#withLocals([index, value, mask], (indices, values, masks) => {
      const pushAddress = (lane: number): Code => {
        code.get(indices).vector(Vector.EXTRACT, lane);
        return this.#within(Local.WORKSPACE, 4);
      };
      code.get(values);
      this.#gather(pushAddress, (lane) => offset + 4 * lane);
      code.get(masks).vector(Vector.SELECT).set(values);
      for (const lane of LANES)
        pushAddress(lane)
          .get(values)
          .access(Vector.STORE_LANE, offset + 4 * lane, lane);
    });
  }

  #laneByLane({ op, args }: Value): Code {
    const code = this.#code;
    return this.#withLocals(args, (left, right) => {
      const isDivision = !(op in SHIFT_OPCODES);
      // Dividing by 0 would trap, and so would dividing the least integer by −1. Both become divisions by 1.
      if (isDivision) this.#spareDivisor(left, right, op.startsWith('int'));
      this.#assemble((lane) =>
        code
          .get(left)
          .vector(Vector.EXTRACT, lane)
          .get(right)
          .vector(Vector.EXTRACT, lane)
          .raw(LANE_OPCODES[op] as number),
      );
    });
  }

  /** Changes a division's operands so that it cannot trap, and gives what `operations.ts` says. */
  #spareDivisor(dividend: number, divisor: number, isSigned: boolean): void {
    const code = this.#code;
    const apply = (op: Value['op']): Code => code.vector(VECTOR_OPCODES[op] as number);
    const equals = (local: number, bits: number): Code =>
      this.#splat(bits)
        .get(local)
        .vector(VECTOR_OPCODES['int.equal'] as number);
    code.get(dividend);
    equals(divisor, 0);
    apply('andNot').set(dividend);
    this.#splat(1).get(divisor);
    equals(divisor, 0);
    if (isSigned) {
      equals(dividend, SIGN);
      equals(divisor, -1);
      apply('and');
      apply('or');
    }
    code.vector(Vector.SELECT).set(divisor);
  }

  #difference(of: Value, lanes: readonly number[][]): Code {
    return this.#withLocals([of], (local) => {
      for (const order of lanes)
        this.#code
          .get(local)
          .get(local)
          .vector(Vector.SHUFFLE, ...order.flatMap((lane) => LANES.map((byte) => 4 * lane + byte)));
      this.#code.vector(VECTOR_OPCODES['float.subtract'] as number);
    });
  }

  #compute(value: Value): Code {
    const { op, args, number } = value;
    const [first, second, third] = args;
    if (op === 'argument' || op === 'packet' || isFeatureTest(value))
      return this.#firstLane(value).vector(Vector.SPLAT);
    switch (op) {
      case 'constant':
        return this.#splat(number);
      case 'neighbour':
        return this.#splat(0);
      case 'lane':
        return this.#constant(LANES);
      case 'scalar':
        return number ? this.#each(...args).raw(number) : this.#firstLane(first);
      case 'word':
      case 'byte':
      case 'short':
      case 'lanes':
      case 'table':
      case 'fetch':
        return this.#load(value);
      // V8 would build these masks anew each time.
      case 'float.abs':
        return this.#each(first, makeValue('constant', [], ~SIGN)).vector(VECTOR_OPCODES.and as number);
      case 'float.negate':
        return this.#each(first, makeValue('constant', [], SIGN)).vector(VECTOR_OPCODES.xor as number);
      case 'select':
        this.#each(second, third);
        return isFeatureTest(first)
          ? this.#firstLane(first).raw(Scalar.SELECT)
          : this.push(first).vector(Vector.SELECT);
      case 'anyLane':
        return this.pushAny(args).raw(Scalar.IS_ZERO).constant(1).raw(Scalar.SUBTRACT).vector(Vector.SPLAT);
    }
    const [lanes, reversed, shift, opcode] = [
      NEIGHBOUR_LANES[op],
      REVERSED_OPCODES[op],
      SHIFT_OPCODES[op],
      VECTOR_OPCODES[op],
    ];
    if (lanes) return this.#difference(first, lanes);
    if (reversed) return this.#each(second, first).vector(reversed);
    if (shift && second.op === 'scalar') return this.#each(...args).vector(shift);
    return opcode ? this.#each(...args).vector(opcode) : this.#laneByLane(value);
  }
}
