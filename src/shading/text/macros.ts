// Macros and their expansion, as in C.
import { checkLimit, Depth, fail } from './source.ts';
import { spelled, type Token, tokenize } from './tokens.ts';

interface Macro {
  parameters?: string[];
  body: Token[];
}

/** A name that was met inside its own macro is `spent`, and is never expanded again. */
type Marked = Token & { readonly spent?: boolean };

/** Stands in the input where the expansion of the macro of this name ends. */
type Input = (Marked | string)[];

const PREDEFINED = { GL_ES: 1, GL_FRAGMENT_PRECISION_HIGH: 1, __VERSION__: 300, __FILE__: 0, __LINE__: 0 };

export const numberAt = (at: Token, value: number): Token => ({ ...at, kind: 'number', text: String(value) });

export class Macros {
  /** What `#line` adds to `__LINE__`. */
  lineShift = 0;
  readonly #defined = new Map<string, Macro>();
  readonly #open = new Set<string>();
  readonly #depth = new Depth();
  #tokensMade = 0;
  #lineStarts?: number[];

  has(name: string): boolean {
    return this.#defined.has(name) || Object.hasOwn(PREDEFINED, name);
  }

  define(name: Token, rest: Token[]): void {
    if (rest[0]?.text !== '(' || !rest[0].touches) {
      this.#defined.set(name.text, { body: rest });
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    if (close < 0) fail(rest[0], 'expected ")" after the parameters of this macro');
    const listed = rest.slice(1, close);
    const misplaced = listed.find((token, place) => (place % 2 ? token.text !== ',' : token.kind !== 'name'));
    if (misplaced) fail(misplaced, `expected the names of parameters, found ${spelled(misplaced)}`);
    const parameters = listed.filter(({ kind }) => kind === 'name').map(({ text }) => text);
    this.#defined.set(name.text, { parameters, body: rest.slice(close + 1) });
  }

  undefine(name: string): void {
    this.#defined.delete(name);
  }

  /** Counted from 1, whatever `#line` says. */
  lineOf({ source, offset }: Token): number {
    this.#lineStarts ??= Array.from(source.text.matchAll(/\n/g), ({ index }) => index);
    let [low, high] = [0, this.#lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#lineStarts[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  expand(tokens: readonly Marked[], output: Marked[] = []): Token[] {
    const input: Input = tokens.toReversed();
    for (let token = this.#take(input); token; token = this.#take(input)) {
      const macro = token.kind === 'name' && !token.spent ? this.#defined.get(token.text) : undefined;
      if (!macro) output.push(this.#predefined(token));
      else if (this.#open.has(token.text)) output.push({ ...token, spent: true });
      else if (macro.parameters && !opensCall(input)) output.push(token);
      else {
        const replacement = this.#substitute(token, macro, macro.parameters ? this.#takeArguments(token, input) : []);
        this.#open.add(token.text);
        checkLimit(token, this.#open.size, 'levels of nesting');
        input.push(token.text);
        for (let place = replacement.length - 1; place >= 0; place--) input.push(replacement[place]);
      }
    }
    return output;
  }

  #predefined(token: Token): Token {
    if (token.text === '__LINE__') return numberAt(token, this.lineOf(token) + this.lineShift);
    return Object.hasOwn(PREDEFINED, token.text) ? numberAt(token, Reflect.get(PREDEFINED, token.text)) : token;
  }

  #take(input: Input): Marked | undefined {
    let next = input.pop();
    for (; typeof next === 'string'; next = input.pop()) this.#open.delete(next);
    return next;
  }

  #spend(at: Token, count: number): void {
    this.#tokensMade += count;
    checkLimit(at, this.#tokensMade, 'tokens after macros are expanded');
  }

  #takeArguments(name: Token, input: Input): Marked[][] {
    const given: Marked[][] = [[]];
    this.#take(input);
    for (let depth = 0; ; ) {
      const token = this.#take(input) ?? fail(name, `the arguments of the macro ${name.text} are never closed`);
      this.#spend(name, 1);
      if (token.text === ')' && depth === 0) return given;
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (token.text === ',' && depth === 0) given.push([]);
      else given[given.length - 1].push(token);
    }
  }

  /** The macro's own tokens take the position of its use, which is where a mistake in them is reported. */
  #substitute(use: Token, { parameters = [], body }: Macro, given: Marked[][]): Marked[] {
    const count = parameters.length === 0 && !given[0]?.length ? 0 : given.length;
    if (count !== parameters.length)
      fail(use, `the macro ${use.text} takes ${parameters.length} arguments, and is given ${count}`);
    const expanded: Marked[][] = [];
    const result: Marked[] = [];
    this.#spend(use, 1);
    for (const [place, token] of body.entries()) {
      if (token.text === '##') continue;
      const parameter = parameters.indexOf(token.text);
      const isPasted = body[place - 1]?.text === '##';
      let tokens: Marked[] = [{ ...token, offset: use.offset }];
      if (parameter >= 0 && (isPasted || body[place + 1]?.text === '##')) tokens = given[parameter];
      else if (parameter >= 0)
        tokens = expanded[parameter] ??= this.#depth.enter(use, () => this.expand(given[parameter]));
      this.#spend(use, tokens.length || 1);
      const left = isPasted && tokens.length > 0 ? result.pop() : undefined;
      if (left) this.#spend(use, left.text.length + tokens[0].text.length);
      for (const [index, one] of tokens.entries()) result.push(left && index === 0 ? paste(left, one) : one);
    }
    return result;
  }
}

function opensCall(input: Input): boolean {
  return (input.findLast((item) => typeof item !== 'string') as Token | undefined)?.text === '(';
}

function paste(left: Token, right: Token): Token {
  const text = left.text + right.text;
  const [joined, next] = text.startsWith('/*') ? [] : tokenize({ name: left.source.name, text });
  if (next?.kind !== 'end') fail(left, `## makes ${JSON.stringify(text)}, which is not one token`);
  return { ...left, kind: joined.kind, text };
}
