// GLSL's types. A value of any of them is a flat list of 32-bit scalars: matrices by column, structs member by member.

export type Base = 'float' | 'int' | 'uint' | 'bool';

interface Sized {
  readonly name: string;
  /** How many scalars it holds. */
  readonly size: number;
}

/** A scalar has one row and one column, and a vector one column. */
export interface Numeric extends Sized {
  readonly kind: 'numeric';
  readonly base: Base;
  readonly rows: number;
  readonly columns: number;
}

export interface ArrayType extends Sized {
  readonly kind: 'array';
  readonly of: Type;
  readonly length: number;
}

export interface StructType extends Sized {
  readonly kind: 'struct';
  readonly members: readonly { name: string; type: Type }[];
}

/** The address of a record in memory. Only Frusta's own text can look inside; `sampler2D` is one. */
export interface Handle extends Sized {
  readonly kind: 'handle';
  readonly record: string;
}

export type Type = Numeric | ArrayType | StructType | Handle | (Sized & { readonly kind: 'void' });

const VECTOR_PREFIXES = { float: '', int: 'i', uint: 'u', bool: 'b' };

function nameOf(base: Base, rows: number, columns: number): string {
  if (columns > 1) return rows === columns ? `mat${rows}` : `mat${columns}x${rows}`;
  return rows === 1 ? base : `${VECTOR_PREFIXES[base]}vec${rows}`;
}

export const VOID: Type = { kind: 'void', name: 'void', size: 0 };
export const SAMPLER: Handle = { kind: 'handle', name: 'sampler2D', size: 1, record: 'Sampler' };
export const BUILT_IN_TYPES = new Map<string, Type>([VOID, SAMPLER].map((type) => [type.name, type]));

for (const base of ['float', 'int', 'uint', 'bool'] as const) {
  for (let rows = 1; rows <= 4; rows++) {
    for (let columns = 1; columns <= (base === 'float' && rows > 1 ? 4 : 1); columns++) {
      const type: Numeric = {
        kind: 'numeric',
        name: nameOf(base, rows, columns),
        size: rows * columns,
        base,
        rows,
        columns,
      };
      BUILT_IN_TYPES.set(type.name, type);
      if (columns > 1) BUILT_IN_TYPES.set(`mat${columns}x${rows}`, type);
    }
  }
}

export const numeric = (base: Base, rows = 1, columns = 1): Numeric =>
  BUILT_IN_TYPES.get(nameOf(base, rows, columns)) as Numeric;
export const withBase = ({ rows, columns }: Numeric, base: Base): Numeric => numeric(base, rows, columns);

export const FLOAT = numeric('float');
export const INT = numeric('int');
export const UINT = numeric('uint');
export const BOOL = numeric('bool');

export const arrayOf = (of: Type, length: number): ArrayType => ({
  kind: 'array',
  name: `${of.name}[${length}]`,
  size: of.size * length,
  of,
  length,
});

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return a.length === b.length && sameType(a.of, b.of);
  return a === b || (a.kind === 'handle' && b.kind === 'handle' && a.record === b.record);
}

/** The type of each of its scalars. */
export function scalarsOf(type: Type): (Base | 'handle')[] {
  if (type.kind === 'struct') return type.members.flatMap((member) => scalarsOf(member.type));
  if (type.kind === 'array') return Array(type.length).fill(scalarsOf(type.of)).flat();
  return Array(type.size).fill(type.kind === 'numeric' ? type.base : 'handle');
}

export const holdsHandle = (type: Type): boolean => type.kind !== 'numeric' && scalarsOf(type).includes('handle');

/** "a float", "an int" */
export const article = ({ name }: Type): string => `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;

export const range = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: count }, (_, place) => first + place * step);
