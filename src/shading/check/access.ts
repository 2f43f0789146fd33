// The parts of a value: members, swizzles and elements.
import { suggest } from '../../base/suggest.ts';
import { fail } from '../text/source.ts';
import type { Token } from '../text/tokens.ts';
import { type Expression, rootOf } from '../tree.ts';
import {
  arrayOf,
  article,
  BUILT_IN_TYPES,
  type Handle,
  INT,
  numeric,
  range,
  type StructType,
  type Type,
  UINT,
} from '../types.ts';
import { folded, literal, operation, pick } from './nodes.ts';
import type { Records } from './scope.ts';

const SWIZZLES = ['xyzw', 'rgba', 'stpq'];
const LANE_BYTES = 16;
const WORD_BYTES = 4;

export const handleTo = (record: string): Handle => ({ kind: 'handle', name: record, size: 1, record });

const plus = (address: Expression, type: Type, index: Expression, bytes: number): Expression =>
  operation('int.add', type, address, operation('int.multiply', INT, index, literal('int', bytes)));

function fieldOf(at: Token, address: Expression, record: string, records: Records): Expression {
  const label = `${record}.${at.text}`;
  const {
    offset,
    type: name,
    length,
    storage,
  } = records.get(record)?.fields.get(at.text) ?? fail(at, `there is no ${label}`);
  const one = BUILT_IN_TYPES.get(name) ?? handleTo(name);
  if (storage === 'inPlace') return operation('int.add', one, address, literal('int', offset));
  const type = length ? arrayOf(one, length) : one;
  const offsets = range(type.size, offset, storage === 'lanes' ? LANE_BYTES : WORD_BYTES);
  return { kind: 'memory', type, address, offsets, storage, label };
}

function memberOf(at: Token, of: Expression, { members, name }: StructType): Expression {
  let first = 0;
  for (const member of members) {
    if (member.name === at.text) return pick(of, member.type, range(member.type.size, first));
    first += member.type.size;
  }
  return fail(
    at,
    `${name} has no member ${at.text}${suggest(
      at.text,
      members.map((member) => member.name),
    )}`,
  );
}

export function checkMember(at: Token, of: Expression, records: Records): Expression {
  const { type } = of;
  if (type.kind === 'struct') return memberOf(at, of, type);
  if (type.kind === 'handle' && at.source.trusted) return fieldOf(at, of, type.record, records);
  if (type.kind === 'numeric' && type.columns === 1 && at.text.length <= 4) {
    const readings = SWIZZLES.map((letters) =>
      [...at.text].map((letter) => letters.slice(0, type.rows).indexOf(letter)),
    );
    const places = readings.find((reading) => !reading.includes(-1));
    if (places) return pick(of, numeric(type.base, places.length), places);
  }
  return fail(at, `${article(type)} has no member ${at.text}`);
}

/** What an array, a matrix or a vector is a list of. */
export function elementTypeOf(type: Type): Type | undefined {
  if (type.kind === 'array') return type.of;
  if (type.kind !== 'numeric' || type.size === 1) return undefined;
  return numeric(type.base, type.columns > 1 ? type.rows : 1);
}

export function checkIndex(at: Token, of: Expression, given: Expression, records: Records): Expression {
  if (given.type !== INT && given.type !== UINT)
    fail(at, `an index must be an int, and this is ${article(given.type)}`);
  if (of.type.kind === 'handle' && at.source.trusted)
    return plus(of, of.type, given, records.get(of.type.record)?.size ?? 0);
  const type = elementTypeOf(of.type) ?? fail(at, `${article(of.type)} cannot be indexed`);
  const last = of.type.size / type.size - 1;
  const known = folded(given);
  if (known.kind === 'constant') {
    const [place] = known.bits;
    if (place < 0 || place > last) fail(at, `the index ${place} lies outside ${article(of.type)}`);
    return pick(of, type, range(type.size, place * type.size));
  }
  const index = operation(
    'uint.min',
    INT,
    given.type === INT ? operation('int.max', INT, given, literal('int', 0)) : given,
    literal('int', last),
  );
  if (of.kind === 'memory' && last > 0) {
    const stride = of.offsets[type.size] - of.offsets[0];
    const isEven = of.offsets.every(
      (offset, place) => place < type.size || offset - of.offsets[place - type.size] === stride,
    );
    if (isEven)
      return { ...of, type, address: plus(of.address, UINT, index, stride), offsets: of.offsets.slice(0, type.size) };
  }
  const root = rootOf(of);
  if (root.kind === 'variable') root.variable.indexed = true;
  return { kind: 'element', type, of, index };
}
