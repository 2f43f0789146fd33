import { FrustaError } from './error.ts';

/** The most that a file may hold or claim. Each lies well above real use, and below what would exhaust memory. */
export const LIMITS = {
  bytes: 2_000_000_000,
  vertices: 100_000_000,
  triangles: 50_000_000,
  nodes: 1_000_000,
  'levels of nesting': 1000,
  'pixels a side': 16_384,
  'high-range pixels': 16_384 * 8192,
} as const;

/** Call before allocating for `count` of something. `place` names the file, and the place in it. */
export function checkLimit(place: string, count: number, what: keyof typeof LIMITS): void {
  if (count <= LIMITS[what]) return;
  const spell = (value: number): string => value.toLocaleString('en-US');
  throw new FrustaError(`${place}: ${spell(count)} ${what} is over the limit of ${spell(LIMITS[what])}`);
}
