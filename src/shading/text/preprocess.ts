// Directives: tokens in, and out come those that count, with macros expanded.
import { evaluateCondition } from './condition.ts';
import { Macros, numberAt } from './macros.ts';
import { checkLimit, fail, type SourceText } from './source.ts';
import { spelled, type Token, tokenize } from './tokens.ts';

/** One `#if` that is open. */
interface Branching {
  at: Token;
  counts: boolean;
  /** Whether no later arm can count. */
  settled: boolean;
  hadElse: boolean;
}

const PASSED_OVER = ['version', 'pragma', 'extension'];

class Preprocessor {
  readonly output: Token[] = [];
  readonly #macros = new Macros();
  readonly #open: Branching[] = [];

  get #counts(): boolean {
    return this.#open.at(-1)?.counts ?? true;
  }

  text(tokens: Token[]): void {
    if (this.#counts) this.#macros.expand(tokens, this.output);
  }

  directive(name: Token, rest: Token[]): void {
    if (/^if(n?def)?$/.test(name.text)) {
      const counts = this.#counts && this.#holds(name, rest);
      this.#open.push({ at: name, counts, settled: counts || !this.#counts, hadElse: false });
      checkLimit(name, this.#open.length, 'levels of nesting');
    } else if (['elif', 'else', 'endif'].includes(name.text)) this.#nextArm(name, rest);
    else if (this.#counts) this.#obey(name, rest);
  }

  finish(end: Token): void {
    for (const { at } of this.#open) fail(at, `this #${at.text} has no #endif`);
    this.output.push(end);
  }

  #nextArm(name: Token, rest: Token[]): void {
    const branching = this.#open.at(-1) ?? fail(name, `this #${name.text} has no #if`);
    if (name.text === 'endif') {
      this.#open.pop();
      return;
    }
    if (branching.hadElse) fail(name, `#${name.text} cannot follow #else`);
    branching.hadElse = name.text === 'else';
    branching.counts = !branching.settled && (branching.hadElse || this.#holds(name, rest));
    branching.settled ||= branching.counts;
  }

  #obey(name: Token, rest: Token[]): void {
    if (name.text === 'define') this.#macros.define(nameAfter(name, rest[0]), rest.slice(1));
    else if (name.text === 'undef') this.#macros.undefine(nameAfter(name, rest[0]).text);
    else if (name.text === 'error')
      fail(
        name,
        `#error ${rest
          .map(({ text }) => text)
          .join(' ')
          .slice(0, 200)}`,
      );
    else if (name.text === 'line') {
      const line = evaluateCondition(name, this.#macros.expand(rest).slice(0, 1));
      this.#macros.lineShift = line - this.#macros.lineOf(name) - 1;
    } else if (name.text === 'include') fail(name, '#include is not supported: a program is one text');
    else if (!PASSED_OVER.includes(name.text)) fail(name, `there is no directive #${name.text}`);
  }

  #holds(name: Token, rest: Token[]): boolean {
    if (name.text.endsWith('def')) return this.#macros.has(nameAfter(name, rest[0]).text) === (name.text === 'ifdef');
    const tokens: Token[] = [];
    for (let place = 0; place < rest.length; place++) {
      const token = rest[place];
      if (token.text !== 'defined') {
        tokens.push(token);
        continue;
      }
      const bracketed = Number(rest[place + 1]?.text === '(');
      tokens.push(numberAt(token, Number(this.#macros.has(nameAfter(token, rest[place + 1 + bracketed]).text))));
      place += 1 + 2 * bracketed;
      if (bracketed && rest[place]?.text !== ')') fail(token, 'expected ")" after the name');
    }
    return evaluateCondition(name, this.#macros.expand(tokens)) !== 0;
  }
}

function nameAfter(before: Token, token?: Token): Token {
  if (token?.kind === 'name') return token;
  return fail(token ?? before, `expected the name of a macro, found ${token ? spelled(token) : 'nothing'}`);
}

export function preprocess(source: SourceText): Token[] {
  const tokens = tokenize(source);
  const preprocessor = new Preprocessor();
  const isDirective = ({ text, startsLine }: Token): boolean => startsLine && text === '#';
  const last = tokens.length - 1;
  for (let start = 0, end = 1; start < last; start = end++) {
    if (isDirective(tokens[start])) {
      while (!tokens[end].startsLine) end++;
      if (end > start + 1) preprocessor.directive(tokens[start + 1], tokens.slice(start + 2, end));
    } else {
      while (end < last && !isDirective(tokens[end])) end++;
      preprocessor.text(tokens.slice(start, end));
    }
  }
  preprocessor.finish(tokens[last]);
  return preprocessor.output;
}
