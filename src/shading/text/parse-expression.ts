// Expressions, by precedence climbing.
import type { Cursor } from './cursor.ts';
import { checkLimit, fail } from './source.ts';
import type { ExpressionSyntax, Lengths } from './syntax.ts';
import type { Token } from './tokens.ts';

const LOOSEST_FIRST = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LOOSEST_FIRST.flatMap((row, level) => row.split(' ').map((symbol) => [symbol, level])));
const PREFIXES = new Set(['+', '-', '!', '~', '++', '--']);
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+|\d+(?=f))f?$/i;
const INTEGER = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)(u?)$/i;

/** A chain such as `a + b + c` is parsed by a loop, but is as deep a tree as brackets would make. */
const heights = new WeakMap<ExpressionSyntax, number>();

function above(node: ExpressionSyntax, ...children: ExpressionSyntax[]): ExpressionSyntax {
  const height = 1 + Math.max(...children.map((child) => heights.get(child) ?? 0));
  checkLimit(node.at, height, 'levels of nesting');
  heights.set(node, height);
  return node;
}

function parseNumber(at: Token): ExpressionSyntax {
  const float = FLOAT.exec(at.text);
  if (float) return { kind: 'literal', at, type: 'float', value: Number(float[1]) };
  const [, digits, unsigned] = INTEGER.exec(at.text) ?? fail(at, `${at.text} is not a number`);
  const value = Number(digits.replace(/^0(?=\d)/, '0o'));
  if (value > 0xffff_ffff) fail(at, `${at.text} does not fit in 32 bits`);
  return { kind: 'literal', at, type: unsigned ? 'uint' : 'int', value };
}

export function parseLengths(cursor: Cursor): Lengths {
  const lengths: Lengths = [];
  while (cursor.accept('[')) {
    lengths.push(cursor.next.text === ']' ? undefined : parseAssignment(cursor));
    checkLimit(cursor.expect(']'), lengths.length, 'levels of nesting');
  }
  return lengths;
}

function parsePrimary(cursor: Cursor): ExpressionSyntax {
  const at = cursor.next;
  if (at.kind === 'number') return parseNumber(cursor.take());
  if (cursor.accept('true') || cursor.accept('false'))
    return { kind: 'literal', at, type: 'bool', value: Number(at.text === 'true') };
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (at.text === '{') fail(at, 'lists in braces are not supported: write a constructor, such as float[](1.0, 2.0)');
  cursor.name('an expression');
  if (cursor.ahead(cursor.pastBrackets(0)).text !== '(') return { kind: 'name', at };
  const lengths = parseLengths(cursor);
  cursor.expect('(');
  cursor.accept('void');
  const args = cursor.list(')', () => parseAssignment(cursor));
  return args.reduce(
    (call, argument) => {
      heights.set(call, Math.max(heights.get(call) ?? 0, 1 + (heights.get(argument) ?? 0)));
      return call;
    },
    { kind: 'call', at, lengths, args },
  );
}

function parsePostfix(cursor: Cursor): ExpressionSyntax {
  for (let of = parsePrimary(cursor); ; ) {
    const at = cursor.next;
    if (cursor.accept('[')) {
      const index = parseExpression(cursor);
      of = above({ kind: 'index', at, of, index }, of, index);
      cursor.expect(']');
    } else if (cursor.accept('.')) {
      const name = cursor.name('the name of a member');
      const isLength = name.text === 'length' && cursor.accept('(') && cursor.expect(')');
      of = above({ kind: isLength ? 'length' : 'member', at: name, of }, of);
    } else if (cursor.accept('++') || cursor.accept('--')) of = above({ kind: 'postfix', at, operand: of }, of);
    else return of;
  }
}

function parsePrefix(cursor: Cursor): ExpressionSyntax {
  if (!PREFIXES.has(cursor.next.text)) return parsePostfix(cursor);
  const at = cursor.take();
  const operand = cursor.depth.enter(at, () => parsePrefix(cursor));
  return above({ kind: 'prefix', at, operand }, operand);
}

function parseBinary(cursor: Cursor, loosest: number): ExpressionSyntax {
  for (let left = parsePrefix(cursor); ; ) {
    const level = PRECEDENCE.get(cursor.next.text) ?? -1;
    if (level < loosest) return left;
    const at = cursor.take();
    const right = parseBinary(cursor, level + 1);
    left = above({ kind: 'binary', at, left, right }, left, right);
  }
}

export function parseAssignment(cursor: Cursor): ExpressionSyntax {
  return cursor.depth.enter(cursor.next, () => {
    const left = parseBinary(cursor, 0);
    const at = cursor.next;
    if (cursor.accept('?')) {
      const ifTrue = parseExpression(cursor);
      cursor.expect(':');
      const ifFalse = parseAssignment(cursor);
      return above({ kind: 'conditional', at, test: left, ifTrue, ifFalse }, left, ifTrue, ifFalse);
    }
    if (!ASSIGNMENT.test(at.text)) return left;
    cursor.take();
    const right = parseAssignment(cursor);
    return above({ kind: 'assignment', at, left, right }, left, right);
  });
}

export function parseExpression(cursor: Cursor): ExpressionSyntax {
  let left = parseAssignment(cursor);
  while (cursor.next.text === ',') {
    const at = cursor.take();
    const right = parseAssignment(cursor);
    left = above({ kind: 'binary', at, left, right }, left, right);
  }
  return left;
}
