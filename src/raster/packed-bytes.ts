// WebAssembly as ASCII text inside a module, in a form that gzip and Brotli shrink well: to three fifths of what they
// make of base64. Instructions repeat far more often than their operands do, so each kind of byte has a strand of its
// own. A byte is always the same one or two characters: one if it is among the commonest.

export interface PackedBytes {
  /** All 256 values, the commonest first. */
  order: readonly number[];
  strands: readonly string[];
}

const [INSTRUCTIONS, OFFSETS, LOCALS] = [0, 1, 2];
const [LOCAL_GET, LOCAL_TEE, FIRST_ACCESS, LAST_ACCESS] = [0x20, 0x22, 0x28, 0x3e];
const [SIMD_PREFIX, LAST_SIMD_ACCESS] = [0xfd, 0x0b];

/** From `(` to `~`. The last few are not bytes themselves, but lead a pair. */
const [FIRST, CHARACTERS, LEADS] = [40, 87, 2];
const SINGLES = CHARACTERS - LEADS;

/**
 * Tells `next` which strand each byte belongs to, and is given the byte, or -1 past the end. Packing and unpacking both
 * go through here, so bytes that it misreads cost a little room and nothing else.
 */
function walk(next: (strand: number) => number): void {
  for (let opcode = next(INSTRUCTIONS); opcode >= 0; opcode = next(INSTRUCTIONS)) {
    const isAccess =
      opcode === SIMD_PREFIX ? next(INSTRUCTIONS) <= LAST_SIMD_ACCESS : opcode >= FIRST_ACCESS && opcode <= LAST_ACCESS;
    // An alignment comes before the offset.
    if (isAccess) next(INSTRUCTIONS);
    if (isAccess || (opcode >= LOCAL_GET && opcode <= LOCAL_TEE)) while (next(isAccess ? OFFSETS : LOCALS) >= 0x80);
  }
}

export function packBytes(bytes: Uint8Array): PackedBytes {
  const counts = new Array<number>(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const order = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codesOf = (rank: number): number[] =>
    rank < SINGLES ? [rank] : [SINGLES + Math.floor((rank - SINGLES) / CHARACTERS), (rank - SINGLES) % CHARACTERS];
  const spellings = counts.map((_, byte) =>
    String.fromCharCode(...codesOf(order.indexOf(byte)).map((code) => FIRST + code)),
  );
  const strands = ['', '', ''];
  let length = 0;
  walk((strand) => {
    if (length === bytes.length) return -1;
    strands[strand] += spellings[bytes[length]];
    return bytes[length++];
  });
  return { order, strands };
}

export function unpackBytes({ order, strands }: PackedBytes): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(strands.reduce((sum, text) => sum + text.length, 0));
  const places = [0, 0, 0];
  let length = 0;
  walk((strand) => {
    const text = strands[strand];
    if (places[strand] === text.length) return -1;
    let rank = text.charCodeAt(places[strand]++) - FIRST;
    if (rank >= SINGLES) rank = SINGLES + (rank - SINGLES) * CHARACTERS + text.charCodeAt(places[strand]++) - FIRST;
    bytes[length++] = order[rank];
    return order[rank];
  });
  return bytes.slice(0, length);
}
