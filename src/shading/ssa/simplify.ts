// Identities. Each gives the very same bits, which is why x + 0.0 and x · 0.0 are not among them.
import { type Arithmetic, bitsOf, floatOf } from '../operations.ts';
import { isConstant, type Op, type Value } from './graph.ts';

interface Maker {
  apply(op: Op, ...args: Value[]): Value;
  constant(bits: number): Value;
}

/** A constant stands second in an operation that commutes. */
type Rule = (make: Maker, a: Value, b: Value, c: Value) => Value | undefined | false;

const ONE = bitsOf(1);
const MANTISSA = 0x7f_ffff;
const isPowerOfTwo = (value: Value): boolean =>
  isConstant(value) && value.number > 0 && (value.number & (value.number - 1)) === 0;
const log2 = (make: Maker, { number }: Value): Value => make.constant(31 - Math.clz32(number));
const isNegationOf = (a: Value, b: Value): boolean =>
  (a.op === 'not' && a.args[0] === b) || (b.op === 'not' && b.args[0] === a);

/** Whether the top bit is clear for certain. */
const isSmall = ({ op, args: [, b] }: Value): boolean =>
  b !== undefined &&
  isConstant(b) &&
  (op === 'uint.shiftRight' ? (b.number & 31) > 0 : (op === 'and' || op === 'uint.min') && b.number >= 0);

const isFraction = ({ op, args: [a, b] }: Value): boolean =>
  op === 'float.subtract' && b.op === 'float.floor' && b.args[0] === a;

const shift: Rule = (_, a, b) => isConstant(b, 0) && a;

const RULES: Partial<Record<Arithmetic, Rule>> = {
  'float.add': (make, a, b) =>
    b.op === 'float.negate'
      ? make.apply('float.subtract', a, b.args[0])
      : a.op === 'float.negate' && make.apply('float.subtract', b, a.args[0]),
  'float.subtract': (make, a, b) =>
    isConstant(b, 0) ? a : b.op === 'float.negate' && make.apply('float.add', a, b.args[0]),
  'float.multiply': (_, a, b) => isConstant(b, ONE) && a,
  'float.divide': (make, a, b) => {
    const hasExactInverse =
      isConstant(b) &&
      (b.number & MANTISSA) === 0 &&
      Math.abs(floatOf(b.number)) > 1e-30 &&
      Math.abs(floatOf(b.number)) < 1e30;
    return hasExactInverse && make.apply('float.multiply', a, make.constant(bitsOf(1 / floatOf(b.number))));
  },
  // The smoothstep of a fraction, as in most noise. The other bound stays, since it turns a NaN into 0.
  'float.min': (_, a, b) =>
    isConstant(b, ONE) && a.op === 'float.max' && isFraction(a.args[0]) && isConstant(a.args[1], 0) && a,
  'float.negate': (_, a) => a.op === 'float.negate' && a.args[0],
  'float.abs': (make, a) => (a.op === 'float.abs' || a.op === 'float.negate') && make.apply('float.abs', a.args[0]),

  'int.add': (make, a, b) => {
    if (isConstant(b, 0)) return a;
    return (
      isConstant(b) &&
      a.op === 'int.add' &&
      isConstant(a.args[1]) &&
      make.apply('int.add', a.args[0], make.apply('int.add', a.args[1], b))
    );
  },
  'int.subtract': (make, a, b) => isConstant(b) && make.apply('int.add', a, make.apply('int.negate', b)),
  'int.multiply': (make, a, b) => {
    if (isConstant(b, 0)) return b;
    if (isPowerOfTwo(b)) return make.apply('int.shiftLeft', a, log2(make, b));
    // (x + 1)·k is x·k + k, and x·k is often at hand: hashes of neighbouring cells. A multiplication takes ten cycles.
    const isShifted = isConstant(b) && a.op === 'int.add' && isConstant(a.args[1]);
    return (
      isShifted &&
      make.apply('int.add', make.apply('int.multiply', a.args[0], b), make.apply('int.multiply', a.args[1], b))
    );
  },
  'int.divide': (make, a, b) => {
    if (!isPowerOfTwo(b)) return false;
    const rounding = make.apply('and', make.apply('int.shiftRight', a, make.constant(31)), make.constant(b.number - 1));
    return make.apply('int.shiftRight', make.apply('int.add', a, rounding), log2(make, b));
  },
  'int.remainder': (make, a, b) =>
    isPowerOfTwo(b) && make.apply('int.subtract', a, make.apply('int.multiply', make.apply('int.divide', a, b), b)),
  'uint.divide': (make, a, b) => isPowerOfTwo(b) && make.apply('uint.shiftRight', a, log2(make, b)),
  'uint.remainder': (make, a, b) => isPowerOfTwo(b) && make.apply('and', a, make.constant(b.number - 1)),
  'uint.toFloat': (make, a) => isSmall(a) && make.apply('int.toFloat', a),
  'int.shiftLeft': shift,
  'int.shiftRight': shift,
  'uint.shiftRight': shift,

  and: (make, a, b) => {
    if (a === b || isConstant(b, -1)) return a;
    if (isConstant(b, 0) || isNegationOf(a, b)) return make.constant(0);
    return b.op === 'not' ? make.apply('andNot', a, b.args[0]) : a.op === 'not' && make.apply('andNot', b, a.args[0]);
  },
  or: (make, a, b) =>
    a === b || isConstant(b, 0) ? a : (isConstant(b, -1) || isNegationOf(a, b)) && make.constant(-1),
  xor: (_, a, b) => isConstant(b, 0) && a,
  not: (_, a) => a.op === 'not' && a.args[0],
  andNot: (make, a, b) => {
    if (a === b || isConstant(a, 0)) return make.constant(0);
    if (isConstant(a, -1)) return make.apply('not', b);
    return isConstant(b)
      ? make.apply('and', a, make.apply('not', b))
      : b.op === 'not' && make.apply('and', a, b.args[0]);
  },
  // Choosing takes three instructions, where masking takes one.
  select: (make, test, ifTrue, ifFalse) => {
    if (ifTrue === ifFalse || isConstant(test, -1)) return ifTrue;
    if (isConstant(test, 0)) return ifFalse;
    if (test.op === 'not') return make.apply('select', test.args[0], ifFalse, ifTrue);
    if (isConstant(ifFalse, 0)) return make.apply('and', test, ifTrue);
    if (isConstant(ifTrue, 0)) return make.apply('andNot', ifFalse, test);
    return isConstant(ifTrue, -1) && make.apply('or', test, ifFalse);
  },
};

export const simplify = (make: Maker, op: Arithmetic, [a, b, c]: readonly Value[]): Value | undefined =>
  RULES[op]?.(make, a, b, c) || undefined;
