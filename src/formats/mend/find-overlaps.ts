// Finds triangles that lie in one plane and cover some of the same ground. Planes are sorted into the cells of a grid,
// and each cell is swept along an axis.

import { memoize } from '../../base/memoize.ts';
import { groupByKey } from '../../geometry/group-by-key.ts';
import { uniformLookOf } from './bodies.ts';
import type { PlacedTriangles } from './placed-triangles.ts';

export interface Overlaps {
  /** Two triangles each. */
  pairs: number[];
  /** For each of those triangles, the area of its coat in its plane. */
  spreads: Float64Array;
  /** The diagonal of the box around all triangles. */
  size: number;
}

/** Cells to a unit of a normal, and to the model's size. */
const NORMAL_CELLS = 32;
const DISTANCE_CELLS = 256;
/** Where the grid begins, in cells. What the first grid cuts in two, the second may have in one cell. */
const GRID_SHIFTS = [0.27, 0.77];
/** How far apart two planes may be and count as one: as a share of the model, and of the smaller triangle. */
const THICKNESS = 2e-5;
const THICKNESS_OF_TRIANGLE = 1e-3;
/** Triangles that overlap by less than this share of the smaller are only neighbours. */
const SLIVER = 5e-3;
/** Fans of long triangles would take quadratic time, so a cell gets so many steps, and so many more for each member. */
const STEPS = 20_000;
const STEPS_A_TRIANGLE = 100;

/** How far one point lies beyond another along (x, y, z). */
const reach = (points: Float64Array, from: number, to: number, x: number, y: number, z: number): number =>
  x * (points[to] - points[from]) + y * (points[to + 1] - points[from + 1]) + z * (points[to + 2] - points[from + 2]);

class OverlapFinder implements Overlaps {
  readonly pairs: number[] = [];
  readonly spreads: Float64Array;
  readonly size: number;
  readonly #triangles: PlacedTriangles;
  /** The least x, y and z of each triangle, and the greatest. */
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  readonly #center: number[];
  readonly #looks: (string | undefined)[];

  constructor(triangles: PlacedTriangles) {
    const { count, points, coats } = triangles;
    const [lows, highs] = [new Float64Array(3 * count), new Float64Array(3 * count)];
    const [min, max] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)];
    for (let triangle = 0; triangle < count; triangle++) {
      for (let axis = 0, at = 9 * triangle; axis < 3; axis++, at++) {
        const a = points[at];
        const b = points[at + 3];
        const c = points[at + 6];
        const low = Math.min(a, b, c);
        const high = Math.max(a, b, c);
        lows[3 * triangle + axis] = low;
        highs[3 * triangle + axis] = high;
        if (low < min[axis]) min[axis] = low;
        if (high > max[axis]) max[axis] = high;
      }
    }
    this.#triangles = triangles;
    this.#lows = lows;
    this.#highs = highs;
    this.#center = Array.from(min, (low, axis) => (low + max[axis]) / 2);
    const lookOf = memoize(uniformLookOf);
    this.#looks = coats.map(({ material, varies }) => (varies ? undefined : lookOf(material)));
    this.size = Math.sqrt(max.reduce((sum, high, axis) => sum + (high - min[axis]) * (high - min[axis]), 0));
    this.spreads = new Float64Array(count);
  }

  search(shift: number): void {
    const { count } = this.#triangles;
    const bits = 33 - Math.clz32(count);
    const cells = new Uint32Array(count);
    for (let triangle = 0; triangle < count; triangle++)
      cells[triangle] = this.#hashPlane(triangle, shift) >>> (32 - bits);
    const { starts, members } = groupByKey(cells, 2 ** bits);
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      if (starts[cell + 1] - starts[cell] < 2) continue;
      const found = this.pairs.length;
      this.#sweep(members, starts[cell], starts[cell + 1]);
      if (this.pairs.length > found) this.#measureCoats(members.subarray(starts[cell], starts[cell + 1]));
    }
  }

  /** The same for a plane's two sides. */
  #hashPlane(triangle: number, shift: number): number {
    const { points, normals } = this.#triangles;
    const at = 3 * triangle;
    // No face that people draw is at right angles to this direction.
    const side = 0.61 * normals[at] + 0.37 * normals[at + 1] + 0.701 * normals[at + 2] < 0 ? -1 : 1;
    let hash = 0;
    let distance = 0;
    for (let axis = 0; axis < 3; axis++) {
      distance += side * normals[at + axis] * (points[3 * at + axis] - this.#center[axis]);
      hash = Math.imul(hash + Math.floor(side * normals[at + axis] * NORMAL_CELLS + shift), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return Math.imul(hash + Math.floor((distance / this.size) * DISTANCE_CELLS + shift), 0x9e3779b1);
  }

  #sweep(members: Uint32Array, start: number, end: number): void {
    const { normals } = this.#triangles;
    const [lows, highs] = [this.#lows, this.#highs];
    const slant = (axis: number): number => Math.abs(normals[3 * members[start] + axis]);
    const along = slant(0) < 0.8 ? 0 : 1;
    const across = along === 0 && slant(2) > slant(1) ? 1 : 2;
    if (end - start > 2)
      members.subarray(start, end).sort((a, b) => lows[3 * a + along] - lows[3 * b + along] || a - b);
    else if (lows[3 * members[start] + along] > lows[3 * members[start + 1] + along])
      members.subarray(start, end).reverse();

    let steps = STEPS + STEPS_A_TRIANGLE * (end - start);
    for (let i = start; i < end && steps > 0; i++) {
      const a = members[i];
      for (let j = i + 1; j < end && lows[3 * members[j] + along] <= highs[3 * a + along]; j++, steps--) {
        const b = members[j];
        if (lows[3 * b + across] > highs[3 * a + across] || lows[3 * a + across] > highs[3 * b + across]) continue;
        if (!this.#canDiffer(a, b)) continue;
        steps -= 4;
        if (this.#overlap(a, b)) this.pairs.push(a, b);
      }
    }
  }

  /** Whether anyone could tell which of the two is drawn. */
  #canDiffer(a: number, b: number): boolean {
    const { normals, coats, coatIndices } = this.#triangles;
    const first = coats[coatIndices[a]].material;
    const second = coats[coatIndices[b]].material;
    const look = this.#looks[coatIndices[a]];
    if (look !== undefined && look === this.#looks[coatIndices[b]]) return false;
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++) cosine += normals[3 * a + axis] * normals[3 * b + axis];
    return cosine > 0 || first.cull === 'none' || second.cull === 'none';
  }

  #overlap(a: number, b: number): boolean {
    const { points, normals, areas } = this.#triangles;
    const large = areas[a] > areas[b] ? a : b;
    const small = a + b - large;
    const width = Math.sqrt(areas[small]);
    const thickness = Math.min(THICKNESS * this.size, THICKNESS_OF_TRIANGLE * width);
    for (let at = 9 * small; at < 9 * small + 9; at += 3) {
      let height = 0;
      for (let axis = 0; axis < 3; axis++)
        height += normals[3 * large + axis] * (points[at + axis] - points[9 * large + axis]);
      if (Math.abs(height) > thickness) return false;
    }
    return !this.#separates(large, small, SLIVER * width) && !this.#separates(small, large, SLIVER * width);
  }

  /** Whether `other` reaches no farther than `margin` past one of the sides of `own`. */
  #separates(own: number, other: number, margin: number): boolean {
    const { points, normals } = this.#triangles;
    for (let corner = 0; corner < 3; corner++) {
      const from = 9 * own + 3 * corner;
      const to = 9 * own + 3 * ((corner + 1) % 3);
      const opposite = 9 * own + 3 * ((corner + 2) % 3);
      const dx = points[to] - points[from];
      const dy = points[to + 1] - points[from + 1];
      const dz = points[to + 2] - points[from + 2];
      // In the plane, at right angles to the side and as long as it.
      const x = normals[3 * own + 1] * dz - normals[3 * own + 2] * dy;
      const y = normals[3 * own + 2] * dx - normals[3 * own] * dz;
      const z = normals[3 * own] * dy - normals[3 * own + 1] * dx;
      const inward = Math.sign(reach(points, from, opposite, x, y, z));
      let farthest = -Infinity;
      for (let at = 9 * other; at < 9 * other + 9; at += 3)
        farthest = Math.max(farthest, inward * reach(points, from, at, x, y, z));
      if (farthest <= margin * Math.sqrt(dx * dx + dy * dy + dz * dz)) return true;
    }
    return false;
  }

  #measureCoats(cell: Uint32Array): void {
    const { areas, coatIndices } = this.#triangles;
    const sums = new Map<number, number>();
    for (const triangle of cell)
      sums.set(coatIndices[triangle], (sums.get(coatIndices[triangle]) ?? 0) + areas[triangle]);
    for (const triangle of cell) this.spreads[triangle] = sums.get(coatIndices[triangle]) ?? 0;
  }
}

export function findOverlaps(triangles: PlacedTriangles): Overlaps {
  const finder = new OverlapFinder(triangles);
  finder.search(GRID_SHIFTS[0]);
  if (finder.pairs.length > 0) finder.search(GRID_SHIFTS[1]);
  return finder;
}
