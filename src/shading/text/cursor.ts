import { Depth, fail } from './source.ts';
import { spelled, type Token } from './tokens.ts';

const KEYWORDS = new Set(
  `break case const continue default discard do else false for highp if in inout lowp mediump out precision return struct
  switch true uniform void while`.split(/\s+/),
);

/** A parser's place among the tokens. */
export class Cursor {
  readonly depth = new Depth();
  readonly #tokens: readonly Token[];
  #place = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  get next(): Token {
    return this.#tokens[this.#place];
  }

  ahead(count: number): Token {
    return this.#tokens[Math.min(this.#place + count, this.#tokens.length - 1)];
  }

  take(): Token {
    const token = this.next;
    if (token.kind !== 'end') this.#place++;
    return token;
  }

  accept(text: string): Token | undefined {
    return this.next.text === text ? this.take() : undefined;
  }

  expect(text: string): Token {
    if (this.next.text === text) return this.take();
    // A missing semicolon is looked for where it belongs, which may be lines before the next token.
    const previous = this.#tokens[this.#place - 1];
    if (text !== ';' || !previous || !this.next.startsLine) return this.unexpected(`"${text}"`);
    const isSpelledOut = previous.source.text.startsWith(previous.text, previous.offset);
    const offset = previous.offset + (isSpelledOut ? previous.text.length : 0);
    return fail({ source: previous.source, offset }, `expected ";", found ${spelled(this.next)}`);
  }

  /** Whether the token is a name, of a type perhaps, and no keyword. */
  isName(count = 0): boolean {
    const { kind, text } = this.ahead(count);
    return kind === 'name' && !KEYWORDS.has(text);
  }

  name(what = 'a name'): Token {
    return this.isName() ? this.take() : this.unexpected(what);
  }

  /** How many tokens ahead the first one lies that follows any square brackets which open `count` ahead. */
  pastBrackets(count: number): number {
    let place = count;
    for (let open = 0; open > 0 || this.ahead(place).text === '['; place++) {
      const { kind, text } = this.ahead(place);
      if (kind === 'end') break;
      open += Number(text === '[') - Number(text === ']');
    }
    return place;
  }

  /** Items with commas between them, and then the closing token. */
  list<Item>(close: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(close)) return items;
    do items.push(parseItem());
    while (this.accept(','));
    this.expect(close);
    return items;
  }

  unexpected(wanted: string): never {
    return fail(this.next, `expected ${wanted}, found ${spelled(this.next)}`);
  }
}
