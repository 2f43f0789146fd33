// Expressions, and the types that are written in and around them.
import { suggest } from '../../base/suggest.ts';
import { checkLimit, fail } from '../text/source.ts';
import type { ExpressionSyntax, Lengths } from '../text/syntax.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression, Variable } from '../tree.ts';
import { arrayOf, article, BOOL, BUILT_IN_TYPES, holdsHandle, INT, sameType, type Type, UINT } from '../types.ts';
import { checkIndex, checkMember, elementTypeOf, handleTo } from './access.ts';
import { checkCall } from './calls.ts';
import { construct } from './constructors.ts';
import { coerce, folded, isNumeric, literal, reference } from './nodes.ts';
import { checkBinary, checkPrefix, unify } from './operators.ts';
import type { Scope } from './scope.ts';

const UNSUPPORTED_TYPES = /^([iu]?(sampler|image)(\dD|Cube|Buffer|External)\w*|double|d(vec|mat)\d(x\d)?)$/;

export function findType({ text, source }: Token, scope: Scope): Type | undefined {
  const meaning = scope.find(text);
  if (meaning) return meaning.kind === 'type' ? meaning.type : undefined;
  return (
    BUILT_IN_TYPES.get(text) ?? (source.trusted && scope.environment.records.has(text) ? handleTo(text) : undefined)
  );
}

export function namedType(at: Token, scope: Scope): Type {
  const type = findType(at, scope);
  if (type) return type;
  if (UNSUPPORTED_TYPES.test(at.text)) fail(at, `the type ${at.text} is not supported`);
  return fail(at, `there is no type ${at.text}${suggest(at.text, [...BUILT_IN_TYPES.keys(), ...scope.names()])}`);
}

export function checkWholeNumber(node: ExpressionSyntax, scope: Scope, what: string): number {
  const value = folded(checkExpression(node, scope));
  const isWhole = value.type === INT || value.type === UINT;
  return value.kind === 'constant' && isWhole
    ? value.bits[0]
    : fail(node.at, `${what} must be a constant whole number`);
}

/** `like` is the type of the value that is given, which fills in the lengths that are left out. */
export function withLengths(at: Token, of: Type, [first, ...rest]: Lengths, scope: Scope, like?: Type): Type {
  const given = like?.kind === 'array' ? like : undefined;
  const inner = rest.length > 0 ? withLengths(at, of, rest, scope, given?.of) : of;
  const length = first
    ? checkWholeNumber(first, scope, "an array's length")
    : (given?.length ?? fail(at, 'this array needs a length'));
  if (length < 1 || inner.kind === 'void') fail(at, 'an array must hold something');
  checkLimit(at, length * inner.size, 'numbers in one variable');
  return arrayOf(inner, length);
}

/** Throws unless the expression is something to assign to. */
function checkAssignable(node: ExpressionSyntax, target: Expression, scope: Scope): void {
  const places = target.kind === 'pick' ? target.places : [];
  if (new Set(places).size < places.length)
    fail(node.at, `.${node.at.text} cannot be assigned to, since it repeats a component`);
  if (target.kind === 'memory' && node.at.source.trusted) return;
  let root = node;
  while (root.kind === 'member' || root.kind === 'index') root = root.of;
  const meaning = root.kind === 'name' ? scope.find(root.at.text) : undefined;
  if (meaning?.kind !== 'value') fail(root.at, 'only a variable, or a part of one, can be assigned to');
  if (holdsHandle(meaning.value.type) && !node.at.source.trusted)
    fail(node.at, 'what holds a sampler cannot be assigned to');
  if (meaning.fixed) fail(root.at, `${root.at.text} cannot be assigned to, since it is ${meaning.fixed}`);
}

function checkAssignment(
  at: Token,
  left: ExpressionSyntax,
  given: Expression | undefined,
  scope: Scope,
): Expression & { kind: 'assignment' } {
  const target = checkExpression(left, scope);
  const { type } = target;
  checkAssignable(left, target, scope);
  if (at.text === '=' && given) return { kind: 'assignment', type, target, value: coerce(given, type, at) };
  const before: Variable = { name: 'before', type };
  const operand = given ?? literal(isNumeric(target) ? target.type.base : 'int', 1);
  const value = checkBinary(at, at.text.slice(0, -1), reference(before), operand);
  return { kind: 'assignment', type, target, before, value: coerce(value, type, at) };
}

function checkCallOrConstructor(
  { at, lengths, args: given }: ExpressionSyntax & { kind: 'call' },
  scope: Scope,
): Expression {
  const args = given.map((arg) => checkExpression(arg, scope));
  if (lengths.length > 0)
    return construct(
      at,
      withLengths(at, namedType(at, scope), lengths, scope, args[0] && arrayOf(args[0].type, args.length)),
      args,
    );
  if (findType(at, scope) || UNSUPPORTED_TYPES.test(at.text)) return construct(at, namedType(at, scope), args);
  const call = checkCall(at, scope, args);
  for (const [place, { direction }] of call.kind === 'call' ? call.callee.parameters.entries() : [])
    if (direction !== 'in') checkAssignable(given[place], args[place], scope);
  return call;
}

export const checkTest = (node: ExpressionSyntax, scope: Scope): Expression =>
  coerce(checkExpression(node, scope), BOOL, node.at);

export function checkExpression(node: ExpressionSyntax, scope: Scope): Expression {
  const { at } = node;
  const check = (child: ExpressionSyntax): Expression => checkExpression(child, scope);
  switch (node.kind) {
    case 'literal':
      return literal(node.type, node.value);
    case 'name': {
      const meaning = scope.find(at.text);
      if (meaning?.kind === 'value') return meaning.value;
      if (meaning || findType(at, scope)) return fail(at, `${at.text} is not a value`);
      return fail(
        at,
        at.text.startsWith('gl_')
          ? `${at.text} is not supported here`
          : `${at.text} is not declared${suggest(at.text, scope.names())}`,
      );
    }
    case 'call':
      return checkCallOrConstructor(node, scope);
    case 'member':
      return checkMember(at, check(node.of), scope.environment.records);
    case 'length': {
      const { type } = check(node.of);
      return literal('int', type.size / (elementTypeOf(type) ?? fail(at, `${article(type)} has no length`)).size);
    }
    case 'index':
      return checkIndex(at, check(node.of), check(node.index), scope.environment.records);
    case 'prefix':
      return at.text.length === 2
        ? checkAssignment(at, node.operand, undefined, scope)
        : checkPrefix(at, check(node.operand));
    case 'postfix':
      return { ...checkAssignment(at, node.operand, undefined, scope), yieldsBefore: true };
    case 'binary':
      return checkBinary(at, at.text, check(node.left), check(node.right));
    case 'assignment':
      return checkAssignment(at, node.left, check(node.right), scope);
    case 'conditional': {
      const [test, ...arms] = [checkTest(node.test, scope), check(node.ifTrue), check(node.ifFalse)];
      const [ifTrue, ifFalse] = unify(arms[0], arms[1]) ?? arms;
      if (!sameType(ifTrue.type, ifFalse.type))
        fail(at, `"?" cannot choose between ${article(ifTrue.type)} and ${article(ifFalse.type)}`);
      if (holdsHandle(ifTrue.type) && !at.source.trusted) fail(at, '"?" cannot choose between samplers');
      return { kind: 'conditional', type: ifTrue.type, test, ifTrue, ifFalse };
    }
  }
}
