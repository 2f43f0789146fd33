// Which function a call means.
import { suggest } from '../../base/suggest.ts';
import { floatOf } from '../operations.ts';
import { fail } from '../text/source.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression, FunctionNode } from '../tree.ts';
import { numeric, sameType, type Type, withBase } from '../types.ts';
import { conversionCost, convert, folded, isNumeric, literal } from './nodes.ts';
import { PRIMITIVES, TRUSTED_PRIMITIVES } from './primitives.ts';
import type { Scope } from './scope.ts';

/** The arguments that may stay scalars where a built-in function of scalars is given vectors. */
const SCALAR_BESIDE_VECTORS = new Map(
  Object.entries({ mod: [1], clamp: [1, 2], mix: [2], step: [0], smoothstep: [0, 1] }),
);
/** Up to this exponent, multiplying is quicker than `pow`, and nearer. */
const MOST_FACTORS = 8;
const UNSUPPORTED = /^(texture(Cube|3D)|shadow2D|image(Load|Store)|E(mitVertex|ndPrimitive))/;

const isScalar = (type: Type): boolean => type.kind === 'numeric' && type.size === 1;

/** The length of the vectors that a built-in function of scalars would be spread over, or 1. */
function spreadOf(at: Token, callee: FunctionNode, args: readonly Expression[]): number {
  const { parameters, result, isBuiltIn } = callee;
  if (!isBuiltIn || !isScalar(result.type)) return 1;
  if (!parameters.every(({ variable, direction }) => isScalar(variable.type) && direction === 'in')) return 1;
  const rows = Math.max(...args.map(({ type }) => type.size));
  const mayBeScalar = (place: number): boolean =>
    Boolean(at.source.trusted || SCALAR_BESIDE_VECTORS.get(at.text)?.includes(place));
  return args.every(({ type }, place) => type.size === rows || mayBeScalar(place)) && rows <= 4 ? rows : 1;
}

function costOf(at: Token, callee: FunctionNode, args: readonly Expression[]): number {
  if (callee.parameters.length !== args.length) return Infinity;
  const rows = spreadOf(at, callee, args);
  const costs = callee.parameters.map(({ variable: { type }, direction }, place) => {
    const given = args[place].type;
    if (direction !== 'in') return sameType(given, type) ? 0 : Infinity;
    return conversionCost(
      given,
      rows > 1 && given.size > 1 && type.kind === 'numeric' ? numeric(type.base, rows) : type,
    );
  });
  return costs.reduce((sum, cost) => sum + cost, Number(rows > 1));
}

function callOf(at: Token, callee: FunctionNode, given: readonly Expression[]): Expression {
  const rows = spreadOf(at, callee, given);
  const args = given.map((arg, place) => {
    const { type } = callee.parameters[place].variable;
    return isNumeric(arg) && type.kind === 'numeric' ? convert(arg, type.base) : arg;
  });
  const { type } = callee.result;
  const spread = rows > 1 && type.kind === 'numeric';
  return { kind: 'call', type: spread ? withBase(numeric('float', rows), type.base) : type, callee, args, spread, at };
}

function choose(
  at: Token,
  overloads: readonly FunctionNode[],
  args: readonly Expression[],
  mostCost = Number.MAX_VALUE,
): Expression | undefined {
  const costs = overloads.map((callee) => costOf(at, callee, args));
  const least = Math.min(...costs);
  if (least > mostCost) return undefined;
  const best = costs.indexOf(least);
  if (best !== costs.lastIndexOf(least) && !overloads[best].isBuiltIn)
    fail(at, `this call could mean more than one function ${at.text}`);
  return callOf(at, overloads[best], args);
}

function asWholePower(at: Token, scope: Scope, call: Expression): Expression {
  if (call.kind !== 'call') return call;
  const exponent = folded(call.args[1]);
  if (exponent.kind !== 'constant' || new Set(exponent.bits).size > 1) return call;
  const factors = floatOf(exponent.bits[0]);
  if (!Number.isInteger(factors) || factors < 1 || factors > MOST_FACTORS) return call;
  return {
    ...call,
    callee: scope.environment.overloads('wholePower', true)[0],
    args: [call.args[0], literal('int', factors)],
    at,
  };
}

function callBuiltIn(at: Token, scope: Scope, args: readonly Expression[]): Expression | undefined {
  const { trusted = false } = at.source;
  const primitive = PRIMITIVES.get(at.text) ?? (trusted ? TRUSTED_PRIMITIVES.get(at.text) : undefined);
  if (primitive) return primitive(args) || undefined;
  const call = choose(at, scope.environment.overloads(at.text, trusted), args);
  return call && at.text === 'pow' && call.type.size === args[0].type.size ? asWholePower(at, scope, call) : call;
}

/** A program's own function goes before a built-in one of the same name, unless only that takes the arguments as they are. */
export function checkCall(at: Token, scope: Scope, args: readonly Expression[]): Expression {
  const meaning = scope.find(at.text);
  const own = meaning?.kind === 'functions' ? meaning.overloads : [];
  const call = choose(at, own, args, 0) ?? callBuiltIn(at, scope, args) ?? choose(at, own, args);
  if (call) return call;
  const builtIn = [...PRIMITIVES.keys(), ...scope.environment.names];
  if (own.length > 0 || builtIn.includes(at.text)) {
    const list = (types: Type[]): string => `(${types.map(({ name }) => name).join(', ')})`;
    const taken = own.map(({ parameters }) => list(parameters.map(({ variable }) => variable.type))).join(' or ');
    fail(at, `${at.text} cannot take ${list(args.map(({ type }) => type))}${taken && `: it takes ${taken}`}`);
  }
  if (meaning) fail(at, `${at.text} is not a function`);
  if (UNSUPPORTED.test(at.text)) fail(at, `${at.text} is not supported`);
  return fail(at, `there is no function ${at.text}${suggest(at.text, [...scope.names(), ...builtIn])}`);
}
