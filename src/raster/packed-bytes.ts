// WebAssembly as ASCII text inside a module. Base64 hides repeats from gzip, which costs a page 12 kB. Here a byte is
// always the same one or two characters: one if it is among the commonest.

export interface PackedBytes {
  /** All 256 values, the commonest first. */
  order: readonly number[];
  text: string;
}

/** From `(` to `~`. The last few are not bytes themselves, but lead a pair. */
const [FIRST, CHARACTERS, LEADS] = [40, 87, 2];
const SINGLES = CHARACTERS - LEADS;

export function packBytes(bytes: Uint8Array): PackedBytes {
  const counts = new Array<number>(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const order = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codesOf = (rank: number): number[] =>
    rank < SINGLES ? [rank] : [SINGLES + Math.floor((rank - SINGLES) / CHARACTERS), (rank - SINGLES) % CHARACTERS];
  const spellings = counts.map((_, byte) =>
    String.fromCharCode(...codesOf(order.indexOf(byte)).map((code) => FIRST + code)),
  );
  return { order, text: Array.from(bytes, (byte) => spellings[byte]).join('') };
}

export function unpackBytes({ order, text }: PackedBytes): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    let rank = text.charCodeAt(at) - FIRST;
    if (rank >= SINGLES) rank = SINGLES + (rank - SINGLES) * CHARACTERS + text.charCodeAt(++at) - FIRST;
    bytes[length++] = order[rank];
  }
  return bytes.slice(0, length);
}
