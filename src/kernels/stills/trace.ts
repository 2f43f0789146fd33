// Finds what a ray meets. It goes alone, and meets four boxes or four triangles at a time: after one bounce, rays have
// too little in common to travel in packets.

import { add, atLeast, atMost, div, dot3, minor, mul, one, signBits, splat, sub, wordAt } from '../simd';
import { allX, allY, allZ, dot } from '../vector';
import {
  Desk,
  Facet,
  LEAF_BIT,
  LEAF_SHIFT,
  Node,
  Placement,
  Ray,
  TRIANGLE_FLOATS,
  Tree,
  Triples,
  Visit,
  VOLUME_PLANES,
} from './generated/layout';
import { HUGE, laneOf, placed, turned } from './vectors';

/** Boxes and triangles are this much too large, so that rounding lets no ray slip between two. */
const BOX_SLACK: f32 = 1.000001;
const EDGE_SLACK: f32 = 1e-5;

/** Takes a hit that may be the nearest so far. Of two at one distance the earlier facet comes first, so that none is skipped. */
function consider(ray: Ray, facet: Facet, instance: Placement, distance: f32, isClockwise: i32): bool {
  const placement = instance.exists ? instance : facet.placement;
  const isBack = isClockwise ^ placement.reversed;
  if (!(placement.sights & (ray.sight << isBack))) return false;
  if (distance > ray.distance || (distance === ray.distance && facet.address >= ray.facet.address)) return false;
  if (distance === ray.near && facet.address <= ray.passed.address) return false;
  ray.facet = facet;
  ray.placement = placement;
  ray.distance = distance;
  ray.isBack = isBack;
  return true;
}

/** After Möller and Trumbore, "Fast, minimum storage ray-triangle intersection" (1997). Returns whether it took a hit. */
function meetTriangles(desk: Desk, ray: Ray, tree: Tree, leaf: u32, instance: Placement, from: v128, to: v128): bool {
  const first = <i32>(leaf >> LEAF_SHIFT);
  const count = <i32>leaf & (LEAF_BIT - 1);
  const floats = wordAt(tree.triangles, first * TRIANGLE_FLOATS);
  const offsetX = sub(allX(from), v128.load(floats));
  const offsetY = sub(allY(from), v128.load(wordAt(floats, count)));
  const offsetZ = sub(allZ(from), v128.load(wordAt(floats, 2 * count)));
  const firstX = v128.load(wordAt(floats, 3 * count));
  const firstY = v128.load(wordAt(floats, 4 * count));
  const firstZ = v128.load(wordAt(floats, 5 * count));
  const secondX = v128.load(wordAt(floats, 6 * count));
  const secondY = v128.load(wordAt(floats, 7 * count));
  const secondZ = v128.load(wordAt(floats, 8 * count));

  const acrossX = minor(allY(to), secondZ, allZ(to), secondY);
  const acrossY = minor(allZ(to), secondX, allX(to), secondZ);
  const acrossZ = minor(allX(to), secondY, allY(to), secondX);
  const determinant = dot3(firstX, firstY, firstZ, acrossX, acrossY, acrossZ);
  const inverse = div(one(), determinant);
  const u = mul(dot3(offsetX, offsetY, offsetZ, acrossX, acrossY, acrossZ), inverse);
  const upX = minor(offsetY, firstZ, offsetZ, firstY);
  const upY = minor(offsetZ, firstX, offsetX, firstZ);
  const upZ = minor(offsetX, firstY, offsetY, firstX);
  const v = mul(dot3(allX(to), allY(to), allZ(to), upX, upY, upZ), inverse);
  const distances = mul(dot3(secondX, secondY, secondZ, upX, upY, upZ), inverse);

  const inside = v128.and(f32x4.ge(atMost(u, v), splat(-EDGE_SLACK)), f32x4.le(add(u, v), splat(1 + EDGE_SLACK)));
  const within = v128.and(f32x4.ge(distances, splat(ray.near)), f32x4.le(distances, splat(ray.distance)));
  let hits = i32x4.bitmask(v128.and(inside, within)) & ((1 << count) - 1);
  if (!hits) return false;

  const found = Triples.at(desk.corners.address);
  found.x = u;
  found.y = v;
  found.z = distances;
  let isTaken = false;
  for (; hits; hits &= hits - 1) {
    const lane = ctz(hits);
    const facet = Facet.at(load<usize>(wordAt(tree.members, first + lane)));
    if (!consider(ray, facet, instance, found.zLane(lane), (i32x4.bitmask(determinant) >> lane) & 1)) continue;
    ray.u = found.xLane(lane);
    ray.v = found.yLane(lane);
    isTaken = true;
  }
  return isTaken;
}

export function hasMetOpaque(ray: Ray): bool {
  return ray.facet.exists && <bool>ray.placement.looks.plus(ray.isBack).isOpaque;
}

function meetInstances(desk: Desk, ray: Ray, tree: Tree, leaf: u32, visits: Visit, isProbe: bool): bool {
  const first = <i32>(leaf >> LEAF_SHIFT);
  for (let index = first; index < first + (<i32>leaf & (LEAF_BIT - 1)); index++) {
    const instance = Placement.at(load<usize>(wordAt(tree.members, index)));
    if (!(instance.sights & (3 * ray.sight))) continue;
    const from = placed(instance.toLocal, ray.origin.vector);
    if (walk(desk, ray, instance.tree, instance, from, turned(instance.toLocal, ray.direction.vector), visits, isProbe))
      return true;
  }
  return false;
}

function distancesTo(planes: usize, from: v128, inverse: v128): v128 {
  return mul(sub(v128.load(planes), from), inverse);
}

/** Returns whether a probe is stopped, which ends the search. */
function walk(
  desk: Desk,
  ray: Ray,
  tree: Tree,
  instance: Placement,
  from: v128,
  to: v128,
  visits: Visit,
  isProbe: bool,
): bool {
  const inverse = div(one(), v128.or(atLeast(f32x4.abs(to), splat(1e-20)), signBits(to)));
  const inverseX = allX(inverse);
  const inverseY = allY(inverse);
  const inverseZ = allZ(inverse);
  const fromX = allX(from);
  const fromY = allY(from);
  const fromZ = allZ(from);
  // The offsets in a node of the planes that the ray enters by. It leaves by the others.
  const backwards = i32x4.bitmask(f32x4.lt(inverse, splat(0)));
  const enterX = <usize>(backwards & 1) * Triples.SIZE;
  const enterY = <usize>((backwards >> 1) & 1) * Triples.SIZE;
  const enterZ = <usize>((backwards >> 2) & 1) * Triples.SIZE;
  const entries = desk.corners.address;

  let top = visits;
  let child = <u32>tree.root.address;
  while (true) {
    if (!(child & LEAF_BIT)) {
      const node = Node.at(child);
      const entry = atLeast(
        atLeast(
          distancesTo(node.low.xAddress + enterX, fromX, inverseX),
          distancesTo(node.low.yAddress + enterY, fromY, inverseY),
        ),
        atLeast(distancesTo(node.low.zAddress + enterZ, fromZ, inverseZ), splat(ray.near)),
      );
      const exit = atMost(
        atMost(
          distancesTo(node.high.xAddress - enterX, fromX, inverseX),
          distancesTo(node.high.yAddress - enterY, fromY, inverseY),
        ),
        atMost(distancesTo(node.high.zAddress - enterZ, fromZ, inverseZ), splat(ray.distance)),
      );
      let hits = i32x4.bitmask(f32x4.le(entry, mul(exit, splat(BOX_SLACK))));
      if (hits) {
        // Distances are not negative, so they compare as integers. The nearest child stays in hand.
        v128.store(entries, entry);
        child = <u32>node.childrenLane(ctz(hits));
        let nearest = load<i32>(wordAt(entries, ctz(hits)));
        for (hits &= hits - 1; hits; hits &= hits - 1) {
          const other = <u32>node.childrenLane(ctz(hits));
          const distance = load<i32>(wordAt(entries, ctz(hits)));
          const isNearer = distance < nearest;
          top.child = select(child, other, isNearer);
          top.distance = reinterpret<f32>(select(nearest, distance, isNearer));
          top = top.plus(1);
          child = select(other, child, isNearer);
          nearest = select(distance, nearest, isNearer);
        }
        continue;
      }
    } else if (!tree.triangles) {
      if (meetInstances(desk, ray, tree, child, top, isProbe)) return true;
    } else if (meetTriangles(desk, ray, tree, child, instance, from, to) && isProbe && hasMetOpaque(ray)) {
      return true;
    }
    do {
      if (top === visits) return false;
      top = top.plus(-1);
    } while (top.distance > ray.distance * BOX_SLACK);
    child = top.child;
  }
}

/** What the cutting planes leave is convex, so it is one stretch of the ray. */
function keepWithinCuts(desk: Desk, ray: Ray): void {
  const pass = desk.still.pass;
  for (let index = VOLUME_PLANES; index < pass.planeCount; index++) {
    const planes = pass.viewPlanes.plus(index >> 2);
    const normal = laneOf(Triples.at(planes.address), index & 3);
    const rate = dot(normal, ray.direction.vector);
    const height = dot(normal, ray.origin.vector) + planes.wLane(index & 3);
    if (rate > 0) ray.near = max(ray.near, -height / rate);
    else if (rate < 0) ray.distance = min(ray.distance, -height / rate);
    else if (height < 0) ray.distance = -1;
  }
}

/** Fills in the nearest thing that the ray meets, and returns whether there is one. For a probe, any that is opaque will do. */
export function trace(desk: Desk, ray: Ray, isProbe: bool): bool {
  const still = desk.still;
  desk.traced++;
  ray.facet = Facet.NONE;
  ray.distance = ray.far;
  keepWithinCuts(desk, ray);
  const from = turned(still.toTrees, ray.origin.vector);
  const to = turned(still.toTrees, ray.direction.vector);
  if (!ray.sight || !(dot(from, from) + dot(to, to) < HUGE)) return false;
  if (still.loose.root.exists && walk(desk, ray, still.loose, Placement.NONE, from, to, desk.visits, isProbe))
    return true;
  if (still.instances.root.exists) walk(desk, ray, still.instances, Placement.NONE, from, to, desk.visits, isProbe);
  return ray.facet.exists;
}
