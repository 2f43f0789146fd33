// Places in a program's text, and the errors that point at them.
import { FrustaError } from '../../base/error.ts';
import { LIMITS } from '../limits.ts';

export interface SourceText {
  readonly name: string;
  readonly text: string;
  /** Frusta's own text may reach memory through records. A user's may not. */
  readonly trusted?: boolean;
}

export interface Position {
  readonly source: SourceText;
  /** In characters from the start. */
  readonly offset: number;
}

/** The most of a line that a message quotes on either side of the mistake. */
const EXCERPT = 60;

/** A mistake in a program. Its message has the file, the line, the column and the cause, and then the line itself. */
export class ProgramError extends FrustaError {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly complaint: string;

  /** @internal */
  constructor({ source, offset }: Position, complaint: string) {
    const above = source.text.slice(0, offset).split('\n');
    const before = above[above.length - 1];
    const after = source.text.slice(offset, offset + EXCERPT).split('\n')[0];
    const [line, column] = [above.length, before.length + 1];
    const lead = before.slice(-EXCERPT);
    const quoted = (lead + after).replaceAll(/\p{Cc}/gu, ' ').trimEnd();
    super(`${source.name}:${line}:${column}: ${complaint}\n  ${quoted}\n  ${' '.repeat(lead.length)}^`);
    this.file = source.name;
    this.line = line;
    this.column = column;
    this.complaint = complaint;
  }
}

export function fail(at: Position, complaint: string): never {
  throw new ProgramError(at, complaint);
}

export function checkLimit(at: Position, count: number, what: keyof typeof LIMITS): void {
  if (count > LIMITS[what])
    fail(at, `this is over the limit of ${String(LIMITS[what]).replace(/\B(?=\d{3}$)/, ',')} ${what}`);
}

/** Counts how deep a recursion has gone, so that it is refused before the stack overflows. */
export class Depth {
  #levels = 0;

  enter<Result>(at: Position, action: () => Result): Result {
    checkLimit(at, ++this.#levels, 'levels of nesting');
    const result = action();
    this.#levels--;
    return result;
  }
}
