// The arithmetic that everything is made of, on the 32 bits of one lane. Each operation has a result for any input, so
// none can trap, and all may be worked out for lanes that do not need them. True is all ones.

const floats = new Float32Array(1);
const words = new Int32Array(floats.buffer);

export function bitsOf(value: number): number {
  floats[0] = value;
  return words[0];
}

export function floatOf(bits: number): number {
  words[0] = bits;
  return floats[0];
}

type Evaluate = (a: number, b: number, c: number) => number;

const truth = (holds: boolean): number => (holds ? -1 : 0);
const onFloats =
  (evaluate: (a: number, b: number) => number): Evaluate =>
  (a, b) =>
    bitsOf(evaluate(floatOf(a), floatOf(b)));
const compareFloats =
  (holds: (a: number, b: number) => boolean): Evaluate =>
  (a, b) =>
    truth(holds(floatOf(a), floatOf(b)));
const saturated = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most) | 0;

function nearestEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export const OPERATIONS = {
  'float.add': onFloats((a, b) => a + b),
  'float.subtract': onFloats((a, b) => a - b),
  'float.multiply': onFloats((a, b) => a * b),
  'float.divide': onFloats((a, b) => a / b),
  'float.negate': (a) => a ^ (1 << 31),
  'float.abs': (a) => a & ~(1 << 31),
  'float.sqrt': onFloats(Math.sqrt),
  'float.floor': onFloats(Math.floor),
  'float.ceil': onFloats(Math.ceil),
  'float.trunc': onFloats(Math.trunc),
  'float.round': onFloats(nearestEven),
  // If either is NaN, these give the second.
  'float.min': (a, b) => (floatOf(a) < floatOf(b) ? a : b),
  'float.max': (a, b) => (floatOf(a) > floatOf(b) ? a : b),
  'float.equal': compareFloats((a, b) => a === b),
  'float.notEqual': compareFloats((a, b) => a !== b),
  'float.less': compareFloats((a, b) => a < b),
  'float.lessOrEqual': compareFloats((a, b) => a <= b),
  'float.toInt': (a) => saturated(floatOf(a), -(2 ** 31), 2 ** 31 - 1),
  'float.toUint': (a) => saturated(floatOf(a), 0, 2 ** 32 - 1),

  'int.add': (a, b) => (a + b) | 0,
  'int.subtract': (a, b) => (a - b) | 0,
  'int.multiply': Math.imul,
  'int.divide': (a, b) => (a / b) | 0,
  'int.remainder': (a, b) => (a % b) | 0,
  'int.negate': (a) => -a | 0,
  'int.abs': (a) => Math.abs(a) | 0,
  'int.min': (a, b) => Math.min(a, b),
  'int.max': (a, b) => Math.max(a, b),
  'int.equal': (a, b) => truth(a === b),
  'int.notEqual': (a, b) => truth(a !== b),
  'int.less': (a, b) => truth(a < b),
  'int.lessOrEqual': (a, b) => truth(a <= b),
  'int.shiftLeft': (a, b) => a << b,
  'int.shiftRight': (a, b) => a >> b,
  'int.toFloat': (a) => bitsOf(a),

  'uint.divide': (a, b) => ((a >>> 0) / (b >>> 0)) | 0,
  'uint.remainder': (a, b) => ((a >>> 0) % (b >>> 0)) | 0,
  'uint.min': (a, b) => (a >>> 0 < b >>> 0 ? a : b),
  'uint.max': (a, b) => (a >>> 0 > b >>> 0 ? a : b),
  'uint.less': (a, b) => truth(a >>> 0 < b >>> 0),
  'uint.lessOrEqual': (a, b) => truth(a >>> 0 <= b >>> 0),
  'uint.shiftRight': (a, b) => (a >>> b) | 0,
  'uint.toFloat': (a) => bitsOf(a >>> 0),

  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => ~a,
  andNot: (a, b) => a & ~b,
  select: (test, ifTrue, ifFalse) => (test & ifTrue) | (~test & ifFalse),
} satisfies Record<string, Evaluate>;

export type Arithmetic = keyof typeof OPERATIONS;

/** These look beyond one lane, or at the program itself. */
export type Intrinsic =
  /** The record that the program was called with, the number of the packet in hand, and of the lane. */
  | 'argument'
  | 'packet'
  | 'lane'
  /** Bits that the host writes into the finished code, to specialise it. */
  | 'features'
  /** The difference to the next pixel. */
  | 'across'
  | 'up'
  /** Whether a condition holds in any lane, and whether the compiler can tell that two values are one. */
  | 'anyLane'
  | 'same'
  /** 0 for the pixel itself, and 1 and 2 for the runs that find its derivatives. */
  | 'neighbour';

export type Operation = Arithmetic | Intrinsic;

export const isArithmetic = (operation: string): operation is Arithmetic => Object.hasOwn(OPERATIONS, operation);

export const evaluate = (operation: Arithmetic, [a, b, c]: readonly number[]): number =>
  (OPERATIONS[operation] as Evaluate)(a, b, c);
