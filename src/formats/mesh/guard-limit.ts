import { checkLimit, LIMITS } from '../../base/limits.ts';

/** Whatever knows how far a file has been read. */
export interface Cursor {
  place(): string;
}

/** `checkLimit` for inner loops: the place is worked out only when there is something to say. */
export function guardLimit(cursor: Cursor, count: number, what: keyof typeof LIMITS): void {
  if (count > LIMITS[what]) checkLimit(cursor.place(), count, what);
}
