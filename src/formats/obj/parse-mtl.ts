import { FrustaError } from '../../base/error.ts';
import { clamp } from '../../math/elementary.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Source } from '../source.ts';
import { decodeNarrow } from '../text/decode-text.ts';
import { parseNumber } from '../text/parse-number.ts';
import { Scanner } from '../text/scanner.ts';

export interface MtlMap {
  path: string;
  /** The options that were given, such as `-s`, each with its words. */
  options: Map<string, string[]>;
}

const COLORS = ['ka', 'kd', 'ks', 'ke'] as const;
const SCALARS = ['ns', 'd', 'tr', 'illum', 'pr', 'pm'] as const;
const MAPS = [
  ...(['map_kd', 'map_ka', 'map_d', 'map_ke', 'norm', 'bump', 'disp'] as const),
  ...(['map_ks', 'map_ns', 'map_pr', 'map_pm', 'refl', 'decal'] as const),
];
const ALIASES = new Map([
  ['map_bump', 'bump'],
  ['map_disp', 'disp'],
  ['map_refl', 'refl'],
  ['map_norm', 'norm'],
  ['map_normal', 'norm'],
  ['map_kn', 'norm'],
  ['map_opacity', 'map_d'],
  ['map_emissive', 'map_ke'],
]);

/** The statements of one `newmtl`, by their keywords in lower case. */
export type MtlEntry = { name: string; folder: string; isFromBlender: boolean } & Partial<
  Record<(typeof COLORS)[number], Vec3> &
    Record<(typeof SCALARS)[number], number> &
    Record<(typeof MAPS)[number], MtlMap>
>;

/** The most numbers that follow each option. The other options take one word. */
const OPTION_NUMBERS: Readonly<Record<string, number>> = { '-o': 3, '-s': 3, '-t': 3, '-mm': 2 };
const OPTION = /^-(?:[ost]|mm|blend[uv]|bm|boost|cc|clamp|colorspace|imfchan|texres|type)$/i;

const isOneOf = <Word extends string>(words: readonly Word[], word: string): word is Word =>
  words.some((known) => known === word);

function parseMap(line: string): MtlMap {
  const options = new Map<string, string[]>();
  let path = line;
  const peek = (): string => /^\S+(?= )/.exec(path)?.[0] ?? '';
  const take = (): string => {
    const word = peek();
    path = path.slice(word.length).trimStart();
    return word.toLowerCase();
  };
  while (OPTION.test(peek())) {
    const option = take();
    const words = [take()];
    while (words.length < (OPTION_NUMBERS[option] ?? 1) && parseNumber(peek()) !== undefined) words.push(take());
    options.set(option, words);
  }
  // Some exporters put the multiplier last.
  const [, name = path, multiplier] = /^(.+?) +-bm +(\S+)$/i.exec(path) ?? [];
  if (multiplier) options.set('-bm', [multiplier]);
  return { path: name, options };
}

function finiteNumber(scanner: Scanner): number {
  const value = scanner.number();
  if (!Number.isFinite(value)) throw scanner.error(`expected a finite number, not ${value}`);
  return value;
}

function parseColor(scanner: Scanner): Vec3 {
  const red = finiteNumber(scanner);
  const rgb = scanner.hasWord() ? [red, finiteNumber(scanner), finiteNumber(scanner)] : [red, red, red];
  const isBytes = rgb.every(Number.isInteger) && Math.max(...rgb) > 100;
  const [r, g, b] = rgb.map((channel) => clamp(isBytes ? channel / 255 : channel, 0, 1));
  return [r, g, b];
}

function parseStatement(scanner: Scanner, keyword: string, entry: MtlEntry): void {
  if (isOneOf(COLORS, keyword)) entry[keyword] = parseColor(scanner);
  if (isOneOf(MAPS, keyword) && scanner.hasWord()) entry[keyword] = parseMap(scanner.rest());
  if (isOneOf(SCALARS, keyword)) {
    scanner.accept('-halo');
    entry[keyword] = finiteNumber(scanner);
  }
}

const MOST_BROKEN_LINES = 100;

/** Reads a material library. A broken statement is a warning, and the others still count. */
export function parseMtl(source: Source): { entries: MtlEntry[]; warnings: string[] } {
  const scanner = new Scanner(source);
  const folder = source.name.slice(0, source.name.lastIndexOf('/') + 1);
  const isFromBlender = /^#.*\bBlender\b/.test(decodeNarrow(scanner.bytes.subarray(0, 100)));
  const entries: MtlEntry[] = [];
  const warnings: string[] = [];
  for (; warnings.length < MOST_BROKEN_LINES && scanner.seekWord(); scanner.skipLine()) {
    const word = scanner.word().toLowerCase();
    const keyword = ALIASES.get(word) ?? word;
    try {
      if (keyword === 'newmtl') entries.push({ name: scanner.rest(), folder, isFromBlender });
      else if (entries.length > 0) parseStatement(scanner, keyword, entries[entries.length - 1]);
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      warnings.push(error.message);
    }
  }
  return { entries, warnings };
}
