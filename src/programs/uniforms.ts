// Plain values as the words of uniforms.
import { shortDecimal } from '../base/short-decimal.ts';
import { shown } from '../base/shown.ts';
import { check, FieldError, within } from '../description/check.ts';
import { noSuchField } from '../description/explain.ts';
import type { EncodedUniforms, UniformValue } from '../description/program.ts';
import { type TextureDescription, textureSchema } from '../description/texture.ts';
import { color } from '../description/values.ts';
import { toRgb } from '../math/color.ts';
import type { Uniform } from '../shading/check/program.ts';
import { bitsOf, floatOf } from '../shading/operations.ts';
import { article, type Base, type Numeric, numeric, range, type Type } from '../shading/types.ts';

/** A scalar's bits, or what a sampler shows. */
type Scalar = number | TextureDescription | undefined;

const WHOLE_RANGES = { int: [-(2 ** 31), 2 ** 31 - 1], uint: [0, 2 ** 32 - 1] };

function refuse(type: Type, value: unknown): never {
  throw new FieldError([], `expected ${article(type)}, found ${shown(value)}`);
}

function scalarOf(base: Base, value: unknown): number {
  if (base === 'bool') return typeof value === 'boolean' ? -Number(value) | 0 : refuse(numeric(base), value);
  if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) return refuse(numeric(base), value);
  if (base === 'float') return bitsOf(value);
  const [least, most] = WHOLE_RANGES[base];
  return Number.isInteger(value) && value >= least && value <= most ? value | 0 : refuse(numeric(base), value);
}

const asList = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) ? value : ArrayBuffer.isView(value) ? Array.from(value as Float32Array) : undefined;

function numbersOf(type: Numeric, value: unknown): number[] {
  if (type.size === 1) return [scalarOf(type.base, value)];
  const isColor = typeof value === 'string' && (type.name === 'vec3' || type.name === 'vec4');
  const list = isColor ? [...toRgb(check(color, value)), 1].slice(0, type.size) : asList(value)?.flat();
  return list?.length === type.size
    ? list.map((item, place) => within([place], () => scalarOf(type.base, item)))
    : refuse(type, value);
}

/** Throws a `FieldError` if the value does not suit the type. */
export function scalarsFor(type: Type, value: unknown): Scalar[] {
  if (type.kind === 'numeric') return numbersOf(type, value);
  if (type.kind === 'handle') return [value === null ? undefined : check(textureSchema, value)];
  const list = asList(value);
  if (type.kind === 'array' && list) {
    const { of, size, length } = type;
    const isFlat = of.kind === 'numeric' && list.length === size && list.every((item) => typeof item === 'number');
    if (isFlat) return list.map((item, place) => within([place], () => scalarOf(of.base, item)));
    if (list.length === length) return list.flatMap((item, place) => within([place], () => scalarsFor(of, item)));
  }
  if (type.kind !== 'struct' || list || typeof value !== 'object' || !value) return refuse(type, value);
  const names = type.members.map(({ name }) => name);
  for (const name of Object.keys(value))
    if (!names.includes(name)) throw new FieldError([name], noSuchField(name, names));
  return type.members.flatMap(({ name, type }) =>
    within([name], () => scalarsFor(type, Reflect.get(value, name) ?? valueOfBits(type))),
  );
}

/** The plain value that the bits are. Without any, it is all zeros. */
export function valueOfBits(type: Type, bits: readonly number[] = [], first = 0): UniformValue {
  if (type.kind === 'array')
    return range(type.length).map((place) => valueOfBits(type.of, bits, first + place * type.of.size));
  if (type.kind === 'struct') {
    const firsts = type.members.map((_, place) =>
      type.members.slice(0, place).reduce((sum, member) => sum + member.type.size, first),
    );
    return Object.fromEntries(
      type.members.map(({ name, type }, place) => [name, valueOfBits(type, bits, firsts[place])]),
    );
  }
  if (type.kind !== 'numeric') return null;
  const decode = {
    float: (word: number) => shortDecimal(floatOf(word)),
    int: Number,
    uint: (word: number) => word >>> 0,
    bool: Boolean,
  }[type.base];
  const numbers = range(type.size, first).map((place) => decode(bits[place] ?? 0));
  return type.size === 1 ? numbers[0] : numbers;
}

export const wordsOf = (uniforms: readonly Uniform[]): number => uniforms.reduce((sum, { type }) => sum + type.size, 0);

export function encodeUniforms(
  uniforms: readonly Uniform[],
  values: Readonly<Record<string, UniformValue>>,
): EncodedUniforms {
  const words = new Int32Array(wordsOf(uniforms));
  const samplers: EncodedUniforms['samplers'][number][] = [];
  for (const { name, type, first, bits } of uniforms) {
    const value = Object.hasOwn(values, name) ? values[name] : valueOfBits(type, bits);
    for (const [place, scalar] of within(['uniforms', name], () => scalarsFor(type, value)).entries()) {
      if (typeof scalar === 'number') words[first + place] = scalar;
      else samplers.push({ name, word: first + place, texture: scalar });
    }
  }
  return { words, samplers };
}
