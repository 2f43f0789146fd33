// The kernels' records, as the harnesses and the `pbr` model see them from GLSL.
import * as layout from '../raster/layout/index.ts';
import { type AnyRecord, type FieldType, record } from '../raster/layout/record.ts';
import type { RecordField, Records } from '../shading/check/scope.ts';

type Shape = Omit<RecordField, 'offset'>;

/** For memory that has no record of its own. */
const UNTYPED = [
  record('Word', { bits: 'i32' }),
  record('Float', { value: 'f32' }),
  record('Lanes', { bits: 'ints' }),
  record('FloatLanes', { value: 'floats' }),
  record('PairLanes', { value: layout.Pairs }),
  record('TripleLanes', { value: layout.Triples }),
  record('VectorLanes', { value: layout.Vectors }),
  record('MatrixHolder', { value: layout.Matrix }),
];

const AS_GLSL: Readonly<Record<string, Shape>> = {
  u8: { type: 'int', storage: 'byte' },
  i16: { type: 'int', storage: 'short' },
  i32: { type: 'int', storage: 'word' },
  u32: { type: 'uint', storage: 'word' },
  address: { type: 'uint', storage: 'word' },
  f32: { type: 'float', storage: 'word' },
  floats: { type: 'float', storage: 'lanes' },
  ints: { type: 'int', storage: 'lanes' },
  Vector: { type: 'vec4', storage: 'word' },
  Rgba: { type: 'vec4', storage: 'word' },
  Matrix: { type: 'mat4', storage: 'word' },
  Pairs: { type: 'vec2', storage: 'lanes' },
  Triples: { type: 'vec3', storage: 'lanes' },
  Vectors: { type: 'vec4', storage: 'lanes' },
  Colors: { type: 'vec4', storage: 'lanes' },
  IntColors: { type: 'ivec4', storage: 'lanes' },
  Texels: { type: 'ivec2', storage: 'lanes' },
};

/** Nothing for the few kinds that no program needs. */
function shapeOf(type: FieldType): Shape | undefined {
  if (typeof type === 'string') return AS_GLSL[type];
  if ('pointsTo' in type) return { type: type.pointsTo, storage: 'word' };
  if (!('count' in type)) return AS_GLSL[type.name] ?? { type: type.name, storage: 'inPlace' };
  const one = shapeOf(type.of);
  return one && one.storage !== 'inPlace' ? { ...one, length: type.count } : one;
}

function describe({ name, size, fields, offsets }: AnyRecord): [string, NonNullable<ReturnType<Records['get']>>] {
  const entries = Object.entries(fields).flatMap(([field, type]): [string, RecordField][] => {
    const shape = shapeOf(type);
    return shape ? [[field, { ...shape, offset: offsets[field] }]] : [];
  });
  return [name, { size, fields: new Map(entries) }];
}

const isRecord = (value: unknown): value is AnyRecord =>
  typeof value === 'object' && value !== null && 'fields' in value;

/** The kernels' records, and any among `more`. */
export const recordsWith = (more: object): Records =>
  new Map([...Object.values<unknown>({ ...layout, ...more }).filter(isRecord), ...UNTYPED].map(describe));

export const RECORDS = recordsWith({});

/** `const int NAME_CASE = …;` for each case of one of the layout's enumerations. */
export const constantsOf = (name: string, cases: Readonly<Record<string, number>>): string =>
  `const int ${Object.entries(cases)
    .map(([key, value]) => `${name}_${key} = ${value}`)
    .join(', ')};`;
