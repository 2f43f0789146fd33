import { FrustaError } from '../base/error.ts';

/** A source of numbers from `low` (0) up to but not including `high` (1). */
export type Random = (low?: number, high?: number) => number;

/** The same seed gives the same numbers on every machine: a Weyl sequence through a 32-bit mixer. */
export function seededRandom(seed: number): Random {
  // Every seed from `Math.random` would be taken for 0.
  if (!Number.isInteger(seed)) throw new FrustaError(`a seed must be a whole number, not ${seed}`);
  let state = seed | 0;
  return (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return low + (((mixed ^ (mixed >>> 15)) >>> 0) / 0x1_0000_0000) * (high - low);
  };
}
