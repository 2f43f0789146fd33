import type { Wave } from '../../description/sound.ts';
import { sinDegrees } from '../../math/elementary.ts';
import type { Random } from '../../math/random.ts';

/** Samples a second, in all that `synthesize` makes. */
export const SAMPLE_RATE = 44_100;

/** Gives the next sample, from about −1 to 1, at the pitch of the moment. */
export type Oscillator = (hertz: number) => number;

const TABLE_SIZE = 1024;
/** A dozen harmonics keep a wave's character, without the buzz of its corners. */
const MOST_HARMONICS = 12;

/** The strength of each wave's nth harmonic. */
const HARMONICS: Record<Exclude<Wave, 'noise'>, (n: number) => number> = {
  sine: (n) => Number(n === 1),
  triangle: (n) => (0.85 * [0, 1, 0, -1][n % 4]) / (n * n),
  square: (n) => (0.7 * (n % 2)) / n,
  saw: (n) => 0.55 / n,
  bell: (n) => [0, 0.7, 0.25, 0, 0.14, 0, 0, 0.06][n] ?? 0,
};

const tables = new Map<string, Float32Array>();

/** One period, and its first sample again. */
function tableOf(wave: keyof typeof HARMONICS, harmonics: number): Float32Array {
  const key = `${wave} ${harmonics}`;
  const sampleAt = (_: number, index: number): number => {
    let sum = 0;
    for (let n = 1; n <= harmonics; n++) sum += HARMONICS[wave](n) * sinDegrees((360 * n * index) / TABLE_SIZE);
    return sum;
  };
  const table = tables.get(key) ?? new Float32Array(TABLE_SIZE + 1).map(sampleAt);
  tables.set(key, table);
  return table;
}

/** Harmonics that would pass half the sample rate at `highestHertz` are left out: they would fold back out of tune. */
export function periodic(wave: keyof typeof HARMONICS, highestHertz: number): Oscillator {
  const table = tableOf(wave, Math.min(Math.floor(SAMPLE_RATE / 2 / highestHertz), MOST_HARMONICS));
  let phase = 0;
  return (hertz) => {
    const index = Math.floor(phase);
    const sample = table[index] + (table[index + 1] - table[index]) * (phase - index);
    phase = (phase + (TABLE_SIZE * hertz) / SAMPLE_RATE) % TABLE_SIZE;
    return sample;
  };
}

/** White noise through two low-pass filters, with the loudness that they take given back. */
export function noise(random: Random): Oscillator {
  let once = 0;
  let twice = 0;
  return (hertz) => {
    const pull = hertz / (hertz + SAMPLE_RATE / (2 * Math.PI));
    once += pull * (random(-1, 1) - once);
    twice += pull * (once - twice);
    return twice * Math.sqrt((2 - pull) / pull);
  };
}
