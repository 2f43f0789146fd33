// Where a camera or a light stands, as a place around the point that it looks at.
import type { Entity, Orbit, Quat, TransformDescription, Vec3 } from 'frusta';
import { elementary, fromPolar, quat, toPolar, vec3 } from 'frusta/math';
import type { Entry } from './document.ts';

export interface Placement {
  target: Vec3;
  radius: number;
  azimuth: number;
  elevation: number;
  /** Degrees about its own +Z, away from level. [0] */
  roll?: number;
}

const LEAST_RADIUS = 1e-3;
/** For an entity that stands at the origin, and so has no distance from it. */
const USUAL_RADIUS = 5;
/** In degrees. Poses are stored as floats, which leave a level one about this far out. */
const NOISE = 1e-3;

/** A transform has no room for its target, so that is remembered here for as long as the page is open. */
const written = new WeakMap<TransformDescription, Placement>();

export const positionOf = ({ target, radius, azimuth, elevation }: Placement): Vec3 =>
  vec3.add(target, fromPolar(radius, azimuth, elevation));

export const facingOf = ({ azimuth, elevation, roll = 0 }: Placement): Quat =>
  quat.multiply(quat.fromEuler([-elevation, azimuth, 0]), quat.fromAxisAngle([0, 0, 1], roll));

export const orbitOf = ({ roll, ...orbit }: Placement): Omit<Orbit, 'rate'> => orbit;

export function placementAt(position: Vec3, target: Vec3): Placement {
  const [radius, azimuth, elevation] = toPolar(vec3.subtract(position, target));
  return { target, radius, azimuth, elevation };
}

/** Standing at `position`, and looking at what is `radius` ahead. */
export function placementFacing(position: Vec3, facing: Quat, radius: number): Placement {
  const [right, , back] = quat.toAxes(facing);
  const [, bearing, elevation] = toPolar(back);
  // Straight up or down, only its side can tell which way it is turned.
  const azimuth = Math.abs(elevation) < 90 - 100 * NOISE ? bearing : toPolar(vec3.cross(right, [0, 1, 0]))[1];
  const level = { target: vec3.addScaled(position, back, -radius), radius, azimuth, elevation };
  const [x, y] = quat.rotate(quat.invert(facingOf(level)), right);
  const roll = elementary.toDegrees(Math.atan2(y, x));
  return { ...level, roll: Math.abs(roll) < NOISE ? 0 : roll };
}

/** A camera's normal, which points from its target to itself, and its up vector. Neither need have the length 1. */
export interface Axes {
  normal: Vec3;
  up: Vec3;
}

export const facingAlong = ({ normal, up }: Axes): Quat => quat.lookAlong(vec3.negate(normal), up);

/** The axes that were typed, for as long as they describe the placement. A level one's up vector is the world's. */
export function axesOf(placement: Placement, typed?: Axes): Axes {
  const [, up, normal] = quat.toAxes(facingOf(placement));
  const holds = (axes: Axes): boolean => {
    const [, otherUp, otherNormal] = quat.toAxes(facingAlong(axes));
    return vec3.distance(up, otherUp) + vec3.distance(normal, otherNormal) < NOISE / 10;
  };
  if (typed && holds(typed)) return typed;
  return { normal, up: placement.roll || Math.abs(placement.elevation) > 90 - NOISE ? up : [0, 1, 0] };
}

export const withinLimits = (placement: Placement): Placement => ({
  ...placement,
  radius: Math.max(placement.radius, LEAST_RADIUS),
  elevation: elementary.clamp(placement.elevation, -90, 90),
});

/** An entry that names no target is taken to look as far ahead as the origin is away. */
export function placementOf({ transform }: Entry, entity: Entity): Placement {
  const { position, quaternion } = entity;
  const { target, radius, azimuth, elevation } = entity.get('orbit') ?? {};
  if (target) return { target, radius, azimuth, elevation } as Placement;
  if (transform?.lookAt) return placementAt(position, transform.lookAt);
  return (
    (transform && written.get(transform)) ??
    placementFacing(position, quaternion, vec3.length(position) || USUAL_RADIUS)
  );
}

/** The fields that put an entry there. It keeps its orbit, unless it is rolled, which no orbit can be. */
export function placing({ orbit, transform: old }: Entry, wanted: Placement): Partial<Entry> {
  const placement = withinLimits(wanted);
  if (orbit && !placement.roll) return { orbit: { ...orbit, ...orbitOf(placement) } };
  const transform = { position: positionOf(placement), quaternion: facingOf(placement), scale: old?.scale };
  written.set(transform, placement);
  return { transform, orbit: undefined };
}
