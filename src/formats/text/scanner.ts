import { LineScanner, MINUS, SPACE } from './line-scanner.ts';
import { explainDoubt, isDoubtful, parseNumber } from './parse-number.ts';

const PLUS = 43;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;
const UPPER_E = 69;
const LOWER_E = 101;
const POWERS_OF_TEN = Float64Array.from({ length: 100 }, (_, exponent) => Number(`1e${exponent}`));

/** A `LineScanner` that also reads numbers. Usual spellings never become strings, which would cost several times more. */
export class Scanner extends LineScanner {
  #sawPoint = false;
  /** The first number that `isDoubtful`. */
  #doubtful: { word: string; at: number } | undefined = undefined;

  /** The next number on this line. */
  number(): number {
    if (!this.hasWord()) throw this.expected('a number');
    const start = this.at;
    const sign = this.#sign();
    const firstDigit = this.at;
    let mantissa = this.#digits(0);
    let digitCount = this.at - firstDigit;
    let exponent = 0;
    if (this.byteAt(this.at) === POINT) {
      const firstDecimal = ++this.at;
      mantissa = this.#digits(mantissa);
      exponent = firstDecimal - this.at;
      digitCount -= exponent;
      if (!this.#sawPoint) this.#notePoint();
    }
    const next = this.byteAt(this.at);
    if (next === LOWER_E || next === UPPER_E) {
      this.at++;
      exponent += this.signedDigits();
    }
    const isUsual = digitCount > 0 && digitCount < POWERS_OF_TEN.length && Math.abs(exponent) < POWERS_OF_TEN.length;
    if (!isUsual || this.byteAt(this.at) > SPACE) return this.#unusualNumber(start);
    return sign * (exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent]);
  }

  /** The next word on this line as a whole number from 0 up. `what` names it in an error. */
  count(what: string): number {
    this.hasWord();
    const start = this.at;
    const value = this.#digits(0);
    if (this.at > start && this.endsWord(this.at)) return value;
    this.at = start;
    const word = this.word();
    // In "1,000" the comma could be either mark.
    const spelled = /,\d/.test(word) ? undefined : parseNumber(word);
    if (spelled !== undefined && Number.isInteger(spelled) && spelled >= 0) return spelled;
    this.at = start;
    throw this.expected(what);
  }

  /** Reads the numbers left on this line into `values`, as many as fit, and tells how many. */
  numbers(values: Float64Array): number {
    let count = 0;
    while (count < values.length && this.hasWord()) values[count++] = this.number();
    return count;
  }

  /** The whole number that begins right here, whatever follows it, or NaN. */
  signedDigits(): number {
    const sign = this.#sign();
    const start = this.at;
    const value = this.#digits(0);
    return this.at > start ? sign * value : Number.NaN;
  }

  /** Passes the very next byte if it is this one. */
  acceptByte(byte: number): boolean {
    if (this.byteAt(this.at) !== byte) return false;
    this.at++;
    return true;
  }

  #sign(): number {
    if (this.acceptByte(MINUS)) return -1;
    this.acceptByte(PLUS);
    return 1;
  }

  /** Appends the digits that begin here to those of `value`. */
  #digits(value: number): number {
    const bytes = this.bytes;
    let result = value;
    let at = this.at;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      result = 10 * result + digit;
    }
    this.at = at;
    return result;
  }

  #unusualNumber(start: number): number {
    const stoppedAt = this.at;
    const hasComma = this.byteAt(stoppedAt) === COMMA;
    this.at = start;
    const word = this.word();
    const value = parseNumber(word);
    if (value !== undefined) {
      if (hasComma && !this.#doubtful && isDoubtful(word)) this.#doubtful = { word, at: start };
      if (this.#sawPoint) this.#notePoint();
      return value;
    }
    // A comment may follow with no blank before it.
    this.at = stoppedAt;
    const beforeComment = this.endsWord(stoppedAt) ? parseNumber(this.textFrom(start)) : undefined;
    if (beforeComment !== undefined) return beforeComment;
    this.at = start;
    throw this.expected(word.includes(',') ? 'a number with one decimal mark and a blank after it' : 'a number');
  }

  #notePoint(): void {
    this.#sawPoint = true;
    if (this.#doubtful) throw this.error(explainDoubt(this.#doubtful.word), this.#doubtful.at);
  }
}
