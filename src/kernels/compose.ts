// Poses to world matrices. The few entities with children go first, in order; then all others can go at once.
import { ENTITIES_PER_JOB, ENTITY_RUN, Entities, Matrix, Scratch } from './generated/layout';
import { entitiesEnd } from './jobs';
import { four, runIsUnchanged, setFour, unchanged } from './pose';
import {
  add,
  div,
  dot3,
  gather,
  madd,
  mix,
  mul,
  one,
  signBits,
  splat,
  splatInt,
  storeTransposed,
  sub,
  wordAt,
  zero,
} from './simd';
import { multiplyAffine } from './vector';

function between(now: usize, before: usize, first: i32, lag: v128): v128 {
  return mix(four(now, first), four(before, first), lag);
}

/** Writes T·R·S for four entities, at the moment that the picture shows. */
function storeLocalMatrices(out: Matrix, entities: Entities, first: i32): void {
  const pose = entities.pose;
  const previous = entities.previous;
  const lag = splat(entities.lag);

  const nowX = four(pose.turnX, first);
  const nowY = four(pose.turnY, first);
  const nowZ = four(pose.turnZ, first);
  const nowW = four(pose.turnW, first);
  const beforeX = four(previous.turnX, first);
  const beforeY = four(previous.turnY, first);
  const beforeZ = four(previous.turnZ, first);
  const beforeW = four(previous.turnW, first);
  // q and −q are the same rotation; the nearer of the two takes the short way round.
  const flip = signBits(madd(nowW, beforeW, dot3(nowX, nowY, nowZ, beforeX, beforeY, beforeZ)));
  const x = mix(nowX, v128.xor(beforeX, flip), lag);
  const y = mix(nowY, v128.xor(beforeY, flip), lag);
  const z = mix(nowZ, v128.xor(beforeZ, flip), lag);
  const w = mix(nowW, v128.xor(beforeW, flip), lag);

  // Dividing by the squared length stands in for normalising.
  const twice = div(splat(2), madd(w, w, dot3(x, y, z, x, y, z)));
  const xx = mul(mul(x, twice), x);
  const xy = mul(mul(x, twice), y);
  const xz = mul(mul(x, twice), z);
  const xw = mul(mul(x, twice), w);
  const yy = mul(mul(y, twice), y);
  const yz = mul(mul(y, twice), z);
  const yw = mul(mul(y, twice), w);
  const zz = mul(mul(z, twice), z);
  const zw = mul(mul(z, twice), w);

  storeAxis(
    out.column0.address,
    sub(one(), add(yy, zz)),
    add(xy, zw),
    sub(xz, yw),
    between(pose.scaleX, previous.scaleX, first, lag),
  );
  storeAxis(
    out.column1.address,
    sub(xy, zw),
    sub(one(), add(xx, zz)),
    add(yz, xw),
    between(pose.scaleY, previous.scaleY, first, lag),
  );
  storeAxis(
    out.column2.address,
    add(xz, yw),
    sub(yz, xw),
    sub(one(), add(xx, yy)),
    between(pose.scaleZ, previous.scaleZ, first, lag),
  );
  const positionX = between(pose.x, previous.x, first, lag);
  const positionY = between(pose.y, previous.y, first, lag);
  const positionZ = between(pose.z, previous.z, first, lag);
  storeTransposed(out.column3.address, Matrix.SIZE, positionX, positionY, positionZ, one());
}

function storeAxis(address: usize, x: v128, y: v128, z: v128, scale: v128): void {
  storeTransposed(address, Matrix.SIZE, mul(x, scale), mul(y, scale), mul(z, scale), zero());
}

/** All ones for the entities whose world matrix is out of date. */
function outdated(entities: Entities, first: i32, still: v128): v128 {
  const own = v128.not(v128.and(still, four(entities.settled, first)));
  const parents = four(entities.parent, first);
  return v128.any_true(parents) ? v128.or(own, gather(entities.moved, parents)) : own;
}

function parentOf(entities: Entities, entity: i32): i32 {
  return load<i32>(wordAt(entities.parent, entity));
}

function placeUnderParent(entities: Entities, entity: i32, local: Matrix): void {
  multiplyAffine(entities.world.plus(entity), entities.world.plus(parentOf(entities, entity)), local);
}

export function composeBranches(entities: Entities, scratch: Scratch): void {
  // Siblings often have neighbouring ids, and then share the work that is done for four at once.
  let compared = -1;
  let composed = -1;
  let upToDate = 0;
  for (let index = 0; index < entities.branchCount; index++) {
    const entity = load<i32>(wordAt(entities.branches, index));
    const first = entity & ~3;
    const lane = entity & 3;
    if (first !== compared)
      upToDate = i32x4.bitmask(v128.and(unchanged(entities, first), four(entities.settled, first)));
    compared = first;
    const moved = load<i32>(wordAt(entities.moved, parentOf(entities, entity))) | (((upToDate >> lane) & 1) - 1);
    store<i32>(wordAt(entities.moved, entity), moved);
    if (!moved) continue;
    entities.branchMoved = 1;
    if (first !== composed) storeLocalMatrices(scratch.matrices, entities, first);
    composed = first;
    placeUnderParent(entities, entity, scratch.matrices.plus(lane));
  }
}

function composeFour(entities: Entities, scratch: Scratch, first: i32, due: v128): void {
  const children = four(entities.childCount, first);
  if (first > 0 && !v128.any_true(v128.or(children, four(entities.parent, first)))) {
    storeLocalMatrices(entities.world.plus(first), entities, first);
    return;
  }
  storeLocalMatrices(scratch.matrices, entities, first);
  const leaves = i32x4.bitmask(v128.and(due, i32x4.eq(children, zero())));
  for (let lane = first > 0 ? 0 : 1; lane < 4; lane++) {
    if (leaves & (1 << lane)) placeUnderParent(entities, first + lane, scratch.matrices.plus(lane));
  }
}

function composeRun(entities: Entities, scratch: Scratch, start: i32): void {
  for (let first = start; first < start + ENTITY_RUN; first += 4) {
    const still = unchanged(entities, first);
    const due = outdated(entities, first, still);
    if (!v128.any_true(due)) continue;
    composeFour(entities, scratch, first, due);
    // Last, or a job that is cut short and run again would pass over matrices that it never wrote.
    setFour(entities.settled, first, still);
  }
}

function runIsUpToDate(entities: Entities, start: i32): bool {
  let settled = splatInt(-1);
  for (let first = start; first < start + ENTITY_RUN; first += 4)
    settled = v128.and(settled, four(entities.settled, first));
  if (!i32x4.all_true(settled)) return false;
  for (let first = start; entities.branchMoved && first < start + ENTITY_RUN; first += 4) {
    settled = v128.andnot(settled, gather(entities.moved, four(entities.parent, first)));
  }
  return i32x4.all_true(settled) && runIsUnchanged(entities, start);
}

export function composeLeaves(entities: Entities, scratch: Scratch, job: i32): void {
  for (let start = job * ENTITIES_PER_JOB; start < entitiesEnd(entities, job); start += ENTITY_RUN) {
    if (!runIsUpToDate(entities, start)) composeRun(entities, scratch, start);
  }
}
