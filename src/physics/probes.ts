// What a ray or a shape meets. Rapier's tree answers for most pieces, and those that are astray are asked one by one.
import type { Collider, Shape } from '@dimforge/rapier3d-deterministic-compat';
import type { Placement } from '../../components/world-pose.ts';
import type { Quat } from '../math/quat.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Piece, Space } from './piece.ts';
import { fromVector, placementOf, toRotation, toVector } from './rapier.ts';

/** A shape somewhere, and which pieces count for it. */
export interface Probe {
  readonly shape: Shape;
  readonly quaternion: Quat;
  /** How far it reaches from its middle. */
  readonly radius: number;
  counts(piece: Piece): boolean;
}

export interface Meeting {
  readonly piece: Piece;
  readonly point: Vec3;
  /** Out of the piece. */
  readonly normal: Vec3;
}

export interface Obstacle extends Meeting {
  /** How many times the way is free. */
  readonly share: number;
}

/** Leads from where a piece is to where Rapier has it, and back. */
interface Detour {
  readonly turn: Quat;
  there(point: Vec3): Vec3;
  back(point: Vec3): Vec3;
}

const DIRECT: Detour = { turn: quat.IDENTITY, there: (point) => point, back: (point) => point };
const UNFILTERED = [undefined, undefined, undefined, undefined] as const;

function detourTo({ astray }: Space, piece: Piece): Detour {
  const actual = astray.get(piece);
  if (!actual) return DIRECT;
  const stale = placementOf(piece.collider);
  const turn = quat.multiply(stale.quaternion, quat.invert(actual.quaternion));
  const carry = (from: Placement, by: Quat, to: Placement) => (point: Vec3) =>
    vec3.add(to.position, quat.rotate(by, vec3.subtract(point, from.position)));
  return { turn, there: carry(actual, turn, stale), back: carry(stale, quat.invert(turn), actual) };
}

const turnedBack = ({ turn }: Detour, vector: Vec3): Vec3 => quat.rotate(quat.invert(turn), vector);

function astrayWithin({ astray }: Space, from: Vec3, reach: number): Piece[] {
  const pieces: Piece[] = [];
  for (const [piece, { position }] of astray)
    if (vec3.distance(position, from) <= reach + piece.radius) pieces.push(piece);
  return pieces;
}

const settled =
  (space: Space, counts: Probe['counts']) =>
  ({ handle }: Collider): boolean => {
    const piece = space.pieceOf(handle);
    return piece !== undefined && !space.astray.has(piece) && counts(piece);
  };

/** The first thing that a ray meets within `most` times its way. One that starts in a solid shape meets it at once. */
export function traceRay(
  space: Space,
  from: Vec3,
  way: Vec3,
  most: number,
  counts: Probe['counts'],
): Obstacle | undefined {
  const { Ray } = space.rapier;
  const obstacle = (piece: Piece, share: number, normal: Vec3): Obstacle => {
    return { piece, share, point: vec3.addScaled(from, way, share), normal };
  };
  const ray = new Ray(toVector(from), toVector(way));
  const hit = space.world.castRayAndGetNormal(ray, most, true, ...UNFILTERED, settled(space, counts));
  const found = hit && space.pieceOf(hit.collider.handle);
  let first = hit && found ? obstacle(found, hit.timeOfImpact, fromVector(hit.normal)) : undefined;
  for (const piece of astrayWithin(space, from, (first?.share ?? most) * vec3.length(way)).filter(counts)) {
    const detour = detourTo(space, piece);
    const moved = new Ray(toVector(detour.there(from)), toVector(quat.rotate(detour.turn, way)));
    const own = piece.collider.castRayAndGetNormal(moved, first?.share ?? most, true);
    if (own) first = obstacle(piece, own.timeOfImpact, turnedBack(detour, fromVector(own.normal)));
  }
  return first;
}

/** The same for a shape, which stops `gap` short. What it overlaps at the start counts only if it is going deeper. */
export function traceShape(
  space: Space,
  { shape, quaternion, radius, counts }: Probe,
  from: Vec3,
  way: Vec3,
  most: number,
  gap: number,
): Obstacle | undefined {
  const start = [toVector(from), toRotation(quaternion), toVector(way)] as const;
  const hit = space.world.castShape(...start, shape, gap, most, false, ...UNFILTERED, settled(space, counts));
  const found = hit && space.pieceOf(hit.collider.handle);
  let first: Obstacle | undefined =
    hit && found
      ? { piece: found, share: hit.time_of_impact, point: fromVector(hit.witness1), normal: fromVector(hit.normal1) }
      : undefined;
  const reach = (first?.share ?? most) * vec3.length(way) + radius + gap;
  for (const piece of astrayWithin(space, from, reach).filter(counts)) {
    const { turn, there, back } = detourTo(space, piece);
    const moved = [
      toVector(there(from)),
      toRotation(quat.multiply(turn, quaternion)),
      toVector(quat.rotate(turn, way)),
    ] as const;
    const own = piece.collider.castShape(toVector([0, 0, 0]), shape, ...moved, gap, first?.share ?? most, false);
    if (!own) continue;
    // Here, unlike above, Rapier answers in the collider's own space.
    const stale = placementOf(piece.collider);
    const [witness, normal] = [own.witness1, own.normal1].map((each) =>
      quat.rotate(stale.quaternion, fromVector(each)),
    );
    const point = back(vec3.add(stale.position, witness));
    first = { piece, share: own.time_of_impact, point, normal: quat.rotate(quat.invert(turn), normal) };
  }
  return first;
}

/** The pieces that may lie within `margin` of the probe. */
export function piecesNear(space: Space, { radius, counts }: Probe, at: Vec3, margin: number): Piece[] {
  const reach = radius + margin;
  const pieces: Piece[] = [];
  space.world.collidersWithAabbIntersectingAabb(toVector(at), toVector([reach, reach, reach]), ({ handle }) => {
    const piece = space.pieceOf(handle);
    if (piece && !space.astray.has(piece)) pieces.push(piece);
    return true;
  });
  return [...pieces, ...astrayWithin(space, at, reach)].filter(counts);
}

/** Where a piece is nearest to the probe, if that is within `margin`. The distance is negative if they overlap. */
export function contactWith(
  space: Space,
  { shape, quaternion }: Probe,
  at: Vec3,
  piece: Piece,
  margin: number,
): (Meeting & { distance: number }) | undefined {
  const detour = detourTo(space, piece);
  const rotation = toRotation(quat.multiply(detour.turn, quaternion));
  const contact = piece.collider.contactShape(shape, toVector(detour.there(at)), rotation, margin);
  if (!contact) return undefined;
  const [point, normal] = [detour.back(fromVector(contact.point1)), turnedBack(detour, fromVector(contact.normal1))];
  return { piece, point, normal, distance: contact.distance };
}
