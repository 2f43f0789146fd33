// Making nodes of the typed tree, and converting between types.
import { Interpreter } from '../interpret.ts';
import { bitsOf, isArithmetic, type Operation } from '../operations.ts';
import { fail, type Position } from '../text/source.ts';
import { childrenOf, type Expression, type Variable } from '../tree.ts';
import { article, type Base, type Numeric, numeric, range, sameType, type Type, withBase } from '../types.ts';

export type NumericExpression = Expression & { type: Numeric };

export const isNumeric = (node: Expression): node is NumericExpression => node.type.kind === 'numeric';

export function literal(base: Base, value: number): NumericExpression {
  const bits = base === 'float' ? bitsOf(value) : (base === 'bool' ? -value : value) | 0;
  return { kind: 'constant', type: numeric(base), bits: [bits] };
}

export const reference = (variable: Variable): Expression => ({ kind: 'variable', type: variable.type, variable });

export const operation = <Result extends Type>(
  operation: Operation,
  type: Result,
  ...args: Expression[]
): Expression & { type: Result } => ({ kind: 'operation', type, operation, args });

export const assignment = (target: Expression, value: Expression): Expression => ({
  kind: 'assignment',
  type: target.type,
  target,
  value,
});

export const join = (type: Type, parts: readonly Expression[]): Expression => ({ kind: 'join', type, parts });

export function pick(of: Expression, type: Type, places: readonly number[]): Expression {
  if (of.kind === 'constant') return { kind: 'constant', type, bits: places.map((place) => of.bits[place]) };
  if (of.kind === 'memory') return { ...of, type, offsets: places.map((place) => of.offsets[place]) };
  if (of.kind === 'pick') return { ...of, type, places: places.map((place) => of.places[place]) };
  return { kind: 'pick', type, of, places };
}

/** The same bits as another type. */
export const reinterpret = (of: Expression, type: Type): Expression => pick(of, type, range(type.size));

export function isConstant(node: Expression): boolean {
  if (node.kind === 'variable' || node.kind === 'memory' || node.kind === 'assignment') return false;
  if (node.kind === 'operation' && !isArithmetic(node.operation)) return false;
  if (node.kind === 'call' && !node.callee.isBuiltIn) return false;
  return childrenOf(node).every((child) => isConstant(child as Expression));
}

/** The expression as a constant, if it is one. */
export const folded = (node: Expression): Expression =>
  node.kind !== 'constant' && isConstant(node)
    ? { kind: 'constant', type: node.type, bits: new Interpreter().valueOf(node) }
    : node;

/** As a constructor converts, scalar by scalar. */
export function convert(node: NumericExpression, base: Base): NumericExpression {
  const from = node.type.base;
  if (from === base) return node;
  // Only floats make matrices, so the scalars of a converted one are a mere list.
  const type = withBase(node.type, base) ?? { ...node.type, base };
  const converted = (): Expression => {
    if (base === 'bool')
      return operation(from === 'float' ? 'float.notEqual' : 'int.notEqual', type, node, literal(from, 0));
    if (from === 'bool') return operation('and', type, node, literal(base, 1));
    if (base === 'float') return operation(from === 'int' ? 'int.toFloat' : 'uint.toFloat', type, node);
    if (from === 'float') return operation(base === 'int' ? 'float.toInt' : 'float.toUint', type, node);
    return reinterpret(node, type);
  };
  return (node.kind === 'constant' ? folded(converted()) : converted()) as NumericExpression;
}

/** As on desktop drivers, each of these becomes a later one unasked. */
const WIDENING: readonly Base[] = ['int', 'uint', 'float'];

/** How far a base is from another that it widens to: Infinity if it does not. An int would rather be a float. */
export function wideningCost(from: Base, to: Base): number {
  if (from === to) return 0;
  if (from === 'bool' || WIDENING.indexOf(from) > WIDENING.indexOf(to)) return Infinity;
  return to === 'float' ? 2 : 3;
}

export function conversionCost(from: Type, to: Type): number {
  if (from.kind !== 'numeric' || to.kind !== 'numeric') return sameType(from, to) ? 0 : Infinity;
  return from.rows === to.rows && from.columns === to.columns ? wideningCost(from.base, to.base) : Infinity;
}

/** The base that both widen to. */
export function commonBase(a: Base, b: Base): Base | undefined {
  return [a, b].find((base) => wideningCost(a, base) + wideningCost(b, base) < Infinity);
}

export function coerce(node: Expression, type: Type, at: Position): Expression {
  if (conversionCost(node.type, type) === Infinity) fail(at, `expected ${article(type)}, found ${article(node.type)}`);
  return isNumeric(node) && type.kind === 'numeric' ? convert(node, type.base) : node;
}
