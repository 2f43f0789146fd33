// A record is a struct in the kernels' memory, defined once. The host gets accessors from the definition here;
// tools/kernel-layout.ts writes the kernels' accessors from the same one.

/** `floats` and `ints` are the four lanes of a vector. An `address` points at untyped memory. */
export type Primitive = 'u8' | 'i16' | 'u16' | 'i32' | 'u32' | 'u64' | 'f32' | 'f64' | 'address' | 'floats' | 'ints';

/** The address of a record, or of the first of many. By name, so that records can refer to each other. */
export interface Pointer {
  readonly pointsTo: string;
}

/** Several of something, in place. */
export interface Run {
  readonly of: Primitive | AnyRecord;
  readonly count: number;
}

export type FieldType = Primitive | Pointer | Run | AnyRecord;
export type Fields = { readonly [name: string]: FieldType };

export interface AnyRecord {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly fields: Fields;
  readonly offsets: { readonly [name: string]: number };
  at(memory: Views, address: number): unknown;
}

/** Views of the whole memory. They are replaced when it grows, so accessors hold this and not the views. */
export interface Views {
  readonly data: DataView;
  readonly f32: Float32Array;
}

type Value<Type> = Type extends RecordType<infer Inner> ? Accessor<Inner> : number;

/** Reads and writes a record in place. A run, a `u64` or four lanes read as their address. */
export type Accessor<F extends Fields> = { -readonly [Name in keyof F]: Value<F[Name]> } & {
  readonly address: number;
  /** The record's bytes as floats, for vectors and matrices. Do not keep it. */
  readonly floats: Float32Array;
};

export interface RecordType<F extends Fields> extends AnyRecord {
  readonly fields: F;
  readonly offsets: { readonly [Name in keyof F]: number };
  at(memory: Views, address: number, index?: number): Accessor<F>;
}

export type Of<Type> = Type extends RecordType<infer F> ? Accessor<F> : never;

export const pointer = (pointsTo: string): Pointer => ({ pointsTo });
export const run = (of: Run['of'], count: number): Run => ({ of, count });

/** An enumeration that counts from 0. */
export const numbered = <const Names extends readonly string[]>(
  ...names: Names
): Readonly<Record<Names[number], number>> =>
  Object.fromEntries(names.map((name, index) => [name, index])) as Record<Names[number], number>;

const SIZES = { u8: 1, i16: 2, u16: 2, i32: 4, u32: 4, u64: 8, f32: 4, f64: 8, address: 4, floats: 16, ints: 16 };

function measure(type: FieldType): { size: number; alignment: number } {
  if (typeof type === 'string') return { size: SIZES[type], alignment: SIZES[type] };
  if ('pointsTo' in type) return measure('address');
  if ('count' in type) return { size: measure(type.of).size * type.count, alignment: 16 };
  return type;
}

export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;

type Read = (data: DataView, address: number) => number;
type Write = (data: DataView, address: number, value: number) => void;
const UNSIGNED: [Read, Write] = [
  (data, at) => data.getUint32(at, true),
  (data, at, value) => data.setUint32(at, value, true),
];
const SCALARS: Partial<Record<Primitive, [Read, Write]>> = {
  u8: [(data, at) => data.getUint8(at), (data, at, value) => data.setUint8(at, value)],
  i16: [(data, at) => data.getInt16(at, true), (data, at, value) => data.setInt16(at, value, true)],
  u16: [(data, at) => data.getUint16(at, true), (data, at, value) => data.setUint16(at, value, true)],
  i32: [(data, at) => data.getInt32(at, true), (data, at, value) => data.setInt32(at, value, true)],
  f32: [(data, at) => data.getFloat32(at, true), (data, at, value) => data.setFloat32(at, value, true)],
  f64: [(data, at) => data.getFloat64(at, true), (data, at, value) => data.setFloat64(at, value, true)],
  u32: UNSIGNED,
  address: UNSIGNED,
};

interface Place {
  readonly memory: Views;
  readonly address: number;
}

function describeField(type: FieldType, offset: number): PropertyDescriptor & ThisType<Place> {
  const scalar = typeof type === 'string' ? SCALARS[type] : 'pointsTo' in type && UNSIGNED;
  if (!scalar) {
    const inner = typeof type === 'object' && 'at' in type ? type : undefined;
    return {
      get() {
        return inner ? inner.at(this.memory, this.address + offset) : this.address + offset;
      },
    };
  }
  const [read, write] = scalar;
  return {
    get() {
      return read(this.memory.data, this.address + offset);
    },
    set(value: number) {
      write(this.memory.data, this.address + offset, value);
    },
  };
}

function accessorClass({ fields, offsets, size }: AnyRecord): new (memory: Views, address: number) => Place {
  class Instance implements Place {
    readonly memory: Views;
    readonly address: number;
    constructor(memory: Views, address: number) {
      this.memory = memory;
      this.address = address;
    }
    get floats(): Float32Array {
      return this.memory.f32.subarray(this.address / 4, (this.address + size) / 4);
    }
  }
  for (const field in fields)
    Object.defineProperty(Instance.prototype, field, describeField(fields[field], offsets[field]));
  return Instance;
}

/** Lays the fields out in order, each on its own alignment, and rounds the size up to `minimumAlignment`. */
export function record<const F extends Fields>(name: string, fields: F, minimumAlignment = 1): RecordType<F> {
  const offsets: Record<string, number> = {};
  let end = 0;
  let alignment = minimumAlignment;
  for (const field in fields) {
    const measured = measure(fields[field]);
    offsets[field] = alignUp(end, measured.alignment);
    end = offsets[field] + measured.size;
    alignment = Math.max(alignment, measured.alignment);
  }
  const size = alignUp(end, alignment);
  // Made when first needed, as many records are only ever read by kernels.
  let Instance: ReturnType<typeof accessorClass> | undefined;
  const type: RecordType<F> = {
    name,
    size,
    alignment,
    fields,
    offsets: offsets as RecordType<F>['offsets'],
    at(memory, address, index = 0) {
      Instance ??= accessorClass(type);
      return new Instance(memory, address + index * size) as unknown as Accessor<F>;
    },
  };
  return type;
}
