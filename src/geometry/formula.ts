import jsep from 'jsep';
import { FrustaError } from '../base/error.ts';
import { acos, asin, atan, atan2, clamp, cos, exp, log, pow, sin, tan } from '../math/elementary.ts';

const MAX_LENGTH = 2000;
const MAX_DEPTH = 64;

type Operation = (a: number, b: number, c: number) => number;
type Term = (values: readonly number[]) => number;

const CONSTANTS: Record<string, number> = { pi: Math.PI, tau: 2 * Math.PI, e: Math.E };

/** Each takes as many arguments as it declares. */
const FUNCTIONS: Record<string, Operation> = {
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  exp,
  log,
  pow,
  clamp,
  sinh: (x) => (exp(x) - exp(-x)) / 2,
  cosh: (x) => (exp(x) + exp(-x)) / 2,
  tanh: (x) => 1 - 2 / (exp(2 * x) + 1),
  hypot: (x, y) => Math.sqrt(x * x + y * y),
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: Math.round,
  min: Math.min,
  max: Math.max,
};

const UNARY: Record<string, Operation> = { '-': (a) => -a, '+': (a) => a, '!': (a) => Number(!a) };

const BINARY: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '^': pow,
  '<': (a, b) => Number(a < b),
  '>': (a, b) => Number(a > b),
  '<=': (a, b) => Number(a <= b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
};

/** jsep's parser class, which its own types leave out. */
interface Parser {
  index: number;
  readonly expr: string;
  parse(): jsep.Expression;
  gobbleSpaces(): void;
  gobbleToken(): jsep.Expression | undefined;
  throwError(message: string): never;
}

/** Reads powers as mathematics does, so that −x^2 is −(x^2). A subclass leaves other users of jsep undisturbed. */
class FormulaParser extends (jsep as unknown as { Jsep: new (text: string) => Parser }).Jsep {
  #depth = 0;

  override gobbleToken(): jsep.Expression | undefined {
    if (++this.#depth > MAX_DEPTH) this.throwError(`more than ${MAX_DEPTH} levels of nesting`);
    let token = super.gobbleToken();
    this.gobbleSpaces();
    const operator = ['^', '**'].find((sign) => this.expr.startsWith(sign, this.index));
    if (token && operator) {
      this.index += operator.length;
      const right = this.gobbleToken() || this.throwError(`Expected expression after ${operator}`);
      token = { type: 'BinaryExpression', operator: '^', left: token, right };
    }
    this.#depth--;
    return token;
  }
}

function lookUp<Value>(
  table: Record<string, Value>,
  name: string,
  kind: string,
  others: readonly string[] = [],
): Value {
  if (Object.hasOwn(table, name)) return table[name];
  throw new FrustaError(`unknown ${kind} "${name}"; there are ${[...others, ...Object.keys(table)].join(' ')}`);
}

function compile(expression: jsep.Expression, variables: readonly string[]): Term {
  const node = expression as jsep.CoreExpression;
  const apply = (operation: Operation, operands: jsep.Expression[]): Term => {
    const [a, b, c] = operands.map((operand) => compile(operand, variables));
    const call = operation as (...operands: number[]) => number;
    if (c) return (values) => call(a(values), b(values), c(values));
    return b ? (values) => call(a(values), b(values)) : (values) => call(a(values));
  };
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      if (typeof value !== 'number') throw new FrustaError(`${node.raw} is not a number`);
      return () => value;
    }
    case 'Identifier': {
      const index = variables.indexOf(node.name);
      if (index >= 0) return (values) => values[index];
      const value = lookUp(CONSTANTS, node.name, 'name', variables);
      return () => value;
    }
    case 'UnaryExpression':
      return apply(lookUp(UNARY, node.operator, 'operator'), [node.argument]);
    case 'BinaryExpression':
      return apply(lookUp(BINARY, node.operator, 'operator'), [node.left, node.right]);
    case 'ConditionalExpression':
      return apply((test, yes, no) => (test ? yes : no), [node.test, node.consequent, node.alternate]);
    case 'CallExpression': {
      if (node.callee.type !== 'Identifier')
        throw new FrustaError('only a function can be called; to multiply, write *');
      const name = String(node.callee.name);
      const operation = lookUp(FUNCTIONS, name, 'function');
      if (node.arguments.length === operation.length) return apply(operation, node.arguments);
      throw new FrustaError(`${name} takes ${operation.length} argument(s), not ${node.arguments.length}`);
    }
    default:
      throw new FrustaError('expected one expression made of numbers, names, operators and functions');
  }
}

/** Turns text such as `sin(x) * y^2` into a function of its `variables`, in order. The text is never run as code. */
export function parseFormula(text: string, variables: readonly string[]): (...values: number[]) => number {
  try {
    if (text.length > MAX_LENGTH) throw new FrustaError(`it is longer than ${MAX_LENGTH} characters`);
    const term = compile(new FormulaParser(text).parse(), variables);
    return (...values) => term(values);
  } catch (error) {
    const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
    throw new FrustaError(`formula ${shown}: ${(error as Error).message.replaceAll(/\s+/g, ' ')}`);
  }
}
