// Writes the records and constants of a layout as AssemblyScript.
import type { AnyRecord, FieldType, Primitive } from '../src/raster/layout/record.ts';

const SELF = 'changetype<usize>(this)';

const typeName = (type: Primitive): string =>
  ({ address: 'usize', floats: 'v128', ints: 'v128' })[type as string] ?? type;

/** Narrow integers read as i32, so that kernels need no casts. */
function property(name: string, stored: string, offset: number): string[] {
  const type = ['u8', 'i16', 'u16'].includes(stored) ? 'i32' : stored;
  return [
    `get ${name}(): ${type} { return load<${stored}>(${SELF}, ${offset}); }`,
    `set ${name}(value: ${type}) { store<${stored}>(${SELF}, value, ${offset}); }`,
  ];
}

function members(name: string, type: FieldType, offset: number): string[] {
  const place = `${SELF} + ${offset}`;
  const addressOf = `get ${name}Address(): usize { return ${place}; }`;
  if (typeof type === 'string') {
    const laneType = { floats: 'f32', ints: 'i32' }[type as string];
    const lane = `${name}Lane(lane: i32): ${laneType} { return load<${laneType}>(${SELF} + <usize>(lane << 2), ${offset}); }`;
    return [...property(name, typeName(type), offset), addressOf, ...(laneType ? [lane] : [])];
  }
  if ('pointsTo' in type) return [...property(name, type.pointsTo, offset), addressOf];
  const inner = 'count' in type ? type.of : type;
  if (typeof inner === 'string') return [`get ${name}(): usize { return ${place}; }`];
  return [`get ${name}(): ${inner.name} { return changetype<${inner.name}>(${place}); }`];
}

function recordClass({ name, size, fields, offsets }: AnyRecord): string {
  const lines = [
    `static get SIZE(): usize { return ${size}; }`,
    `static get NONE(): ${name} { return changetype<${name}>(0); }`,
    `static at(address: usize): ${name} { return changetype<${name}>(address); }`,
    `get address(): usize { return ${SELF}; }`,
    `get exists(): bool { return ${SELF} != 0; }`,
    `plus(count: i32): ${name} { return changetype<${name}>(${SELF} + <usize>count * ${size}); }`,
    ...(size === 16 ? property('vector', 'v128', 0) : []),
    ...Object.entries(fields).flatMap(([field, type]) => members(field, type, offsets[field])),
  ];
  return `@unmanaged @final export class ${name} {\n${lines.map((line) => `  @inline ${line}\n`).join('')}}`;
}

function declaration([name, value]: [string, unknown]): string {
  if (typeof value === 'number') return `export const ${name}: i32 = ${value};`;
  if ('fields' in (value as object)) return recordClass(value as AnyRecord);
  const cases = Object.entries(value as object).map(([key, number]) => `${key} = ${number}`);
  return `export const enum ${name} { ${cases.join(', ')} }`;
}

export const kernelLayout = (layout: object): string => `${Object.entries(layout).map(declaration).join('\n\n')}\n`;
