// The types that operators take, and the operations that they stand for.
import type { Arithmetic } from '../operations.ts';
import { fail } from '../text/source.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression } from '../tree.ts';
import {
  article,
  type Base,
  BOOL,
  holdsHandle,
  type Numeric,
  numeric,
  sameType,
  scalarsOf,
  withBase,
} from '../types.ts';
import {
  assignment,
  commonBase,
  convert,
  isNumeric,
  join,
  literal,
  type NumericExpression,
  operation,
  pick,
  reference,
} from './nodes.ts';

type ByBase = Partial<Record<Base, Arithmetic>>;

const onIntegers = (signed: Arithmetic, unsigned = signed): ByBase => ({ int: signed, uint: unsigned });

const ARITHMETIC: Record<string, ByBase> = {
  '+': { float: 'float.add', ...onIntegers('int.add') },
  '-': { float: 'float.subtract', ...onIntegers('int.subtract') },
  '*': { float: 'float.multiply', ...onIntegers('int.multiply') },
  '/': { float: 'float.divide', ...onIntegers('int.divide', 'uint.divide') },
  '%': onIntegers('int.remainder', 'uint.remainder'),
  '&': onIntegers('and'),
  '|': onIntegers('or'),
  '^': onIntegers('xor'),
  '<<': onIntegers('int.shiftLeft'),
  '>>': onIntegers('int.shiftRight', 'uint.shiftRight'),
};

const COMPARISONS: Record<string, ByBase> = {
  '<': { float: 'float.less', ...onIntegers('int.less', 'uint.less') },
  '<=': { float: 'float.lessOrEqual', ...onIntegers('int.lessOrEqual', 'uint.lessOrEqual') },
  '==': { float: 'float.equal', bool: 'int.equal', ...onIntegers('int.equal') },
  '!=': { float: 'float.notEqual', bool: 'int.notEqual', ...onIntegers('int.notEqual') },
};

const PREFIXES: Record<string, ByBase> = {
  '-': { float: 'float.negate', ...onIntegers('int.negate') },
  '~': onIntegers('not'),
  '!': { bool: 'not' },
};

/** Both with the base that they have in common. */
export function unify(left: Expression, right: Expression): [NumericExpression, NumericExpression] | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const base = commonBase(left.type.base, right.type.base);
  return base && [convert(left, base), convert(right, base)];
}

/** Scalar by scalar. */
export function compare(symbol: string, left: Expression, right: Expression): Expression | undefined {
  const pair = unify(left, right);
  const chosen = pair && COMPARISONS[symbol.replace('>', '<')][pair[0].type.base];
  if (!pair || !chosen || pair[0].type !== pair[1].type) return undefined;
  const type = withBase(pair[0].type, 'bool') ?? pair[0].type;
  if (!symbol.startsWith('>')) return operation(chosen, type, ...pair);
  if (pair.some(({ kind }) => kind === 'constant')) return operation(chosen, type, pair[1], pair[0]);
  // The operands change places, but the left one is still worked out first.
  const held = reference({ name: 'left', type: pair[0].type, isTemporary: true });
  return { kind: 'sequence', type, first: assignment(held, pair[0]), second: operation(chosen, type, pair[1], held) };
}

/** Whether each scalar of two structs or arrays is equal, or not. */
function compareAggregates(symbol: string, left: Expression, right: Expression): Expression | undefined {
  const { type } = left;
  if (!sameType(type, right.type) || type.kind === 'void' || holdsHandle(type)) return undefined;
  const held = [left, right].map(() => reference({ name: 'operand', type, isTemporary: true }));
  const results = scalarsOf(type).map((base, place) =>
    operation(
      COMPARISONS[symbol][base as Base] as Arithmetic,
      BOOL,
      ...held.map((one) => pick(one, numeric(base as Base), [place])),
    ),
  );
  const first: Expression = {
    kind: 'sequence',
    type,
    first: assignment(held[0], left),
    second: assignment(held[1], right),
  };
  return { kind: 'sequence', type, first, second: join(type, results) };
}

function productType(left: Numeric, right: Numeric): Numeric | undefined {
  if (left.columns === 1) return left.rows === right.rows ? numeric('float', right.columns) : undefined;
  return left.columns === right.rows ? numeric('float', left.rows, right.columns) : undefined;
}

function calculate(symbol: string, givenLeft: Expression, givenRight: Expression): Expression | undefined {
  const isShift = symbol === '<<' || symbol === '>>';
  const [left, right] = (isShift ? [givenLeft, givenRight] : unify(givenLeft, givenRight)) ?? [];
  if (!left || !right || !isNumeric(left) || !isNumeric(right)) return undefined;
  const chosen = ARITHMETIC[symbol][left.type.base];
  if (!chosen || !ARITHMETIC[symbol][right.type.base]) return undefined;
  if (right.type.size === 1) return operation(chosen, left.type, left, right);
  if (left.type.size === 1) return isShift ? undefined : operation(chosen, right.type, left, right);
  if (symbol === '*' && left.type.columns + right.type.columns > 2) {
    const type = productType(left.type, right.type);
    return type && { kind: 'product', type, left, right, inner: right.type.rows };
  }
  const haveOneShape = left.type.rows === right.type.rows && left.type.columns === right.type.columns;
  return haveOneShape ? operation(chosen, left.type, left, right) : undefined;
}

function resultOf(symbol: string, left: Expression, right: Expression): Expression | undefined {
  if (symbol === ',') return { kind: 'sequence', type: right.type, first: left, second: right };
  if (symbol in ARITHMETIC) return calculate(symbol, left, right);
  if (symbol === '==' || symbol === '!=') {
    const of = (isNumeric(left) ? compare : compareAggregates)(symbol, left, right);
    return of && { kind: 'reduce', type: BOOL, operation: symbol === '==' ? 'and' : 'or', of };
  }
  if (/^[<>]/.test(symbol)) return left.type.size === 1 ? compare(symbol, left, right) : undefined;
  if (left.type !== BOOL || right.type !== BOOL) return undefined;
  if (symbol === '^^') return operation('xor', BOOL, left, right);
  const [ifTrue, ifFalse] = symbol === '&&' ? [right, literal('bool', 0)] : [literal('bool', 1), right];
  return { kind: 'conditional', type: BOOL, test: left, ifTrue, ifFalse };
}

export function checkBinary(at: Token, symbol: string, left: Expression, right: Expression): Expression {
  return (
    resultOf(symbol, left, right) ??
    fail(at, `"${at.text}" cannot take ${article(left.type)} and ${article(right.type)}`)
  );
}

export function checkPrefix(at: Token, operand: Expression): Expression {
  if (isNumeric(operand)) {
    const { base, size } = operand.type;
    const chosen = PREFIXES[at.text]?.[base];
    if (at.text === '+' && base !== 'bool') return join(operand.type, [operand]);
    if (chosen && (base !== 'bool' || size === 1)) return operation(chosen, operand.type, operand);
  }
  return fail(at, `"${at.text}" cannot take ${article(operand.type)}`);
}
