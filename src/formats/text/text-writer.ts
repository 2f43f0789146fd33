import { shortDecimal } from '../../base/short-decimal.ts';
import { joinBytes } from '../binary.ts';

const LINES_PER_CHUNK = 4096;

/** Collects lines as UTF-8, so that a file may be longer than any string. */
export class TextWriter {
  readonly #chunks: Uint8Array[] = [];
  #lines: string[] = [];

  line(text: string): void {
    if (this.#lines.push(`${text}\n`) === LINES_PER_CHUNK) this.#flush();
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.#flush();
    return joinBytes(this.#chunks);
  }

  #flush(): void {
    this.#chunks.push(new TextEncoder().encode(this.#lines.join('')));
    this.#lines = [];
  }
}

export const spellFloat = (value: number): string => String(shortDecimal(value));

/** `count` values from `start` on, with blanks between them. */
export function spellFloats(values: ArrayLike<number>, start: number, count: number): string {
  let text = spellFloat(values[start]);
  for (let i = 1; i < count; i++) text += ` ${spellFloat(values[start + i])}`;
  return text;
}
