import { FrustaError } from '../base/error.ts';
import type { Bvh } from '../geometry/bvh.ts';
import { overlapBox } from '../geometry/bvh-queries.ts';
import { boxOf } from './figure.ts';

const MAX_ELEMENTS = 1_000_000;
const MAX_COMPARISONS = 100_000_000;
const SAMPLES = 64;

export function checkElementCount(count: number): void {
  if (count <= MAX_ELEMENTS) return;
  throw new FrustaError(
    `a drawing can hold ${MAX_ELEMENTS} triangles and lines, and this scene has ${count}: hide or simplify some meshes`,
  );
}

/** Tries a search on a few of `count` items, and refuses if doing it for all would find too many pairs to compare. */
export function checkWork(count: number, search: (item: number, found: () => void) => void): void {
  const stride = Math.ceil(count / SAMPLES);
  let pairs = 0;
  const found = (): void => {
    pairs += stride;
  };
  for (let item = stride >> 1; item < count; item += stride) search(item, found);
  if (pairs <= MAX_COMPARISONS) return;
  throw new FrustaError(
    `too much overlaps in this scene for a drawing: it would take about ${Math.round(pairs / 1e6)} million comparisons, and the limit is ${MAX_COMPARISONS / 1e6} million`,
  );
}

/** The same for comparing each item of a hierarchy with all that its box touches. */
export function checkOverlaps(bvh: Bvh): void {
  checkWork(bvh.items.length, (item, found) => overlapBox(bvh, boxOf(bvh, bvh.items[item]), found));
}
