// Declarations of structs and variables.
import { checkLimit, fail } from '../text/source.ts';
import type { Declarator, TypeSyntax, VariablesSyntax } from '../text/syntax.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression, Statement, Variable } from '../tree.ts';
import { BUILT_IN_TYPES, holdsHandle, type StructType, type Type } from '../types.ts';
import { checkExpression, namedType, withLengths } from './expressions.ts';
import { coerce, folded, reference } from './nodes.ts';
import type { Scope } from './scope.ts';

function defineStruct(at: Token, lists: readonly VariablesSyntax[], scope: Scope): StructType {
  const members = lists.flatMap((list) => {
    const base = baseTypeOf(list.type, scope);
    return list.names.map((name) => {
      if (name.value || list.qualifiers.length > 0) fail(name.at, 'a member can have neither a value nor a qualifier');
      return { at: name.at, name: name.at.text, type: typeOf(list.type, base, name, scope) };
    });
  });
  const size = members.reduce((sum, { type }) => sum + type.size, 0);
  checkLimit(at, size, 'numbers in one variable');
  const twin = members.find(({ name }, place) => members.findIndex((other) => other.name === name) < place);
  if (twin) fail(twin.at, `${twin.name} is declared twice`);
  if (size === 0) fail(at, 'a struct must hold something');
  const type: StructType = { kind: 'struct', name: at.text, size, members };
  if (at.text !== 'struct') scope.define(checkName(at), { kind: 'type', type });
  return type;
}

export function checkName(at: Token): Token {
  return BUILT_IN_TYPES.has(at.text) ? fail(at, `${at.text} is a type, and cannot be a name`) : at;
}

/** Without its lengths. A struct that is defined here joins the scope. */
export const baseTypeOf = ({ at, members }: TypeSyntax, scope: Scope): Type =>
  members ? defineStruct(at, members, scope) : namedType(at, scope);

export function typeOf(syntax: TypeSyntax, base: Type, name: Declarator | undefined, scope: Scope, like?: Type): Type {
  const lengths = [...(name?.lengths ?? []), ...syntax.lengths];
  if (name && base.kind === 'void') fail(name.at, `${name.at.text} cannot be void`);
  return lengths.length > 0 ? withLengths(name?.at ?? syntax.at, base, lengths, scope, like) : base;
}

export interface Declared {
  at: Token;
  type: Type;
  value?: Expression;
}

/** One at a time, since each is in scope for the next. */
export function* eachDeclared({ type: syntax, names }: VariablesSyntax, scope: Scope): Generator<Declared> {
  const base = baseTypeOf(syntax, scope);
  for (const name of names) {
    const given = name.value && checkExpression(name.value, scope);
    const type = typeOf(syntax, base, name, scope, given?.type);
    yield { at: checkName(name.at), type, value: given && coerce(given, type, name.at) };
  }
}

/** Plain variables, and constants, which leave no trace if their value is known. */
export function declareVariables(node: VariablesSyntax, scope: Scope): Statement[] {
  const misplaced = node.qualifiers.find((qualifier) => qualifier !== 'const');
  if (misplaced) fail(node.at, `a variable cannot be "${misplaced}" here`);
  const fixed = node.qualifiers.includes('const') ? 'const' : undefined;
  const statements: Statement[] = [];
  for (const { at, type, value } of eachDeclared(node, scope)) {
    if (fixed && !value) fail(at, `the constant ${at.text} needs a value`);
    if (holdsHandle(type) && !at.source.trusted) fail(at, 'a sampler must be a uniform or a parameter');
    const known = fixed && value && folded(value);
    const variable: Variable = { name: at.text, type };
    const isKnown = known && known.kind === 'constant';
    scope.define(at, { kind: 'value', value: isKnown ? known : reference(variable), fixed });
    if (!isKnown) statements.push({ kind: 'declare', variable, value });
  }
  return statements;
}
