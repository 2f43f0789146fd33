// Values and names as messages have them.
const LONGEST_TEXT = 40;

/** A value as a message shows it: short, and on one line. */
export function shown(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}...` : value);
  if (Array.isArray(value)) return value.length > 0 ? `a list of ${value.length}` : 'an empty list';
  if (typeof value === 'function') return 'a function';
  if (value === undefined) return 'nothing';
  if (value instanceof Promise) return 'a promise: is an await missing?';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** `a, b or c` */
export const alternatives = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
