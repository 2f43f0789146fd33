// Declarations and statements, by recursive descent.
import { Cursor } from './cursor.ts';
import { parseAssignment, parseExpression, parseLengths } from './parse-expression.ts';
import { preprocess } from './preprocess.ts';
import { fail, type SourceText } from './source.ts';
import type {
  DeclarationSyntax,
  Declarator,
  ExpressionSyntax,
  FunctionSyntax,
  Qualifier,
  StatementSyntax,
  TypeSyntax,
  VariablesSyntax,
} from './syntax.ts';

const QUALIFIERS = new Set(['const', 'uniform', 'in', 'out', 'inout']);
/** Everything has full precision, and nothing is interpolated between stages. */
const WITHOUT_EFFECT = new Set(['highp', 'mediump', 'lowp', 'invariant', 'precise', 'smooth', 'flat', 'centroid']);
const UNSUPPORTED = new Map([
  ['layout', 'layout qualifiers are not supported'],
  ['attribute', 'attributes are not supported: a material reads them from its Vertex'],
  ['varying', 'varyings are not supported: a material reads them from its Surface'],
  ['buffer', 'buffer blocks are not supported'],
]);
const JUMPS = new Set(['break', 'continue', 'return', 'discard']);

/** Older code uses some of the newer qualifiers as names, so those count only in front of another word. */
const isQualifier = (cursor: Cursor): boolean =>
  QUALIFIERS.has(cursor.next.text) || (WITHOUT_EFFECT.has(cursor.next.text) && cursor.ahead(1).kind === 'name');

function parseQualifiers(cursor: Cursor): Qualifier[] {
  const qualifiers: Qualifier[] = [];
  while (isQualifier(cursor)) {
    const { text } = cursor.take();
    if (QUALIFIERS.has(text)) qualifiers.push(text as Qualifier);
  }
  return qualifiers;
}

function parseType(cursor: Cursor): TypeSyntax {
  const keyword = cursor.accept('struct');
  if (!keyword) return { at: cursor.accept('void') ?? cursor.name('a type'), lengths: parseLengths(cursor) };
  const at = cursor.isName() ? cursor.take() : keyword;
  const members: VariablesSyntax[] = [];
  cursor.expect('{');
  do members.push(cursor.depth.enter(at, () => parseVariables(cursor)));
  while (!cursor.accept('}'));
  return { at, members, lengths: parseLengths(cursor) };
}

function parseDeclarator(cursor: Cursor): Declarator {
  const [at, lengths] = [cursor.name(), parseLengths(cursor)];
  return { at, lengths, value: cursor.accept('=') && parseAssignment(cursor) };
}

/** The qualifiers and the type, with no names yet. */
function parseHead(cursor: Cursor): VariablesSyntax {
  return {
    kind: 'variables',
    at: cursor.next,
    qualifiers: parseQualifiers(cursor),
    type: parseType(cursor),
    names: [],
  };
}

function parseVariables(cursor: Cursor, head = parseHead(cursor)): VariablesSyntax {
  if (cursor.next.text === '{') fail(head.at, 'uniform blocks are not supported: declare each uniform by itself');
  return { ...head, names: cursor.list(';', () => parseDeclarator(cursor)) };
}

function startsVariables(cursor: Cursor): boolean {
  return (
    isQualifier(cursor) || cursor.next.text === 'struct' || (cursor.isName() && cursor.isName(cursor.pastBrackets(1)))
  );
}

function parseInBrackets(cursor: Cursor): ExpressionSyntax {
  cursor.expect('(');
  const inner = parseExpression(cursor);
  cursor.expect(')');
  return inner;
}

/** A loop's condition may declare a variable. */
function parseLoopTest(cursor: Cursor): ExpressionSyntax | VariablesSyntax {
  return startsVariables(cursor) ? { ...parseHead(cursor), names: [parseDeclarator(cursor)] } : parseExpression(cursor);
}

function parseUpTo<Node>(cursor: Cursor, close: string, parseNode: (cursor: Cursor) => Node): Node | undefined {
  const node = cursor.next.text === close ? undefined : parseNode(cursor);
  cursor.expect(close);
  return node;
}

function parseBlock(cursor: Cursor): StatementSyntax[] {
  const open = cursor.expect('{');
  const body: StatementSyntax[] = [];
  while (!cursor.accept('}')) {
    if (cursor.next.kind === 'end') fail(open, 'this "{" is never closed');
    body.push(parseStatement(cursor));
  }
  return body;
}

function skipPrecision(cursor: Cursor): boolean {
  if (!cursor.accept('precision')) return false;
  parseHead(cursor);
  cursor.expect(';');
  return true;
}

function parseSimpleStatement(cursor: Cursor): StatementSyntax {
  const at = cursor.next;
  if (cursor.accept(';') || skipPrecision(cursor)) return { kind: 'block', at, body: [] };
  if (startsVariables(cursor)) return parseVariables(cursor);
  const value = parseExpression(cursor);
  cursor.expect(';');
  return { kind: 'expression', at, value };
}

function parseStatement(cursor: Cursor): StatementSyntax {
  const at = cursor.next;
  return cursor.depth.enter(at, (): StatementSyntax => {
    if (at.text === '{') return { kind: 'block', at, body: parseBlock(cursor) };
    if (cursor.accept('if')) {
      const [test, ifTrue] = [parseInBrackets(cursor), parseStatement(cursor)];
      return { kind: 'if', at, test, ifTrue, ifFalse: cursor.accept('else') && parseStatement(cursor) };
    }
    if (cursor.accept('for')) {
      cursor.expect('(');
      const start = parseSimpleStatement(cursor);
      const [test, step] = [parseUpTo(cursor, ';', parseLoopTest), parseUpTo(cursor, ')', parseExpression)];
      return { kind: 'loop', at, start, test, step, body: parseStatement(cursor) };
    }
    if (cursor.accept('while')) {
      cursor.expect('(');
      const test = parseLoopTest(cursor);
      cursor.expect(')');
      return { kind: 'loop', at, test, body: parseStatement(cursor) };
    }
    if (cursor.accept('do')) {
      const body = parseStatement(cursor);
      cursor.expect('while');
      const test = parseInBrackets(cursor);
      cursor.expect(';');
      return { kind: 'do', at, body, test };
    }
    if (cursor.accept('switch'))
      return { kind: 'switch', at, value: parseInBrackets(cursor), body: parseBlock(cursor) };
    if (cursor.accept('default')) return { kind: 'case', at: cursor.expect(':') && at };
    if (cursor.accept('case')) {
      const label = parseExpression(cursor);
      cursor.expect(':');
      return { kind: 'case', at, label };
    }
    if (JUMPS.has(at.text)) return { kind: 'jump', at: cursor.take(), value: parseUpTo(cursor, ';', parseExpression) };
    return parseSimpleStatement(cursor);
  });
}

function parseFunction(cursor: Cursor, returns: TypeSyntax): FunctionSyntax {
  const at = cursor.name();
  cursor.expect('(');
  if (cursor.ahead(1).text === ')') cursor.accept('void');
  const parameters = cursor.list(')', () => ({
    ...parseHead(cursor),
    names: cursor.isName() ? [{ at: cursor.take(), lengths: parseLengths(cursor) }] : [],
  }));
  return { kind: 'function', at, returns, parameters, body: cursor.accept(';') ? undefined : parseBlock(cursor) };
}

export function parse(source: SourceText): DeclarationSyntax[] {
  const cursor = new Cursor(preprocess(source));
  const declarations: DeclarationSyntax[] = [];
  while (cursor.next.kind !== 'end') {
    if (cursor.accept(';') || skipPrecision(cursor)) continue;
    const refusal = UNSUPPORTED.get(cursor.next.text);
    if (refusal) fail(cursor.next, refusal);
    const head = parseHead(cursor);
    const isFunction = cursor.isName() && cursor.ahead(1).text === '(';
    declarations.push(isFunction ? parseFunction(cursor, head.type) : parseVariables(cursor, head));
  }
  return declarations;
}
