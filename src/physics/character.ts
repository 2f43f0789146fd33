// Collide and slide. Rapier's own controller stalls on flat ground now and then, and sinks into lifts.
import { withDefaults } from '../description/check.ts';
import { cosDegrees } from '../math/elementary.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import { CHARACTER_DEFAULTS, type CharacterDescription } from './description.ts';
import type { Piece, Space } from './piece.ts';
import { fromVector, placementOf, toVector } from './rapier.ts';
import { GAP, type Obstacle, Sweeper } from './sweeper.ts';

const MOST_SLIDES = 4;

interface Walker {
  readonly sweeper: Sweeper;
  /** The least Y of a normal that is ground. */
  readonly flatness: number;
  readonly stepHeight: number;
}

interface Outcome {
  place: Vec3;
  wall?: Obstacle;
  ground?: Obstacle;
}

const raised = ([x, y, z]: Vec3, height: number): Vec3 => [x, y + height, z];

/** Goes up ground at full pace, and along all else. A level way is not turned upwards by what is too steep. */
function slide({ sweeper, flatness }: Walker, from: Vec3, way: Vec3, ignored?: Body): Outcome {
  const outcome: Outcome = { place: from };
  let left = way;
  for (let slides = 0; slides < MOST_SLIDES && vec3.length(left) > 1e-6; slides++) {
    const obstacle = sweeper.sweep(outcome.place, left, ignored);
    outcome.place = vec3.addScaled(outcome.place, left, obstacle?.share ?? 1);
    if (!obstacle) break;
    left = vec3.scale(left, 1 - obstacle.share);
    const [x, y, z] = obstacle.normal;
    if (y >= flatness) {
      outcome.place = raised(outcome.place, GAP);
      left = [left[0], -(x * left[0] + z * left[2]) / y, left[2]];
      continue;
    }
    const normal = way[1] === 0 ? vec3.normalize([x, 0, z]) : obstacle.normal;
    outcome.wall ??= obstacle;
    outcome.place = vec3.addScaled(outcome.place, normal, GAP / 5);
    left = vec3.addScaled(left, normal, -Math.min(vec3.dot(left, normal), 0));
  }
  return outcome;
}

/** Sets it down on ground within `reach`. An edge is ground if it has a flat top, a step at most above `level`. */
function land({ sweeper, flatness, stepHeight }: Walker, from: Vec3, reach: number, level = from): Outcome | undefined {
  const ground = sweeper.sweep(from, [0, -reach, 0]);
  if (!ground) return undefined;
  const isStep = (): boolean =>
    ground.point[1] - (level[1] - sweeper.depth) <= stepHeight && (sweeper.normalOnTop(ground)?.[1] ?? 0) >= flatness;
  if (ground.normal[1] < flatness && !isStep()) return undefined;
  return { place: raised(from, GAP - reach * ground.share), ground };
}

/** Up, along and down again. */
function stepOver(walker: Walker, from: Vec3, way: Vec3): Outcome | undefined {
  const lift = walker.stepHeight * (walker.sweeper.sweep(from, [0, walker.stepHeight, 0])?.share ?? 1);
  const { place } = slide(walker, raised(from, lift), way);
  const landed = land(walker, place, lift + 2 * GAP, from);
  return landed?.ground && landed.ground.piece.body.kind !== 'dynamic' ? landed : undefined;
}

function walk(walker: Walker, from: Vec3, way: Vec3): Outcome {
  const level = slide(walker, from, way);
  const progress = ({ place }: Outcome): number => vec3.dot(vec3.subtract(place, from), way);
  const stepped = level.wall && walker.stepHeight > 0 ? stepOver(walker, from, way) : undefined;
  if (stepped && progress(stepped) > progress(level) + 1e-6) return stepped;
  return { ...level, ...land(walker, level.place, walker.stepHeight + vec3.length(way) + 2 * GAP) };
}

function fly(walker: Walker, from: Vec3, way: Vec3, rise: number): Outcome {
  const level = slide(walker, from, way);
  const landed = rise <= 0 ? land(walker, level.place, GAP - rise) : undefined;
  return { ...level, ...(landed ?? { place: slide(walker, level.place, [0, rise, 0]).place }) };
}

/** How far the ground has taken a point on it since the character last stood there. */
function carriedBy({ ground }: Body, point: Vec3): Vec3 {
  if (!ground || ground.body.kind === 'fixed') return [0, 0, 0];
  const [before, now] = [ground.placement, placementOf(ground.body.rigid)];
  const local = quat.rotate(quat.invert(before.quaternion), vec3.subtract(point, before.position));
  return vec3.subtract(vec3.add(now.position, quat.rotate(now.quaternion, local)), point);
}

/** As in a blow with no bounce, but level: it is to move a crate, not to press it into the floor. */
function shove({ body, collider }: Piece, { piece, normal: [x, , z] }: Obstacle): void {
  const { kind, rigid } = piece.body;
  if (kind !== 'dynamic') return;
  const direction = vec3.normalize([-x, 0, -z]);
  const closing = vec3.dot(vec3.subtract(body.velocity, fromVector(rigid.linvel())), direction);
  const mass = (collider.mass() * rigid.mass()) / (collider.mass() + rigid.mass());
  if (closing > 0) rigid.applyImpulse(toVector(vec3.scale(direction, mass * closing)), true);
}

/** Runs after the step, when the platforms are where the picture will show them. */
export function moveCharacter(space: Space, piece: Piece): void {
  const { body, collider } = piece;
  const { maxSlope, stepHeight } = withDefaults(CHARACTER_DEFAULTS, body.source as CharacterDescription);
  const walker = { sweeper: new Sweeper(space, piece), flatness: cosDegrees(maxSlope) - 1e-3, stepHeight };
  const { timestep, gravity } = space.world;
  const [x, rising, z] = body.velocity;
  const gained = gravity.y * timestep;
  const rise = (rising + gained / 2) * timestep;
  const way: Vec3 = [x * timestep, 0, z * timestep];

  const middle = fromVector(collider.translation());
  const start = walker.sweeper.escape(slide(walker, middle, carriedBy(body, middle), body.ground?.body).place);
  const { place, wall, ground } = body.ground && rise <= 0 ? walk(walker, start, way) : fly(walker, start, way, rise);
  if (wall) shove(piece, wall);

  const origin = vec3.add(fromVector(body.rigid.translation()), vec3.subtract(place, middle));
  body.rigid.setNextKinematicTranslation(toVector(origin));
  body.ground = ground && {
    id: ground.piece.id,
    body: ground.piece.body,
    placement: placementOf(ground.piece.body.rigid),
  };
  const hitCeiling = rise > 0 && place[1] - start[1] < rise / 2;
  body.velocity = [x, ground || hitCeiling ? 0 : rising + gained, z];
}
