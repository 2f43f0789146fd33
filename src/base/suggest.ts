import { alternatives } from './shown.ts';

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= to.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(from[i - 1] !== to[j - 1]);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      rows[i][j] = Math.min(
        changed,
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        swapped ? rows[i - 2][j - 2] + 1 : changed,
      );
    }
  }
  return rows[from.length][to.length];
}

const LONGEST_WORD = 64;

/** The name that `word` is most likely a misspelling of, if there is one. */
export function nearestName(word: string, names: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let nearest: string | undefined;
  let allowed = Math.min(Math.floor(word.length / 3), 3);
  for (const name of names) {
    if (Math.abs(name.length - word.length) > allowed) continue;
    const distance = editDistance(word.toLowerCase(), name.toLowerCase());
    if (distance > allowed) continue;
    nearest = name;
    allowed = distance - 1;
  }
  return nearest;
}

/** The end of a complaint about `word`: a question, or nothing. */
export function suggest(word: string, names: Iterable<string>): string {
  const nearest = nearestName(word, names);
  return nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
}

const MOST_NAMES_LISTED = 12;

/** As `suggest`; where nothing is near, it lists the names if they are few. */
export function hint(word: string, names: readonly string[]): string {
  const few = names.length > 0 && names.length <= MOST_NAMES_LISTED;
  return suggest(word, names) || (few ? `; expected ${alternatives(names)}` : '');
}
