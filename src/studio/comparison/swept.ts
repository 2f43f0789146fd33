// The numbers that a comparison can sweep.
import { FrustaError } from 'frusta';

const MOST_VALUES = 12;
const MOST_THREADS = 32;

/** One thread, each power of two, and all the cores. */
function threadCounts(): number[] {
  const cores = Math.min(Math.max(navigator.hardwareConcurrency, 2), MOST_THREADS);
  return [...[1, 2, 4, 8, 16].filter((count) => count < cores), cores];
}

/** What reports call each, the values that it starts with, and its limits. */
export const SWEPT = {
  entities: { title: 'added entities', values: [0, 2000, 4000, 8000], least: 0, most: 100_000 },
  triangles: { title: 'added triangles', values: [0, 100_000, 200_000, 400_000], least: 0, most: 4_000_000 },
  lights: { title: 'added lights', values: [0, 4, 8, 16], least: 0, most: 256 },
  size: { title: 'size in pixels', values: [320, 640, 960, 1280], least: 16, most: 4096 },
  threads: { title: 'threads', values: threadCounts(), least: 1, most: MOST_THREADS },
};

export type Swept = keyof typeof SWEPT;

/** A list as a user types it, in rising order. A mistake is better found now than after a minute of timing. */
export function readValues(parameter: Swept, text: string): number[] {
  const { title, least, most } = SWEPT[parameter];
  const words = text.split(/[\s,;]+/).filter(Boolean);
  const wrong = words.find((word) => !(/^\d+$/.test(word) && Number(word) >= least && Number(word) <= most));
  if (wrong)
    throw new FrustaError(`the values of ${title} must be whole numbers from ${least} to ${most}, not ${wrong}`);
  const values = [...new Set(words.map(Number))].sort((a, b) => a - b);
  if (values.length < 2 || values.length > MOST_VALUES)
    throw new FrustaError(`a sweep needs from 2 to ${MOST_VALUES} different values, not ${values.length}`);
  return values;
}
