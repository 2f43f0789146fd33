// Declarations of functions.
import { fail } from '../text/source.ts';
import type { FunctionSyntax } from '../text/syntax.ts';
import type { Expression, FunctionNode, Label, Parameter } from '../tree.ts';
import { holdsHandle, sameType } from '../types.ts';
import { reference } from './nodes.ts';
import type { Scope } from './scope.ts';
import { checkBlock } from './statements.ts';
import { baseTypeOf, checkName, typeOf } from './variables.ts';

export const takeSameTypes = (a: readonly Parameter[], b: readonly Parameter[]): boolean =>
  a.length === b.length && a.every(({ variable }, place) => sameType(variable.type, b[place].variable.type));

export const haveSameSignature = (a: FunctionNode, b: FunctionNode): boolean =>
  takeSameTypes(a.parameters, b.parameters) &&
  sameType(a.result.type, b.result.type) &&
  a.parameters.every(({ direction }, place) => direction === b.parameters[place].direction);

/** The function without its body. Its parameters join `inner`. */
export function checkSignature(
  { at, returns, parameters: given }: FunctionSyntax,
  inner: Scope,
  isBuiltIn = false,
): FunctionNode {
  const type = typeOf(returns, baseTypeOf(returns, inner), undefined, inner);
  if (holdsHandle(type) && !at.source.trusted) fail(at, 'a function cannot return a sampler');
  const parameters = given.map(({ at, qualifiers, type: syntax, names: [name] }): Parameter => {
    const variable = { name: name?.at.text ?? '', type: typeOf(syntax, baseTypeOf(syntax, inner), name, inner) };
    const direction = qualifiers.find((qualifier) => qualifier !== 'const') ?? 'in';
    if (direction === 'uniform') fail(at, 'a parameter cannot be a uniform');
    if (variable.type.kind === 'void') fail(at, 'a parameter cannot be void');
    if (direction !== 'in' && holdsHandle(variable.type)) fail(at, 'a sampler cannot be an out parameter');
    if (name)
      inner.define(checkName(name.at), {
        kind: 'value',
        value: reference(variable),
        fixed: qualifiers.includes('const') ? 'const' : undefined,
      });
    return { variable, direction };
  });
  return { name: checkName(at).text, at, parameters, result: { name: 'result', type }, isBuiltIn };
}

export function checkBody(
  callee: FunctionNode,
  { body = [] }: FunctionSyntax,
  inner: Scope,
  discarded?: Expression,
): void {
  const label: Label = { purpose: 'return' };
  callee.body = [
    {
      kind: 'region',
      label,
      body: checkBlock(body, inner.inner(), { result: callee.result, return: label, discarded }),
    },
  ];
}

/** Declares or defines one overload. */
export function declareFunction(node: FunctionSyntax, scope: Scope, discarded?: Expression): void {
  const inner = scope.inner();
  const signature = checkSignature(node, inner);
  if (scope.own(signature.name)?.kind !== 'functions') {
    // What the place offers under this name can still be called, with other arguments.
    const offered = scope.find(signature.name);
    scope.define(node.at, {
      kind: 'functions',
      overloads: offered?.kind === 'functions' ? [...offered.overloads] : [],
    });
  }
  const { overloads } = scope.own(signature.name) as { overloads: FunctionNode[] };
  const place = overloads.findIndex(({ parameters }) => takeSameTypes(parameters, signature.parameters));
  const earlier = overloads[place]?.at.source === node.at.source ? overloads[place] : undefined;
  if (earlier && !haveSameSignature(earlier, signature))
    fail(node.at, `${signature.name} was declared otherwise before`);
  if (earlier?.body && node.body) fail(node.at, `${signature.name} is defined twice`);
  if (!earlier) overloads[place < 0 ? overloads.length : place] = signature;
  if (!node.body) return;
  const callee = earlier ?? signature;
  callee.parameters = signature.parameters;
  checkBody(callee, node, inner, discarded);
}
