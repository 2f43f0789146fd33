import type { CompiledGeometry } from '../assets/compiled-geometry.ts';

/** For a geometry with levels of detail: their clusters' numbers, which follow those of its own, by address. */
export const coarseNumbers: WeakMap<CompiledGeometry, Map<number, number>> = new WeakMap();
