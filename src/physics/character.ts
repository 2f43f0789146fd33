// Collide and slide. Rapier's own controller stalls on flat ground now and then, and sinks into lifts.
import { withDefaults } from '../description/check.ts';
import { cosDegrees } from '../math/elementary.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Body, STILL } from './bodies.ts';
import { type Pair, TOUCHING_DISTANCE } from './contacts.ts';
import { CHARACTER_DEFAULTS, type CharacterDescription } from './description.ts';
import { rides } from './layers.ts';
import type { Piece, Space } from './piece.ts';
import type { Meeting, Obstacle } from './probes.ts';
import { fromVector, placementOf, toVector } from './rapier.ts';
import { GAP, Sweeper } from './sweeper.ts';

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
  ceiling?: Obstacle;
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
  if (landed) return { ...level, ...landed };
  const { place, wall: ceiling } = slide(walker, level.place, [0, rise, 0]);
  return { ...level, place, ceiling };
}

/** Out of all that cannot give way, but never through anything else: what is crushed stays on its floor. */
function escapeFrom(walker: Walker, own: Piece, from: Vec3): { place: Vec3; pushes: Meeting[] } {
  const pushes: Meeting[] = [];
  let place = from;
  for (const piece of walker.sweeper.near(from, 0)) {
    if (piece.body.kind === 'dynamic' && !rides(own, piece)) continue;
    const contact = walker.sweeper.contact(place, piece, 0);
    if (!contact) continue;
    pushes.push(contact);
    place = slide(walker, place, vec3.scale(contact.normal, 2 * GAP - contact.distance), piece.body).place;
  }
  return { place, pushes };
}

const velocityAt = ({ piece: { body }, point }: Meeting): Vec3 =>
  body.kind === 'character' ? body.velocity : fromVector(body.rigid.velocityAtPoint(toVector(point)));

/** Rapier reports nothing between bodies that it does not move. */
const isUnreported = ({ body: { kind } }: Piece): boolean => kind === 'kinematic' || kind === 'character';

/** What it ran into on the way counts too, though that may have moved on since. */
function pairsOf({ sweeper }: Walker, own: Piece, place: Vec3, met: (Meeting | undefined)[], velocity: Vec3): Pair[] {
  const near = sweeper.near(place, TOUCHING_DISTANCE).filter(isUnreported);
  return [...met, ...near.map((piece) => sweeper.contact(place, piece, TOUCHING_DISTANCE))].flatMap((meeting) => {
    if (!meeting || !isUnreported(meeting.piece)) return [];
    const { piece, normal } = meeting;
    return [
      { a: own, b: piece, normal, speed: Math.abs(vec3.dot(vec3.subtract(velocity, velocityAt(meeting)), normal)) },
    ];
  });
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
  const closing = vec3.dot(vec3.subtract(body.wish, fromVector(rigid.linvel())), direction);
  const mass = (collider.mass() * rigid.mass()) / (collider.mass() + rigid.mass());
  if (closing > 0) rigid.applyImpulse(toVector(vec3.scale(direction, mass * closing)), true);
}

/** So that a bridge sags and a see-saw tips. A loose crate is left alone: it would only be squeezed out from under. */
function weighOn({ world }: Space, { collider }: Piece, { piece: { body }, point }: Obstacle): void {
  if (body.held) body.rigid.addForceAtPoint(toVector([0, collider.mass() * world.gravity.y, 0]), toVector(point), true);
}

/** Runs after the step, when the platforms are where the picture will show them. Returns what it touches that moves. */
export function moveCharacter(space: Space, piece: Piece): Pair[] {
  const { body, collider } = piece;
  const { maxSlope, stepHeight } = withDefaults(CHARACTER_DEFAULTS, body.source as CharacterDescription);
  const walker = { sweeper: new Sweeper(space, piece), flatness: cosDegrees(maxSlope) - 1e-3, stepHeight };
  const { timestep, gravity } = space.world;
  const middle = fromVector(collider.translation());
  // A plank that tips under it would sweep its middle along, but not its feet.
  const carried = carriedBy(body, body.ground?.body.held ? raised(middle, -walker.sweeper.depth) : middle);
  const { place: start, pushes } = escapeFrom(walker, piece, slide(walker, middle, carried, body.ground?.body).place);

  const isOvertaken =
    !body.ground && pushes.some((push) => push.normal[1] >= walker.flatness && velocityAt(push)[1] > body.velocity[1]);
  const rising = isOvertaken ? 0 : body.velocity[1];
  const gained = gravity.y * timestep;
  const flown = (rising + gained / 2) * timestep;
  // The lift that it has jumped from moves first, and has already pushed it part of the way.
  const rise = flown > 0 && !body.ground ? Math.max(flown - Math.max(start[1] - middle[1], 0), 1e-6) : flown;
  const pace = vec3.add(body.wish, body.drift);
  const way = vec3.scale(pace, timestep);
  const isWalking = (body.ground || isOvertaken) && rise <= 0;
  const { place, wall, ceiling, ground } = isWalking ? walk(walker, start, way) : fly(walker, start, way, rise);
  if (wall) shove(piece, wall);
  if (ground) weighOn(space, piece, ground);

  const origin = vec3.add(fromVector(body.rigid.translation()), vec3.subtract(place, middle));
  body.rigid.setNextKinematicTranslation(toVector(origin));
  body.ground = ground && {
    id: ground.piece.id,
    body: ground.piece.body,
    placement: placementOf(ground.piece.body.rigid),
  };
  // What leaves a platform keeps the platform's velocity.
  const launch = vec3.scale(carried, 1 / timestep);
  body.drift = ground || wall ? STILL : vec3.add(body.drift, [launch[0], 0, launch[2]]);
  const hitCeiling = rise > 1e-6 && place[1] - start[1] < rise / 2;
  const [x, , z] = wall ? vec3.scale(vec3.subtract(place, start), 1 / timestep) : body.wish;
  body.velocity = [x, ground || hitCeiling ? 0 : rising + gained + launch[1], z];
  return pairsOf(walker, piece, place, [...pushes, wall, ceiling, ground], vec3.add(raised(pace, rising), launch));
}
