import { checkLimit } from '../../base/limits.ts';
import type { Scanner } from '../text/scanner.ts';

/** Reads a stated count, and checks it against the limit and against the text that remains. */
export function readClaim(scanner: Scanner, what: 'vertices' | 'triangles', leastBytesEach: number): number {
  scanner.seekWord();
  const noun = what === 'vertices' ? what : 'faces';
  const count = scanner.count(`the number of ${noun}`);
  checkLimit(scanner.place(), count, what);
  if (count * leastBytesEach <= scanner.remaining) return count;
  throw scanner.error(`the file is cut off: it is too short for ${count} ${noun}`);
}
