// Builds a tree by the surface area heuristic over bins, after Wald, "On fast construction of SAH-based bounding volume
// hierarchies" (2007). A branch owns a stretch of the items and of the nodes, so threads need not agree on anything.

import { add, atLeast, atMost, div, mul, positive, splat, sub, toInt, wordAt } from '../simd';
import { dot, yzx } from '../vector';
import { findTreeCorners } from './facets';
import {
  BALANCED_DEPTH,
  BINS,
  Bin,
  Bounds,
  Branch,
  Desk,
  Facet,
  LEAF_BIT,
  LEAF_SHIFT,
  LEAF_SIZE,
  Node,
  TRIANGLE_FLOATS,
  Tree,
} from './generated/layout';
import { emptyBounds, HUGE, setBounds, setLane, widen } from './vectors';

/** A branch of at most this many items is finished by one job. */
const ONE_JOB = 4096;

/** The most nodes that so many items can need: a node has four children, unless all of them are leaves. */
function nodesFor(count: i32): i32 {
  return (count - 2) / 3;
}

function halfAreaOf(low: v128, high: v128): f32 {
  const size = positive(sub(high, low));
  return dot(size, yzx(size));
}

/** Triangles are tested four at a time. */
function costOf(low: v128, high: v128, count: i32): f32 {
  return halfAreaOf(low, high) * <f32>((count + LEAF_SIZE - 1) / LEAF_SIZE);
}

function centreOf(item: Bounds): v128 {
  return add(item.low.vector, item.high.vector);
}

function measure(branch: Branch): void {
  emptyBounds(branch.bounds);
  emptyBounds(branch.centres);
  for (let index = branch.first; index < branch.first + branch.count; index++) {
    const item = branch.tree.items.plus(index);
    widen(branch.bounds, item.low.vector, item.high.vector);
    widen(branch.centres, centreOf(item), centreOf(item));
  }
}

/** The item's bin along each axis. */
function binsOf(item: Bounds, low: v128, scale: v128): v128 {
  return toInt(f32x4.floor(mul(sub(centreOf(item), low), scale)));
}

function addToBin(bin: Bin, item: Bounds): void {
  widen(bin.bounds, item.low.vector, item.high.vector);
  bin.count++;
}

function fillBins(bins: Bin, binCount: i32, branch: Branch, scale: v128): void {
  for (let index = 0; index < 3 * binCount; index++) {
    emptyBounds(bins.plus(index).bounds);
    bins.plus(index).count = 0;
  }
  for (let index = branch.first; index < branch.first + branch.count; index++) {
    const item = branch.tree.items.plus(index);
    const places = binsOf(item, branch.centres.low.vector, scale);
    addToBin(bins.plus(i32x4.extract_lane(places, 0)), item);
    addToBin(bins.plus(binCount + i32x4.extract_lane(places, 1)), item);
    addToBin(bins.plus(2 * binCount + i32x4.extract_lane(places, 2)), item);
  }
}

function findCostsAbove(row: Bin, binCount: i32): void {
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let index = binCount - 1, count = 0; index > 0; index--) {
    const bin = row.plus(index);
    low = atMost(bin.bounds.low.vector, low);
    high = atLeast(bin.bounds.high.vector, high);
    count += bin.count;
    bin.costAbove = costOf(low, high, count);
  }
}

/** The number of the first bin above the cheapest cut, counting through all three axes; or 0 if nothing parts the items. */
function cheapestCut(bins: Bin, binCount: i32, total: i32): i32 {
  let cheapest = f32.MAX_VALUE;
  let cut = 0;
  for (let first = 0; first < 3 * binCount; first += binCount) {
    findCostsAbove(bins.plus(first), binCount);
    let low = splat(HUGE);
    let high = splat(-HUGE);
    for (let index = first + 1, count = 0; index < first + binCount; index++) {
      const below = bins.plus(index - 1);
      low = atMost(below.bounds.low.vector, low);
      high = atLeast(below.bounds.high.vector, high);
      count += below.count;
      const cost = costOf(low, high, count) + bins.plus(index).costAbove;
      if (count === 0 || count === total || cost >= cheapest) continue;
      cheapest = cost;
      cut = index;
    }
  }
  return cut;
}

function swap(tree: Tree, first: i32, second: i32): void {
  const one = tree.items.plus(first);
  const other = tree.items.plus(second);
  const low = one.low.vector;
  const high = one.high.vector;
  const member = load<usize>(wordAt(tree.members, first));
  setBounds(one, other.low.vector, other.high.vector);
  setBounds(other, low, high);
  store<usize>(wordAt(tree.members, first), load<usize>(wordAt(tree.members, second)));
  store<usize>(wordAt(tree.members, second), member);
}

/** Orders the branch's items about the cheapest cut, and returns how many lie below it. */
function partition(desk: Desk, branch: Branch): i32 {
  const binCount = min(branch.count, BINS);
  const low = branch.centres.low.vector;
  const scale = div(splat(<f32>binCount * 0.999), atLeast(sub(branch.centres.high.vector, low), splat(1e-30)));
  fillBins(desk.bins, binCount, branch, scale);
  const cut = cheapestCut(desk.bins, binCount, branch.count);
  if (!cut) return branch.count >> 1;
  const axisBit = 1 << (cut / binCount);
  const limit = i32x4.splat(cut % binCount);
  let end = branch.first;
  for (let index = branch.first; index < branch.first + branch.count; index++) {
    const isBelow = i32x4.bitmask(i32x4.lt_s(binsOf(branch.tree.items.plus(index), low, scale), limit)) & axisBit;
    swap(branch.tree, index, end);
    end += <i32>(isBelow !== 0);
  }
  return end - branch.first;
}

function setStretch(branch: Branch, parent: Branch, first: i32, count: i32): void {
  branch.tree = parent.tree;
  branch.depth = parent.depth + 1;
  branch.first = first;
  branch.count = count;
  measure(branch);
}

/** The child that is best divided further, or none. */
function widestOf(children: Branch, count: i32, isBalanced: bool): Branch {
  let widest = Branch.NONE;
  let greatest: f32 = -1;
  for (let index = 0; index < count; index++) {
    const child = children.plus(index);
    const size = isBalanced ? <f32>child.count : halfAreaOf(child.bounds.low.vector, child.bounds.high.vector);
    if (child.count <= LEAF_SIZE || size <= greatest) continue;
    widest = child;
    greatest = size;
  }
  return widest;
}

/** Makes up to four children, and leaves the others with no items. */
function divide(desk: Desk, branch: Branch, children: Branch): void {
  const isBalanced = branch.depth >= BALANCED_DEPTH;
  setStretch(children, branch, branch.first, branch.count);
  if (branch.depth === 0) setBounds(branch.tree.bounds, children.bounds.low.vector, children.bounds.high.vector);
  for (let count = 1; count < 4; count++) {
    const widest = widestOf(children, count, isBalanced);
    if (!widest.exists) {
      setStretch(children.plus(count), branch, 0, 0);
      continue;
    }
    const below = isBalanced ? widest.count >> 1 : partition(desk, widest);
    setStretch(children.plus(count), branch, widest.first + below, widest.count - below);
    setStretch(widest, branch, widest.first, below);
  }
}

function storeSpaced(address: usize, step: i32, v: v128): void {
  v128.store32_lane(address, v, 0);
  v128.store32_lane(wordAt(address, step), v, 1);
  v128.store32_lane(wordAt(address, 2 * step), v, 2);
}

function storeTriangles(desk: Desk, leaf: Branch): void {
  const count = leaf.count;
  for (let lane = 0; lane < count; lane++) {
    findTreeCorners(desk, Facet.at(load<usize>(wordAt(leaf.tree.members, leaf.first + lane))));
    const address = wordAt(leaf.tree.triangles, leaf.first * TRIANGLE_FLOATS + lane);
    const corner = desk.corners.vector;
    storeSpaced(address, count, corner);
    storeSpaced(wordAt(address, 3 * count), count, sub(desk.corners.plus(1).vector, corner));
    storeSpaced(wordAt(address, 6 * count), count, sub(desk.corners.plus(2).vector, corner));
  }
}

/** Fills the branch's node. Those of its children that need a node of their own keep their items. */
function fillNode(desk: Desk, branch: Branch, children: Branch): void {
  divide(desk, branch, children);
  const node = branch.node;
  let unused: Node = node.plus(1);
  for (let lane = 0; lane < 4; lane++) {
    const child = children.plus(lane);
    setLane(node.low, lane, child.bounds.low.vector);
    setLane(node.high, lane, child.bounds.high.vector);
    if (child.count > LEAF_SIZE) {
      child.node = unused;
      unused = unused.plus(nodesFor(child.count));
      store<usize>(wordAt(node.childrenAddress, lane), child.node.address);
    } else {
      store<i32>(wordAt(node.childrenAddress, lane), (child.first << LEAF_SHIFT) | LEAF_BIT | child.count);
      if (branch.tree.triangles) storeTriangles(desk, child);
      child.count = 0;
    }
  }
}

function finish(desk: Desk, branch: Branch, children: Branch): void {
  fillNode(desk, branch, children);
  for (let lane = 0; lane < 4; lane++)
    if (children.plus(lane).count) finish(desk, children.plus(lane), children.plus(4));
}

/** A large branch grows by one node, and leaves its children to the next round of jobs. */
export function grow(desk: Desk, job: i32): void {
  const branch = desk.still.branches.plus(job);
  if (branch.count > ONE_JOB) fillNode(desk, branch, desk.still.offshoots.plus(4 * job));
  else finish(desk, branch, desk.branches);
}
