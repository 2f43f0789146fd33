// A print of a million triangles is a hundred megabytes of XML, too much to make a tree of. So its tags go by one
// at a time.
import { FrustaError } from '../../base/error.ts';
import { decodeText } from '../text/decode-text.ts';
import { parseNumber } from '../text/parse-number.ts';
import { quote } from '../text/quote.ts';
import { unescapeXml } from '../text/unescape-xml.ts';

const NAME = /<(\/?)(?:[\w.-]+:)?([\w.-]+)/y;
const ATTRIBUTE = /\s+(?:([\w.-]+):)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const END = /\s*(\/?)>/y;
const PASSED_OVER = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];

/** The opening tag that has been reached. Names have lost their namespaces' prefixes. */
export class Tags {
  name = '';
  readonly #file: string;
  readonly #text: string;
  readonly #attributes = new Map<string, string>();
  readonly #open: string[] = [];
  #isEmpty = false;
  #at = 0;

  constructor(file: string, bytes: Uint8Array) {
    this.#file = file;
    this.#text = decodeText(bytes, file);
  }

  /** The name of the element that this one is in. */
  get parent(): string | undefined {
    return this.#open.at(-2);
  }

  /** Goes on to the next opening tag, if there is one. */
  next(): boolean {
    if (this.#isEmpty) this.#open.pop();
    this.#isEmpty = false;
    for (;;) {
      const start = this.#text.indexOf('<', this.#at);
      if (start < 0 && this.#open.length === 0) return false;
      this.#at = start < 0 ? this.#text.length : start;
      const tag = this.#match(NAME);
      if (!tag) this.#passOver();
      else if (tag[1]) this.#close(tag[2]);
      else return this.#enter(tag[2]);
    }
  }

  text(name: string): string | undefined {
    const value = this.#attributes.get(name);
    return value?.includes('&') ? unescapeXml(value) : value;
  }

  /** Without `fallback`, the attribute has to be there. */
  number(name: string, fallback?: number): number {
    const value = this.#attributes.get(name);
    if (value) return this.#toNumber(name, value);
    if (fallback === undefined) throw this.error(`<${this.name}> has no ${name}`);
    return fallback;
  }

  numbers(name: string): number[] {
    return (this.#attributes.get(name)?.match(/\S+/g) ?? []).map((word) => this.#toNumber(name, word));
  }

  place(): string {
    let line = 1;
    for (let at = this.#text.indexOf('\n'); at >= 0 && at < this.#at; at = this.#text.indexOf('\n', at + 1)) line++;
    return `${this.#file}: line ${line}`;
  }

  error(cause: string): FrustaError {
    return new FrustaError(`${this.place()}: ${cause}`);
  }

  #toNumber(name: string, word: string): number {
    const plain = Number(word);
    const number = Number.isNaN(plain) ? parseNumber(word.trim()) : plain;
    if (number !== undefined && Number.isFinite(number)) return number;
    throw this.error(`expected a number for ${name}, found ${quote(word)}`);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #malformed(): FrustaError {
    const isCutOff = !this.#text.includes('>', this.#at);
    return this.error(isCutOff ? 'the XML is cut off before its last closing tag' : 'not well-formed XML');
  }

  /** A document type, which could declare entities, is malformed too: the specification forbids one. */
  #passOver(): void {
    const [, closing] = PASSED_OVER.find(([opening]) => this.#text.startsWith(opening, this.#at)) ?? [];
    const end = closing ? this.#text.indexOf(closing, this.#at) : -1;
    if (end < 0) throw this.#malformed();
    this.#at = end;
  }

  #close(name: string): void {
    if (this.#open.pop() !== name || !this.#match(END)) throw this.#malformed();
  }

  #enter(name: string): true {
    this.name = name;
    this.#open.push(name);
    this.#attributes.clear();
    for (let found = this.#match(ATTRIBUTE); found; found = this.#match(ATTRIBUTE)) {
      const [, prefix, key, doubleQuoted, singleQuoted] = found;
      if (prefix && this.#attributes.has(key)) continue;
      this.#attributes.set(prefix === 'xmlns' ? `xmlns:${key}` : key, doubleQuoted ?? singleQuoted);
    }
    const end = this.#match(END);
    if (!end) throw this.#malformed();
    this.#isEmpty = end[1] === '/';
    return true;
  }
}
