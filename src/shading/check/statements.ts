// Statements. `switch`, `do`, `return`, `continue` and `discard` all become regions, loops and jumps.
import { fail } from '../text/source.ts';
import type { StatementSyntax } from '../text/syntax.ts';
import type { Block, Expression, Label, Statement, Variable } from '../tree.ts';
import { article, BOOL, INT, UINT } from '../types.ts';
import { checkExpression, checkTest, checkWholeNumber } from './expressions.ts';
import { assignment, coerce, literal, operation, reference } from './nodes.ts';
import type { Scope } from './scope.ts';
import { declareVariables } from './variables.ts';

/** Where the jumps in a statement lead. */
export interface Exits {
  result: Variable;
  return: Label;
  break?: Label;
  continue?: Label;
  /** What `discard` sets, in a program that may use it and does. */
  discarded?: Expression;
}

type Syntax<Kind> = StatementSyntax & { kind: Kind };

const TRUE = literal('bool', 1);
const evaluate = (value: Expression): Statement => ({ kind: 'evaluate', value });
const when = (test: Expression, ...ifTrue: Statement[]): Statement => ({ kind: 'if', test, ifTrue, ifFalse: [] });
const jump = (label: Label): Statement => ({ kind: 'jump', label });
const leaveUnless = (test: Expression, label: Label): Statement => when(operation('not', BOOL, test), jump(label));

function checkJump({ at, value }: Syntax<'jump'>, scope: Scope, exits: Exits): Block {
  const { result, discarded } = exits;
  if (at.text === 'return') {
    const returned = value && checkExpression(value, scope);
    if (!returned && result.type.kind !== 'void') fail(at, `this function must return ${article(result.type)}`);
    return [
      ...(returned ? [evaluate(assignment(reference(result), coerce(returned, result.type, at)))] : []),
      jump(exits.return),
    ];
  }
  if (value) fail(value.at, `expected ";" after ${at.text}`);
  if (at.text !== 'discard')
    return [jump(exits[at.text as 'break' | 'continue'] ?? fail(at, `${at.text} must stand inside a loop`))];
  return [evaluate(assignment(discarded ?? fail(at, 'there is no pixel to discard here'), TRUE)), jump(exits.return)];
}

function checkLoop(node: Syntax<'loop' | 'do'>, outer: Scope, outerExits: Exits): Block {
  const scope = outer.inner();
  const label: Label = { purpose: 'break' };
  const next: Label = { purpose: 'continue' };
  const exits = { ...outerExits, break: label, continue: next };
  const start = node.kind === 'loop' && node.start ? checkStatement(node.start, scope, exits) : [];
  // A function that discards only returns, so its callers' loops have to be told.
  const first: Statement[] = exits.discarded ? [when(exits.discarded, jump(label))] : [];
  let test: Expression = TRUE;
  if (node.test?.kind === 'variables') {
    const { at } = node.test.names[0];
    first.push(...declareVariables(node.test, scope), leaveUnless(checkTest({ kind: 'name', at }, scope), label));
  } else if (node.test && node.kind === 'loop') test = checkTest(node.test, scope);
  const body = [
    ...first,
    { kind: 'region', label: next, body: checkStatement(node.body, scope.inner(), exits) } as const,
  ];
  const step =
    node.kind === 'do'
      ? [leaveUnless(checkTest(node.test, scope), label)]
      : node.step
        ? [evaluate(checkExpression(node.step, scope))]
        : [];
  return [...start, { kind: 'loop', label, test, body, step, at: node.at }];
}

/** Each case is an `if` that a lane enters if it matches, or has fallen through from the one before. */
function checkSwitch({ at, value: given, body }: Syntax<'switch'>, outer: Scope, outerExits: Exits): Block {
  const value = checkExpression(given, outer);
  if (value.type !== INT && value.type !== UINT) fail(at, `switch needs an int, and is given ${article(value.type)}`);
  const scope = outer.inner();
  const label: Label = { purpose: 'break' };
  const cases: { number?: number; body: Statement[] }[] = [];
  const hoisted: Statement[] = [];
  const numbers = new Set<number | undefined>();
  for (const node of body) {
    if (node.kind === 'case') {
      const number = node.label && checkWholeNumber(node.label, scope, 'a case');
      if (numbers.has(number)) fail(node.at, 'this case stands twice');
      numbers.add(number);
      cases.push({ number, body: [] });
      continue;
    }
    const current = cases.at(-1) ?? fail(node.at, 'expected "case" or "default"');
    for (const statement of checkStatement(node, scope, { ...outerExits, break: label })) {
      // A later case can see a variable whose declaration it has skipped.
      const isShared = node.kind === 'variables' && statement.kind === 'declare';
      if (isShared) hoisted.push({ ...statement, value: undefined });
      if (!isShared) current.body.push(statement);
      else if (statement.value) current.body.push(evaluate(assignment(reference(statement.variable), statement.value)));
    }
  }

  const [chosen, entered]: Variable[] = [
    { name: 'chosen', type: value.type },
    { name: 'entered', type: BOOL },
  ];
  const matches = (number: number): Expression =>
    operation('int.equal', BOOL, reference(chosen), literal('int', number));
  const labelled = cases.flatMap(({ number }) => (number === undefined ? [] : matches(number)));
  const matchesNone = operation('not', BOOL, {
    kind: 'reduce',
    type: BOOL,
    operation: 'or',
    of: { kind: 'join', type: BOOL, parts: [literal('bool', 0), ...labelled] },
  });
  const arms = cases.map(({ number, body }) => {
    const enters = operation('or', BOOL, reference(entered), number === undefined ? matchesNone : matches(number));
    return when(assignment(reference(entered), enters), ...body);
  });
  return [
    { kind: 'declare', variable: chosen, value },
    { kind: 'region', label, body: [{ kind: 'declare', variable: entered }, ...hoisted, ...arms] },
  ];
}

function checkStatement(node: StatementSyntax, scope: Scope, exits: Exits): Block {
  switch (node.kind) {
    case 'variables':
      return declareVariables(node, scope);
    case 'expression':
      return [evaluate(checkExpression(node.value, scope))];
    case 'block':
      return checkBlock(node.body, scope.inner(), exits);
    case 'if': {
      const test = checkTest(node.test, scope);
      const [ifTrue, ifFalse] = [node.ifTrue, node.ifFalse].map((arm) =>
        arm ? checkStatement(arm, scope.inner(), exits) : [],
      );
      return [{ kind: 'if', test, ifTrue, ifFalse }];
    }
    case 'loop':
    case 'do':
      return checkLoop(node, scope, exits);
    case 'switch':
      return checkSwitch(node, scope, exits);
    case 'case':
      return fail(node.at, `${node.at.text} must stand directly inside a switch`);
    case 'jump':
      return checkJump(node, scope, exits);
  }
}

export const checkBlock = (body: readonly StatementSyntax[], scope: Scope, exits: Exits): Block =>
  body.flatMap((node) => checkStatement(node, scope, exits));
