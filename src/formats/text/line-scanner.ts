import { FrustaError } from '../../base/error.ts';
import type { Source } from '../source.ts';
import { decodeNarrow, narrowText } from './decode-text.ts';
import { quote } from './quote.ts';

export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const MINUS = 45;
const HASH = 35;
const SLASH = 47;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;
const LOWER_CASE_BIT = 32;
const LONGEST_NAME = 4096;
const PROGRESS_BYTES = 1 << 22;
/** Blanks that editors put for a space. Ideographic and narrow spaces are kept, since real file names hold them. */
const PLAIN_BLANK = /[^\S\u3000\u202f]/g;

export interface Syntax {
  /** Whether `//` begins a comment, as `#` always does. */
  slashComments?: boolean;
  /** Whether a backslash at the end of a line joins the next line to it. */
  continuations?: boolean;
}

/** Walks the lines and words of a text file. It works on bytes, because a file may be longer than any string. */
export class LineScanner {
  readonly bytes: Uint8Array;
  readonly warnings: string[] = [];
  at = 0;
  readonly #source: Source;
  readonly #slashComments: boolean;
  readonly #continuations: boolean;
  readonly #warned = new Set<string>();
  #nextReport = PROGRESS_BYTES;

  constructor(source: Source, { slashComments = false, continuations = false }: Syntax = {}) {
    this.#source = source;
    this.bytes = narrowText(source.bytes);
    this.#slashComments = slashComments;
    this.#continuations = continuations;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** The end of the file reads as the end of a line. */
  byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : LF;
  }

  /** Moves to the next word, over blank lines and comments. False at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) {
      this.skipLine();
      if (this.at >= this.bytes.length) return false;
      this.at++;
    }
    if (this.at >= this.#nextReport) {
      this.#nextReport = this.at + PROGRESS_BYTES;
      this.#source.onProgress?.(this.at / this.bytes.length);
    }
    return true;
  }

  /** Moves to the next word on this line, if there is one. */
  hasWord(): boolean {
    let at = this.at;
    let byte = this.byteAt(at);
    while (byte === SPACE) byte = this.byteAt(++at);
    this.at = at;
    // Letters and digits are settled here, in a method short enough to be inlined.
    if (byte > SLASH && byte < NO_BREAK_SPACE && byte !== BACKSLASH) return true;
    return byte !== LF && (byte === MINUS || this.#hasWordAfterBlanks());
  }

  #hasWordAfterBlanks(): boolean {
    for (;;) {
      const byte = this.byteAt(this.at);
      if (byte === LF || byte === CR) return false;
      const width = byte <= SPACE ? 1 : byte < BACKSLASH ? 0 : this.#unusualBlank(this.at);
      if (width === 0) return !this.#beginsComment(this.at);
      this.at += width;
    }
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    let at = this.at;
    for (let byte = this.byteAt(at); byte !== LF && byte !== CR; byte = this.byteAt(at)) at++;
    this.at = at;
  }

  skipWord(): void {
    if (!this.hasWord()) return;
    let at = this.at + 1;
    while (!this.#isBlank(at)) at++;
    this.at = at;
  }

  /** Passes the next word on this line if it is `keyword`, in any letter case. */
  accept(keyword: string): boolean {
    if (!this.hasWord()) return false;
    const { bytes, at } = this;
    if (at + keyword.length > bytes.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      if ((bytes[at + i] | LOWER_CASE_BIT) !== (keyword.charCodeAt(i) | LOWER_CASE_BIT)) return false;
    }
    if (!this.endsWord(at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  /** The next word on this line, or '' at its end. */
  word(): string {
    this.hasWord();
    const start = this.at;
    this.skipWord();
    return this.textFrom(start);
  }

  /** The rest of the line as a name or a path. Here a comment needs a blank after its `#`: "Material #2" is a name. */
  rest(): string {
    this.hasWord();
    const start = this.at;
    this.skipLine();
    return this.textFrom(start)
      .replace(/(?:^|\s)#(?:\s.*)?$/s, '')
      .trim()
      .replace(PLAIN_BLANK, ' ');
  }

  textFrom(start: number): string {
    return decodeNarrow(this.bytes.subarray(start, Math.min(this.at, start + LONGEST_NAME)));
  }

  /** The file and the line. Lines are counted only here, which keeps the count out of every loop. */
  place(at = this.at): string {
    let line = 1;
    for (let i = 0; i < Math.min(at, this.bytes.length - 1); i++) {
      if (this.bytes[i] === LF || (this.bytes[i] === CR && this.bytes[i + 1] !== LF)) line++;
    }
    return `${this.#source.name}: line ${line}`;
  }

  error(cause: string, at = this.at): FrustaError {
    return new FrustaError(`${this.place(at)}: ${cause}`);
  }

  /** The error for finding the next word, or none, in place of `what`. */
  expected(what: string): FrustaError {
    const at = this.at;
    const found = this.word();
    if (found) return this.error(`expected ${what}, not ${quote(found)}`, at);
    const cause = this.seekWord() ? 'the line ends' : 'the file is cut off';
    this.at = at;
    return this.error(`expected ${what}, but ${cause}`);
  }

  /** Notes each cause once, at the first line that has it. */
  warn(cause: string, at = this.at): void {
    if (this.#warned.has(cause)) return;
    this.#warned.add(cause);
    this.warnings.push(`${this.place(at)}: ${cause}`);
  }

  endsWord(at: number): boolean {
    return this.#isBlank(at) || this.#beginsComment(at);
  }

  #isBlank(at: number): boolean {
    const byte = this.byteAt(at);
    return byte <= SPACE || (byte >= BACKSLASH && this.#unusualBlank(at) > 0);
  }

  #beginsComment(at: number): boolean {
    const byte = this.byteAt(at);
    return byte === HASH || (byte === SLASH && this.#slashComments && this.byteAt(at + 1) === SLASH);
  }

  /** The length of the continuation, no-break space or stray byte-order mark that begins here, or 0. */
  #unusualBlank(at: number): number {
    const byte = this.byteAt(at);
    if (byte === BACKSLASH) return this.#continuations ? this.#continuation(at) : 0;
    if (byte < NO_BREAK_SPACE) return 0;
    if (byte === NO_BREAK_SPACE) return 1;
    const sequence = (byte << 16) | (this.byteAt(at + 1) << 8) | this.byteAt(at + 2);
    if (sequence >> 8 === 0xc2a0) return 2;
    return sequence === 0xe280af || sequence === 0xefbbbf ? 3 : 0;
  }

  #continuation(at: number): number {
    for (let end = at + 1; end < this.bytes.length && this.bytes[end] <= SPACE; end++) {
      if (this.bytes[end] === LF || (this.bytes[end] === CR && this.byteAt(end + 1) !== LF)) return end + 1 - at;
    }
    return 0;
  }
}
