// WebAssembly's binary format, as far as it is used here.

export const Type = { I32: 0x7f, V128: 0x7b, NONE: 0x40 } as const;

export const Scalar = {
  BLOCK: 0x02,
  LOOP: 0x03,
  IF: 0x04,
  END: 0x0b,
  BRANCH: 0x0c,
  BRANCH_IF: 0x0d,
  RETURN: 0x0f,
  SELECT: 0x1b,
  GET: 0x20,
  SET: 0x21,
  TEE: 0x22,
  LOAD: 0x28,
  LOAD_BYTE: 0x2d,
  LOAD_SHORT: 0x2e,
  STORE: 0x36,
  CONSTANT: 0x41,
  IS_ZERO: 0x45,
  EQUAL: 0x46,
  LESS: 0x48,
  GREATER: 0x4a,
  ADD: 0x6a,
  SUBTRACT: 0x6b,
  MULTIPLY: 0x6c,
  DIVIDE: 0x6d,
  DIVIDE_UNSIGNED: 0x6e,
  REMAINDER: 0x6f,
  REMAINDER_UNSIGNED: 0x70,
  AND: 0x71,
  OR: 0x72,
  XOR: 0x73,
  SHIFT_LEFT: 0x74,
  SHIFT_RIGHT: 0x75,
  SHIFT_RIGHT_UNSIGNED: 0x76,
} as const;

/** These follow the prefix of the SIMD instructions. */
export const Vector = {
  LOAD: 0x00,
  LOAD_SPLAT: 0x09,
  STORE: 0x0b,
  CONSTANT: 0x0c,
  SHUFFLE: 0x0d,
  SPLAT: 0x11,
  EXTRACT: 0x1b,
  REPLACE: 0x1c,
  SELECT: 0x52,
  LOAD_LANE: 0x56,
  STORE_LANE: 0x5a,
  LOAD_FIRST_LANE: 0x5c,
  /** The top bit of each lane. One instruction, and half as slow as `any_true`. */
  SIGNS: 0xa4,
} as const;

const SIMD_PREFIX = 0xfd;

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

/** A function's instructions. */
export class Code {
  readonly bytes: number[] = [];

  raw(...bytes: number[]): this {
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }

  /** A SIMD instruction, and its immediates. */
  vector(opcode: number, ...immediates: number[]): this {
    return this.raw(SIMD_PREFIX, ...unsigned(opcode), ...immediates);
  }

  /** A SIMD load or store, at the address on the stack plus `offset`. */
  access(opcode: number, offset: number, ...lane: number[]): this {
    return this.vector(opcode, 0, ...unsigned(offset), ...lane);
  }

  scalarAccess(opcode: number, offset: number): this {
    return this.raw(opcode, 0, ...unsigned(offset));
  }

  constant(value: number): this {
    return this.raw(Scalar.CONSTANT, ...signed(value));
  }

  get(local: number): this {
    return this.raw(Scalar.GET, ...unsigned(local));
  }

  set(local: number): this {
    return this.raw(Scalar.SET, ...unsigned(local));
  }

  tee(local: number): this {
    return this.raw(Scalar.TEE, ...unsigned(local));
  }
}

const text = (name: string): number[] => [name.length, ...[...name].map((letter) => letter.charCodeAt(0))];
const section = (id: number, content: number[]): number[] => [id, ...unsigned(content.length), ...content];

/**
 * A module that imports `env.memory` and exports one function, `run`, from four integers to one. The body is last.
 * The memory is not shared: the host changes that flag in place if it is.
 */
export function moduleAround(integers: number, vectors: number, { bytes }: Code): Uint8Array {
  const locals = [2, ...unsigned(integers), Type.I32, ...unsigned(vectors), Type.V128];
  const size = locals.length + bytes.length;
  const entry = [1, ...unsigned(size)];
  const head = [
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, [1, 0x60, 4, Type.I32, Type.I32, Type.I32, Type.I32, 1, Type.I32]),
    ...section(2, [1, ...text('env'), ...text('memory'), 2, 1, 1, ...unsigned(0x1_0000)]),
    ...section(3, [1, 0]),
    ...section(7, [1, ...text('run'), 0, 0]),
    ...[10, ...unsigned(entry.length + size), ...entry, ...locals],
  ];
  const module = new Uint8Array(head.length + bytes.length);
  module.set(head);
  module.set(bytes, head.length);
  return module;
}
