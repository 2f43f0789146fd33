// The integer arithmetic of `#if`.
import { Cursor } from './cursor.ts';
import { parseExpression } from './parse-expression.ts';
import { fail } from './source.ts';
import type { ExpressionSyntax } from './syntax.ts';
import type { Token } from './tokens.ts';

const UNARY: Record<string, (a: number) => number | boolean> = {
  '+': (a) => a,
  '-': (a) => -a,
  '~': (a) => ~a,
  '!': (a) => !a,
};

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '*': Math.imul,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

/** As on desktop drivers, a name that is no macro counts as 0. */
function valueOfNode(node: ExpressionSyntax): number {
  const { text } = node.at;
  if (node.kind === 'name') return 0;
  if (node.kind === 'literal' && node.type !== 'float') return node.value | 0;
  if (node.kind === 'prefix' && text in UNARY) return Number(UNARY[text](valueOfNode(node.operand))) | 0;
  if (node.kind === 'binary' && text in BINARY)
    return Number(BINARY[text](valueOfNode(node.left), valueOfNode(node.right))) | 0;
  return fail(node.at, 'a directive can work only with whole numbers');
}

export function evaluateCondition(directive: Token, tokens: Token[]): number {
  const cursor = new Cursor([...tokens, { ...(tokens.at(-1) ?? directive), kind: 'end', text: '' }]);
  const node = parseExpression(cursor);
  if (cursor.next.kind !== 'end') cursor.unexpected('the end of the line');
  return valueOfNode(node);
}
