import type { Model } from '../../description/model.ts';
import { type Origin, readAboutOrigin } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { readClaim } from '../mesh/read-claim.ts';
import { tidyMesh } from '../mesh/tidy-attributes.ts';
import type { Source } from '../source.ts';
import { Scanner } from '../text/scanner.ts';

/** Four digits, with a blank or a line ending before each. */
const SHORTEST_ROW = 8;

/** Reads a number from 1 to `count`, and gives it counted from 0. */
function readOrdinal(scanner: Scanner, what: string, count: number): number {
  const ordinal = scanner.count(`the number of a ${what}`);
  if (ordinal < 1 || ordinal > count)
    throw scanner.error(`there is no ${what} ${ordinal}: they run from 1 to ${count}`);
  return ordinal - 1;
}

/** Fills `table` from numbered lines of three values, which may come in any order. */
function readRows(
  scanner: Scanner,
  what: string,
  table: Float32Array | Uint32Array,
  readValue: (column: number) => number,
): void {
  const seen = new Uint8Array(table.length / 3);
  for (let left = seen.length; left > 0; left--) {
    scanner.seekWord();
    const row = readOrdinal(scanner, what, seen.length);
    if (seen[row]++) throw scanner.error(`${what} ${row + 1} is given twice`);
    for (let i = 0; i < 3; i++) table[3 * row + i] = readValue(i);
    if (scanner.hasWord()) throw scanner.expected('the end of the line');
  }
}

function readFrom(source: Source, origin: Origin): Model {
  const scanner = new Scanner(source, { slashComments: true });
  const vertexCount = readClaim(scanner, 'vertices', SHORTEST_ROW);
  if (vertexCount === 0) throw scanner.error('the file has no vertices');
  const positions = new Float32Array(3 * vertexCount);
  readRows(scanner, 'vertex', positions, (axis) => origin.offsetOf(scanner.number(), axis));
  const corners = new Uint32Array(3 * readClaim(scanner, 'triangles', SHORTEST_ROW));
  readRows(scanner, 'triangle', corners, () => readOrdinal(scanner, 'vertex', vertexCount));
  if (scanner.seekWord()) scanner.warn('text after the last triangle is left out');
  return { nodes: [plainNode(tidyMesh({ positions, corners }))], animations: [], warnings: scanner.warnings };
}

/** Reads the numbered triangle list: a count and lines `i x y z`, then a count and lines `i a b c`. */
export const readTriangleList = (source: Source): Promise<Model> =>
  readAboutOrigin((origin) => readFrom(source, origin));
