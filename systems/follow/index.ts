import { query } from 'bitecs';
import { type Follow, type FollowOptions, followsOf } from '../../components/follow.ts';
import { teleport } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { placeInWorld, worldPoseOf } from '../../components/world-pose.ts';
import { clamp, lerp, pow, sinDegrees } from '../../src/math/elementary.ts';
import type { Quat } from '../../src/math/quat.ts';
import * as quat from '../../src/math/quat.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { steered, swung } from './steer.ts';
import { Walls } from './walls.ts';

/** Of a shake, and of the speed that a lean and a lens answer to. */
const SETTLING_HALF_LIFE = 0.12;
/** Of the way back out, once a wall has gone by. */
const RECOVERY_HALF_LIFE = 0.2;
/** Across and up, in hertz. They share no short period, so the path does not repeat. */
const SHAKE_RATES = [11.3, 14.8];

const STILL: Vec3 = [0, 0, 0];

const shareClosed = (halfLife: number, seconds: number): number =>
  halfLife > 0 ? 1 - pow(0.5, seconds / halfLife) : 1;

/** Closes a share of the gap along each axis of a frame. */
function approach(from: Vec3, to: Vec3, frame: Quat, shares: Vec3): Vec3 {
  const gap = quat.rotate(quat.invert(frame), vec3.subtract(to, from));
  return vec3.add(from, quat.rotate(frame, vec3.multiply(gap, shares)));
}

function widenLens(world: World, id: number, { widen }: FollowOptions, speed: number): void {
  const { lens } = world.components.Camera;
  const own = lens[id];
  if (!widen || !own || (own.projection !== undefined && own.projection !== 'perspective')) return;
  const [slow, fast] = widen.speeds;
  lens[id] = { ...own, fov: lerp(...widen.fovs, clamp((speed - slow) / (fast - slow), 0, 1)) };
}

function headingOf(facing: Quat): Quat {
  const [x, , z] = quat.rotate(facing, [0, 0, -1]);
  return quat.lookAlong([x, 0, z]);
}

/** Comes in at once, since a wall must never be entered, and goes out again at leisure. */
function keepClear(state: Follow, walls: Walls, pivot: Vec3, wanted: Vec3, seconds: number): Vec3 {
  const recovered = lerp(state.reach, 1, shareClosed(RECOVERY_HALF_LIFE, seconds));
  state.reach = Math.min(recovered, walls.freeShare(pivot, wanted));
  return state.reach === 1 ? wanted : vec3.lerp(pivot, wanted, state.reach);
}

/** Moves one follower on by a tick, or into place if this is the first that it sees of its target. */
export function trail(world: World, id: number, options = followsOf(world)[id].options): void {
  const { Transform } = world.components;
  const state = followsOf(world)[id];
  const target = state.findTarget();
  if (target === undefined) return;

  const { delta, seconds } = world.time;
  const { turn, halfLife, lean, clearance } = options;
  const { offset, aim } = swung(options);
  const { position: anchor, quaternion } = worldPoseOf(Transform, target);
  const frame = turn === 'none' ? quat.IDENTITY : turn === 'full' ? quaternion : headingOf(quaternion);
  const goal = { position: vec3.add(anchor, quat.rotate(frame, offset)), up: quat.rotate(frame, [0, 1, 0]) };
  // It trails the target's moves, but answers the player's hand at once.
  const swing = quat.rotate(frame, vec3.subtract(offset, swung(state.options).offset));
  const from = state.eye
    ? { ...state.eye, position: vec3.add(state.eye.position, swing) }
    : { ...goal, velocity: STILL };
  const halfLives = typeof halfLife === 'number' ? [halfLife, halfLife, halfLife] : halfLife;
  const [across, upward, along] = halfLives.map((each) => shareClosed(each, delta));
  const settling = shareClosed(SETTLING_HALF_LIFE, delta);
  const position = approach(from.position, goal.position, frame, [across, upward, along]);
  const up = vec3.lerp(from.up, goal.up, across);
  const velocity = vec3.lerp(from.velocity, vec3.scale(vec3.subtract(position, from.position), 1 / delta), settling);

  const facing = quat.lookAlong(vec3.subtract(vec3.add(anchor, quat.rotate(frame, aim)), position), up);
  const roll = lean * vec3.dot(velocity, quat.rotate(facing, [1, 0, 0]));
  const [x, y] = SHAKE_RATES.map((rate) => state.shake * sinDegrees(360 * rate * seconds));
  let place = vec3.add(position, quat.rotate(facing, [x, y, 0]));
  let jumps = !state.eye;
  if (clearance) {
    const walls = new Walls(world, [id, target], options);
    const pivot = walls.pivot(anchor, vec3.add(anchor, quat.rotate(frame, [0, aim[1], 0])));
    place = keepClear(state, walls, pivot, place, delta);
    // The picture would glide through a wall that has just come between.
    jumps ||= walls.sightShare(worldPoseOf(Transform, id).position, place) < 1;
  }
  placeInWorld(Transform, id, {
    position: place,
    quaternion: quat.multiply(facing, quat.fromAxisAngle([0, 0, -1], roll)),
  });
  widenLens(world, id, options, vec3.length(velocity));
  if (jumps) teleport(Transform, id);
  state.options = options;
  state.eye = { position, up, velocity };
  state.shake *= 1 - settling;
}

export function follow(world: World): void {
  const follows = followsOf(world);
  for (const id of query(world, [follows])) trail(world, id, steered(world, follows[id].options));
}
