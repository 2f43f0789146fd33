// Reading the poses of four neighbouring entities at once.
import { ENTITY_RUN, Entities, PoseColumns } from './generated/layout';
import { wordAt, zero } from './simd';

export const POSE_COLUMNS = <i32>(PoseColumns.SIZE / sizeof<usize>());

export function four(column: usize, first: i32): v128 {
  return v128.load(wordAt(column, first));
}
export function setFour(column: usize, first: i32, values: v128): void {
  v128.store(wordAt(column, first), values);
}

export function columnAt(pose: PoseColumns, index: i32): usize {
  return load<usize>(wordAt(pose.address, index));
}

function same(now: usize, before: usize, first: i32): v128 {
  return i32x4.eq(four(now, first), four(before, first));
}

function sameInThree(x: usize, y: usize, z: usize, xBefore: usize, yBefore: usize, zBefore: usize, first: i32): v128 {
  return v128.and(v128.and(same(x, xBefore, first), same(y, yBefore, first)), same(z, zBefore, first));
}

/** All ones for the entities whose pose is as it was when the tick began. Users write columns freely, so no flag can tell. */
export function unchanged(entities: Entities, first: i32): v128 {
  const pose = entities.pose;
  const previous = entities.previous;
  const position = sameInThree(pose.x, pose.y, pose.z, previous.x, previous.y, previous.z, first);
  const axis = sameInThree(pose.turnX, pose.turnY, pose.turnZ, previous.turnX, previous.turnY, previous.turnZ, first);
  const scale = sameInThree(
    pose.scaleX,
    pose.scaleY,
    pose.scaleZ,
    previous.scaleX,
    previous.scaleY,
    previous.scaleZ,
    first,
  );
  return v128.and(v128.and(position, scale), v128.and(axis, same(pose.turnW, previous.turnW, first)));
}

function differenceInSixteen(now: usize, before: usize): v128 {
  const low = v128.or(v128.xor(v128.load(now), v128.load(before)), v128.xor(v128.load(now, 16), v128.load(before, 16)));
  const high = v128.or(
    v128.xor(v128.load(now, 32), v128.load(before, 32)),
    v128.xor(v128.load(now, 48), v128.load(before, 48)),
  );
  return v128.or(low, high);
}

/** The same question for a whole run of entities, at the speed of memory: most runs of most scenes stand still. */
export function runIsUnchanged(entities: Entities, first: i32): bool {
  for (let index = 0; index < POSE_COLUMNS; index++) {
    const now = wordAt(columnAt(entities.pose, index), first);
    const before = wordAt(columnAt(entities.previous, index), first);
    let difference = zero();
    for (let entity = 0; entity < ENTITY_RUN; entity += 16) {
      difference = v128.or(difference, differenceInSixteen(wordAt(now, entity), wordAt(before, entity)));
    }
    if (v128.any_true(difference)) return false;
  }
  return true;
}
