// A whole program: a user's text, and the harness that calls it.
import { checkLimit, fail } from '../text/source.ts';
import type { DeclarationSyntax, VariablesSyntax } from '../text/syntax.ts';
import { type Block, childrenOf, type Expression, type FunctionNode, type Statement } from '../tree.ts';
import { article, range, sameType, type Type } from '../types.ts';
import { declareFunction, haveSameSignature } from './functions.ts';
import { folded } from './nodes.ts';
import { type Environment, Scope } from './scope.ts';
import { declareVariables, eachDeclared } from './variables.ts';

/**
 * Frusta's own text for one place. It declares the functions that the user is to define, and calls them from functions
 * of its own. It says where the uniforms lie in a `uint uniformBlock`, and learns of `discard` from a `bool discarded`.
 */
export interface Harness {
  declarations: readonly DeclarationSyntax[];
  /** The names that the user's text can see. */
  offers: readonly string[];
  /** The variables that it gets by declaring them `in`, `out` or `inout`. */
  columns?: readonly string[];
}

export interface Uniform {
  name: string;
  type: Type;
  /** In scalars, from the start of the block. */
  first: number;
  /** The value that the text gives it. */
  bits?: readonly number[];
  /** Whether it is the harness that declares it. */
  isOffered: boolean;
}

export interface CheckedProgram {
  uniforms: Uniform[];
  /** Sets up the globals, and calls one of the harness's functions. */
  entry(name: string): Block;
}

const WORD_BYTES = 4;

class ProgramChecker {
  readonly uniforms: Uniform[] = [];
  readonly globals: Statement[] = [];
  readonly harness: Scope;

  constructor(environment: Environment) {
    this.harness = new Scope(environment);
  }

  #valueOf(name: string): Expression | undefined {
    const meaning = this.harness.own(name);
    return meaning?.kind === 'value' ? meaning.value : undefined;
  }

  check(declarations: readonly DeclarationSyntax[], scope: Scope, columns: readonly string[] = []): void {
    const discards = declarations[0]?.at.source.text.includes('discard');
    for (const node of declarations) {
      if (node.kind === 'function')
        declareFunction(node, scope, discards && scope !== this.harness ? this.#valueOf('discarded') : undefined);
      else if (node.qualifiers.includes('uniform')) this.#declareUniforms(node, scope);
      else if (node.qualifiers.some((qualifier) => qualifier !== 'const')) this.#declareColumns(node, scope, columns);
      else this.globals.push(...declareVariables(node, scope));
    }
  }

  #declareUniforms(node: VariablesSyntax, scope: Scope): void {
    for (const { at, type, value } of eachDeclared(node, scope)) {
      // Code from elsewhere declares `iTime` and its kin itself.
      const offered = scope.own(at.text) ? undefined : scope.find(at.text);
      if (offered?.kind === 'value' && sameType(offered.value.type, type)) continue;
      if (offered?.kind === 'value') fail(at, `${at.text} is built in, as ${article(offered.value.type)}`);
      const given = value && folded(value);
      if (given && given.kind !== 'constant') fail(at, `the value of the uniform ${at.text} must be a constant`);
      const last = this.uniforms.at(-1);
      const first = last ? last.first + last.type.size : 0;
      checkLimit(at, first + type.size, 'numbers in all uniforms');
      this.uniforms.push({ name: at.text, type, first, bits: given?.bits, isOffered: scope === this.harness });
      const address = this.#valueOf('uniformBlock') ?? fail(at, 'there are no uniforms here');
      const offsets = range(type.size, WORD_BYTES * first, WORD_BYTES);
      scope.define(at, {
        kind: 'value',
        value: { kind: 'memory', type, address, offsets, storage: 'word', label: at.text },
        fixed: 'a uniform',
      });
    }
  }

  #declareColumns(node: VariablesSyntax, scope: Scope, columns: readonly string[]): void {
    const [direction] = node.qualifiers;
    for (const { at, type, value: given } of eachDeclared(node, scope)) {
      const value = columns.includes(at.text) ? this.#valueOf(`column_${at.text}`) : undefined;
      if (!value) fail(at, `"${direction}" variables are supported only as the columns of a system`);
      if (!sameType(value.type, type)) fail(at, `the column ${at.text} is ${article(value.type)}`);
      if (given) fail(at, 'a column cannot be given a value here');
      scope.define(at, { kind: 'value', value, fixed: direction === 'in' ? 'an "in" column' : undefined });
    }
  }
}

const overloadsIn = (scope: Scope, name: string): FunctionNode[] => {
  const meaning = scope.own(name);
  return meaning?.kind === 'functions' ? meaning.overloads : [];
};

function spell({ name, result, parameters }: FunctionNode): string {
  const list = parameters.map(
    ({ direction, variable }) => `${direction === 'in' ? '' : `${direction} `}${variable.type.name} ${variable.name}`,
  );
  return `${result.type.name} ${name}(${list.join(', ')})`;
}

/** Gives the functions that the harness only declares the user's bodies. */
function link(harness: Scope, own: Scope): void {
  for (const name of harness.names()) {
    for (const wanted of overloadsIn(harness, name).filter(({ body }) => !body)) {
      const namesakes = overloadsIn(own, name);
      const found = namesakes.find((one) => one.body && haveSameSignature(one, wanted));
      Object.assign(wanted, found ?? fail((namesakes[0] ?? wanted).at, `expected ${spell(wanted)}`));
    }
  }
}

/** Every call is inlined, so each function that is called needs a body, and may not lead back to itself. */
function checkCalls(nodes: readonly (Expression | Statement)[], open: FunctionNode[], done: Set<FunctionNode>): void {
  for (const node of nodes) {
    checkCalls(childrenOf(node), open, done);
    if (node.kind !== 'call' || done.has(node.callee) || node.callee.isBuiltIn) continue;
    const { callee, at } = node;
    if (open.includes(callee)) fail(at, `recursion is not supported: ${callee.name} leads to a call of itself`);
    checkLimit(at, open.length, 'levels of nesting');
    checkCalls(callee.body ?? fail(at, `${callee.name} is declared, but never defined`), [...open, callee], done);
    done.add(callee);
  }
}

export function checkProgram(
  environment: Environment,
  { declarations, offers, columns }: Harness,
  text: readonly DeclarationSyntax[] = [],
): CheckedProgram {
  const checker = new ProgramChecker(environment);
  const { harness, globals, uniforms } = checker;
  checker.check(declarations, harness);
  // The user's names hide these, but never what the harness means by them.
  const offered = new Scope(environment);
  for (const name of offers) {
    const meaning = harness.own(name);
    if (meaning) offered.set(name, meaning.kind === 'value' ? { ...meaning, fixed: 'built in' } : meaning);
  }
  const own = offered.inner();
  checker.check(text, own, columns);
  link(harness, own);
  return {
    uniforms,
    entry(name) {
      const [callee] = overloadsIn(harness, name);
      const call: Expression = {
        kind: 'call',
        type: callee.result.type,
        callee,
        args: [],
        spread: false,
        at: text.at(-1)?.at ?? callee.at,
      };
      const block: Block = [...globals, { kind: 'evaluate', value: call }];
      checkCalls(block, [], new Set());
      return block;
    },
  };
}
