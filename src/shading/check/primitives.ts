// The built-in functions that are single nodes of the tree. The others are written in GLSL, in ../library.
import type { Operation } from '../operations.ts';
import type { Expression } from '../tree.ts';
import { type Base, BOOL, FLOAT, INT, type Numeric, numeric, range, type Type, withBase } from '../types.ts';
import {
  conversionCost,
  convert,
  isConstant,
  isNumeric,
  type NumericExpression,
  operation,
  pick,
  reinterpret,
} from './nodes.ts';
import { compare, unify } from './operators.ts';

/** Gives nothing if the arguments do not suit. */
type Primitive = (args: readonly Expression[]) => Expression | undefined | false;

const isVector = (node: Expression): node is NumericExpression => isNumeric(node) && node.type.columns === 1;
const isMatrix = (node: Expression): node is NumericExpression => isNumeric(node) && node.type.columns > 1;
const areBools = (node: Expression): node is NumericExpression => isVector(node) && node.type.base === 'bool';

function asFloats(node: Expression): NumericExpression | undefined {
  return isVector(node) && conversionCost(node.type, withBase(node.type, 'float')) < Infinity
    ? convert(node, 'float')
    : undefined;
}

const taking =
  (count: number, build: (...args: Expression[]) => Expression | undefined | false): Primitive =>
  (args) =>
    args.length === count && build(...args);

const onFloats = (chosen: Operation): Primitive =>
  taking(1, (arg) => {
    const floats = asFloats(arg);
    return floats && operation(chosen, floats.type, floats);
  });

/** NaN gives the second argument, so a constant limit is put there: `max(0.0, x)` is then as safe as `max(x, 0.0)`. */
const extreme = (which: 'min' | 'max'): Primitive =>
  taking(2, (a, b) => {
    const [first, second] = unify(a, b) ?? [];
    if (!first || !second || !isVector(first) || first.type.base === 'bool') return false;
    if (second.type !== first.type && second.type.size > 1) return false;
    return operation(
      `${first.type.base}.${which}`,
      first.type,
      ...(isConstant(first) ? [second, first] : [first, second]),
    );
  });

const comparison = (symbol: string): Primitive => taking(2, (a, b) => isVector(a) && compare(symbol, a, b));

const sameBits = (from: Base, to: Base): Primitive =>
  taking(1, (arg) => isVector(arg) && arg.type.base === from && reinterpret(arg, withBase(arg.type, to)));

function transposed(matrix: NumericExpression): Expression {
  const { rows, columns, size } = matrix.type;
  return pick(
    matrix,
    numeric('float', columns, rows),
    range(size).map((place) => (place % columns) * rows + Math.floor(place / columns)),
  );
}

function product(
  a: Expression,
  b: Expression,
  typeOf: (left: Numeric, right: Numeric) => Type | false,
): Expression | undefined | false {
  const [left, right] = [asFloats(a), asFloats(b)];
  const type = left && right && typeOf(left.type, right.type);
  return type && left && right && { kind: 'product', type, left, right, inner: type.size === 1 ? left.type.size : 1 };
}

export const PRIMITIVES = new Map<string, Primitive>(
  Object.entries({
    abs: taking(1, (arg) =>
      isVector(arg) && arg.type.base === 'int' ? operation('int.abs', arg.type, arg) : onFloats('float.abs')([arg]),
    ),
    floor: onFloats('float.floor'),
    ceil: onFloats('float.ceil'),
    trunc: onFloats('float.trunc'),
    round: onFloats('float.round'),
    roundEven: onFloats('float.round'),
    sqrt: onFloats('float.sqrt'),
    dFdx: onFloats('across'),
    dFdy: onFloats('up'),
    min: extreme('min'),
    max: extreme('max'),
    dot: taking(2, (a, b) => product(a, b, (left, right) => left === right && FLOAT)),
    outerProduct: taking(2, (a, b) =>
      product(a, b, (left, right) => left.rows > 1 && right.rows > 1 && numeric('float', left.rows, right.rows)),
    ),
    matrixCompMult: taking(2, (a, b) => isMatrix(a) && a.type === b.type && operation('float.multiply', a.type, a, b)),
    transpose: taking(1, (matrix) => isMatrix(matrix) && transposed(matrix)),
    lessThan: comparison('<'),
    lessThanEqual: comparison('<='),
    greaterThan: comparison('>'),
    greaterThanEqual: comparison('>='),
    equal: comparison('=='),
    notEqual: comparison('!='),
    any: taking(1, (of) => areBools(of) && { kind: 'reduce', type: BOOL, operation: 'or', of }),
    all: taking(1, (of) => areBools(of) && { kind: 'reduce', type: BOOL, operation: 'and', of }),
    not: taking(1, (arg) => areBools(arg) && operation('not', arg.type, arg)),
  } satisfies Record<string, Primitive>),
);

/** Only Frusta's own text has these. The bits of a NaN differ between processors, so it must not look at those. */
export const TRUSTED_PRIMITIVES = new Map<string, Primitive>(
  Object.entries({
    bitsOf: sameBits('float', 'int'),
    floatOf: sameBits('int', 'float'),
    maskOf: sameBits('bool', 'int'),
    isSet: sameBits('int', 'bool'),
    argument: () => operation('argument', numeric('uint')),
    packetNumber: () => operation('packet', INT),
    laneNumber: () => operation('lane', INT),
    neighbourNumber: () => operation('neighbour', INT),
    featureBits: () => operation('features', INT),
    anyLane: taking(1, (test) => operation('anyLane', BOOL, test)),
    same: taking(2, (a, b) => ({ kind: 'reduce', type: BOOL, operation: 'and', of: operation('same', a.type, a, b) })),
  } satisfies Record<string, Primitive>),
);
