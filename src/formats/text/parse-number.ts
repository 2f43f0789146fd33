import { quote } from './quote.ts';

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/;
/** As C libraries print them: `nan`, `-nan(ind)`, `1.#QNAN0`, `-1.#IND00`. */
const NOT_A_NUMBER = /^[+-]?(?:nan(?:\(\w*\))?|1[.,]#(?:qnan|snan|ind|q|j|io)\w*)$/;
const INFINITE = /^[+-]?(?:inf(?:inity)?|1[.,]#inf\w*)$/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A number such as 1,234 has a decimal comma, unless its file has decimal points too. */
export const isDoubtful = (word: string): boolean => THOUSANDS.test(word);

export const explainDoubt = (word: string): string =>
  `${quote(word)} could hold a decimal comma or a thousands mark, as other numbers have a decimal point`;

/** Reads a number in any spelling that exporters use, a decimal comma among them. Gives nothing for other words. */
export function parseNumber(word: string): number | undefined {
  // A comma or semicolon at the end can only separate.
  const plain = word.toLowerCase().replaceAll('\u2212', '-').replace(/[,;]$/, '');
  if (DECIMAL.test(plain)) return Number(plain.replace(',', '.').replace('d', 'e'));
  if (INFINITE.test(plain)) return plain[0] === '-' ? -Infinity : Infinity;
  return NOT_A_NUMBER.test(plain) ? Number.NaN : undefined;
}
