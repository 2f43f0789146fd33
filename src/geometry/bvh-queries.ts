import type { Bounds } from '../math/bounds.ts';
import type { Vec3 } from '../math/vec3.ts';
import { BOX_MAX, BOX_SIZE, type Bvh, MAX_DEPTH } from './bvh.ts';

/** The points origin + distance · direction. Distances count lengths of `direction`, so an affine map keeps them. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
  /** The least distance that counts. [0] */
  near?: number;
  /** The greatest. [infinite] */
  far?: number;
}

/** Rounding must never make a ray miss a box that it grazes. */
const SLACK = 1e-12;

/** The working memory of one search along a ray. */
class Traversal {
  readonly nodes = new Uint32Array(MAX_DEPTH + 1);
  readonly entries = new Float64Array(MAX_DEPTH + 1);
  size = 0;
  near = 0;
  far = Infinity;
  #originX = 0;
  #originY = 0;
  #originZ = 0;
  #inverseX = 0;
  #inverseY = 0;
  #inverseZ = 0;

  aim({ origin, direction, near = 0, far = Infinity }: Ray): void {
    this.#originX = origin[0];
    this.#originY = origin[1];
    this.#originZ = origin[2];
    this.#inverseX = 1 / direction[0];
    this.#inverseY = 1 / direction[1];
    this.#inverseZ = 1 / direction[2];
    this.near = near;
    this.far = far;
  }

  /** The distance at which the ray enters a box, or infinity if it misses it. Most of a search's time is spent here. */
  entryTo(boxes: Float32Array, index: number): number {
    const x = BOX_SIZE * index;
    const y = x + 1;
    const z = x + 2;
    // Along each axis a ray enters by the greater side if it runs backwards, and leaves by the other.
    const sideX = this.#inverseX < 0 ? BOX_MAX : 0;
    const sideY = this.#inverseY < 0 ? BOX_MAX : 0;
    const sideZ = this.#inverseZ < 0 ? BOX_MAX : 0;
    const entersX = (boxes[x + sideX] - this.#originX) * this.#inverseX;
    const entersY = (boxes[y + sideY] - this.#originY) * this.#inverseY;
    const entersZ = (boxes[z + sideZ] - this.#originZ) * this.#inverseZ;
    const leavesX = (boxes[x + BOX_MAX - sideX] - this.#originX) * this.#inverseX;
    const leavesY = (boxes[y + BOX_MAX - sideY] - this.#originY) * this.#inverseY;
    const leavesZ = (boxes[z + BOX_MAX - sideZ] - this.#originZ) * this.#inverseZ;

    // A ray that lies in a side's plane gives NaN, which these comparisons pass over and Math.max would not.
    let entry = this.near;
    if (entersX > entry) entry = entersX;
    if (entersY > entry) entry = entersY;
    if (entersZ > entry) entry = entersZ;
    let exit = this.far;
    if (leavesX < exit) exit = leavesX;
    if (leavesY < exit) exit = leavesY;
    if (leavesZ < exit) exit = leavesZ;
    return entry <= exit + SLACK * Math.abs(exit) ? entry : Infinity;
  }

  push(node: number, entry: number): void {
    if (entry === Infinity) return;
    this.nodes[this.size] = node;
    this.entries[this.size++] = entry;
  }
}

/** A search may start another, as from a scene's entities into a mesh, so each borrows memory of its own. */
const idleTraversals: Traversal[] = [];

/**
 * Finds the nearest hit along a ray. `distanceTo` is asked, roughly near to far, about the items whose boxes the ray
 * meets before the nearest hit so far, `far`. It returns the distance of a hit, or infinity; so does this function.
 */
export function traceRay(bvh: Bvh, ray: Ray, distanceTo: (item: number, far: number) => number): number {
  const { boxes, nodeBoxes, firsts, counts, items } = bvh;
  if (items.length === 0) return Infinity;
  const search = idleTraversals.pop() ?? new Traversal();
  search.aim(ray);
  search.push(0, search.entryTo(nodeBoxes, 0));

  let nearest = Infinity;
  while (search.size > 0) {
    const node = search.nodes[--search.size];
    if (search.entries[search.size] > nearest + SLACK * Math.abs(nearest)) continue;
    const first = firsts[node];
    if (counts[node] === 0) {
      const toFirst = search.entryTo(nodeBoxes, first);
      const toSecond = search.entryTo(nodeBoxes, first + 1);
      const nearer = toFirst <= toSecond ? 0 : 1;
      search.push(first + 1 - nearer, Math.max(toFirst, toSecond));
      search.push(first + nearer, Math.min(toFirst, toSecond));
    }
    for (let i = first; i < first + counts[node]; i++) {
      if (search.entryTo(boxes, items[i]) === Infinity) continue;
      const distance = distanceTo(items[i], search.far);
      if (!(distance >= search.near && distance <= search.far)) continue;
      nearest = distance;
      search.far = distance;
    }
  }
  idleTraversals.push(search);
  return nearest;
}

/** The square of the gap between a box of the hierarchy and the box from `min` to `max`. */
function gapSquared(boxes: Float32Array, index: number, min: Vec3, max: Vec3): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const low = BOX_SIZE * index + axis;
    const gap = Math.max(boxes[low] - max[axis], min[axis] - boxes[low + BOX_MAX], 0);
    sum += gap * gap;
  }
  return sum;
}

/** Visits the items under `node` whose boxes come within `reach` of a box. A sphere is a point with a reach. */
function visitNear(bvh: Bvh, node: number, min: Vec3, max: Vec3, reach: number, visit: (item: number) => void): void {
  if (!(gapSquared(bvh.nodeBoxes, node, min, max) <= reach * reach)) return;
  const first = bvh.firsts[node];
  if (bvh.counts[node] === 0) {
    visitNear(bvh, first, min, max, reach, visit);
    visitNear(bvh, first + 1, min, max, reach, visit);
  }
  for (let i = first; i < first + bvh.counts[node]; i++) {
    if (gapSquared(bvh.boxes, bvh.items[i], min, max) <= reach * reach) visit(bvh.items[i]);
  }
}

/** Visits each item whose box overlaps or touches `bounds`. */
export function overlapBox(bvh: Bvh, bounds: Bounds, visit: (item: number) => void): void {
  if (bvh.items.length > 0) visitNear(bvh, 0, bounds.min, bounds.max, 0, visit);
}

/** Visits each item whose box overlaps or touches a sphere. */
export function overlapSphere(bvh: Bvh, center: Vec3, radius: number, visit: (item: number) => void): void {
  if (bvh.items.length > 0 && radius >= 0) visitNear(bvh, 0, center, center, radius, visit);
}
