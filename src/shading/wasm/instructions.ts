// The instruction for each operation that has one.
import type { Op } from '../ssa/graph.ts';
import { Scalar } from './bytes.ts';

export const VECTOR_OPCODES: Partial<Record<Op, number>> = {
  'float.add': 0xe4,
  'float.subtract': 0xe5,
  'float.multiply': 0xe6,
  'float.divide': 0xe7,
  'float.sqrt': 0xe3,
  'float.ceil': 0x67,
  'float.floor': 0x68,
  'float.trunc': 0x69,
  'float.round': 0x6a,
  'float.equal': 0x41,
  'float.notEqual': 0x42,
  'float.less': 0x43,
  'float.lessOrEqual': 0x45,
  'float.toInt': 0xf8,
  'float.toUint': 0xf9,
  'int.add': 0xae,
  'int.subtract': 0xb1,
  'int.multiply': 0xb5,
  'int.negate': 0xa1,
  'int.abs': 0xa0,
  'int.min': 0xb6,
  'int.max': 0xb8,
  'int.equal': 0x37,
  'int.notEqual': 0x38,
  'int.less': 0x39,
  'int.lessOrEqual': 0x3d,
  'int.toFloat': 0xfa,
  'uint.min': 0xb7,
  'uint.max': 0xb9,
  'uint.less': 0x3a,
  'uint.lessOrEqual': 0x3e,
  'uint.toFloat': 0xfb,
  not: 0x4d,
  and: 0x4e,
  andNot: 0x4f,
  or: 0x50,
  xor: 0x51,
};

/** `pmin` and `pmax` take their arguments the other way round. Each is one instruction, where `min` takes eight. */
export const REVERSED_OPCODES: Partial<Record<Op, number>> = { 'float.min': 0xea, 'float.max': 0xeb };

/** These shift all lanes by one amount. */
export const SHIFT_OPCODES: Partial<Record<Op, number>> = {
  'int.shiftLeft': 0xab,
  'int.shiftRight': 0xac,
  'uint.shiftRight': 0xad,
};

/** For one lane at a time, where SIMD has no instruction. */
export const LANE_OPCODES: Partial<Record<Op, number>> = {
  'int.divide': Scalar.DIVIDE,
  'int.remainder': Scalar.REMAINDER,
  'uint.divide': Scalar.DIVIDE_UNSIGNED,
  'uint.remainder': Scalar.REMAINDER_UNSIGNED,
  'int.shiftLeft': Scalar.SHIFT_LEFT,
  'int.shiftRight': Scalar.SHIFT_RIGHT,
  'uint.shiftRight': Scalar.SHIFT_RIGHT_UNSIGNED,
};

/** What addresses are made of. These are worked out in integer registers, and leave the vector ones free. */
export const ADDRESS_OPCODES: Partial<Record<Op, number>> = {
  'int.add': Scalar.ADD,
  'int.multiply': Scalar.MULTIPLY,
  'int.shiftLeft': Scalar.SHIFT_LEFT,
  and: Scalar.AND,
};

/** The lanes of a packet are a square: the lower two pixels, and then the upper two. */
export const NEIGHBOUR_LANES: Partial<Record<Op, [further: number[], nearer: number[]]>> = {
  across: [
    [1, 1, 3, 3],
    [0, 0, 2, 2],
  ],
  up: [
    [2, 3, 2, 3],
    [0, 1, 0, 1],
  ],
};

/** Each gives all ones or zeros from its arguments, if those are. */
export const FEATURE_OPCODES: Partial<Record<Op, number[]>> = {
  and: [Scalar.AND],
  or: [Scalar.OR],
  not: [Scalar.CONSTANT, 0x7f, Scalar.XOR],
  'int.notEqual': [Scalar.EQUAL, Scalar.CONSTANT, 1, Scalar.SUBTRACT],
};
