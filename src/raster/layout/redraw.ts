// What it takes to draw a shadow map again only where it has changed.
import { pointer, record } from './record.ts';
import { Matrix, Vector } from './vectors.ts';

/**
 * A tile's signature is the sum of a 64-bit hash of each caster that may touch it, so it changes when any of them
 * comes, goes, moves or is altered. A grid has one row and one column more than there are tiles.
 */
export const Redraw = record('Redraw', {
  /** From world space to clip space, and the length of each of its rows. */
  toClip: Matrix,
  spread: Vector,
  entities: pointer('Entities'),
  pass: pointer('Pass'),
  /** Changes with the map's view, its projection and the cutting planes. */
  lensStamp: 'i32',
  size: 'i32',
  tilesAcross: 'i32',

  /** For each of `signerCount` jobs, a grid of u64 whose running sums are its casters' share of the signatures. */
  shares: 'address',
  signerCount: 'i32',
  /** A grid of u64: the signatures of what the map holds. */
  signatures: 'address',
  /** The numbers of the tiles that are out of date. */
  staleTiles: 'address',
  staleCount: 'i32',
  /** A grid of i32: how many of them lie above and to the left of each corner. */
  staleBefore: 'address',
});
