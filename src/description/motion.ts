// Where an entity is, and the built-in ways for it to move.
import * as v from 'valibot';
import type { Quat } from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import { between, finite, notNegative, oneOr, point, positive, quadOf, tripleOf } from './values.ts';

/** The matrix is T·R·S, under the parent's. R is given by at most one of `rotation`, `quaternion` and `lookAt`. */
export interface TransformDescription {
  position?: Vec3;
  /** Degrees about X, then Y, then Z. */
  rotation?: Vec3;
  quaternion?: Quat;
  /** A point in the parent's space for −Z to point at. */
  lookAt?: Vec3;
  scale?: Vec3 | number;
}

/** NaN is let through, and `null`, which is how JSON writes it: such an entity is not drawn. */
const anyNumber = v.nullable(v.number());
const notANumber = v.nan();
const coordinate = v.lazy((input) => (Number.isNaN(input) ? notANumber : anyNumber)) as v.GenericSchema<number>;

export const transformSchema: v.GenericSchema<TransformDescription> = v.pipe(
  v.partial(
    v.strictObject({
      position: tripleOf(coordinate),
      rotation: tripleOf(coordinate),
      quaternion: quadOf(coordinate),
      lookAt: point,
      scale: oneOr(coordinate, tripleOf),
    }),
  ),
  v.check(
    ({ rotation, quaternion, lookAt }) => [rotation, quaternion, lookAt].filter(Boolean).length <= 1,
    'expected at most one of "rotation", "quaternion" and "lookAt"',
  ),
);

/** How fast the controls fly an entity. */
export interface FreeFlight {
  /** Units a second. */
  speed: number;
  /** Degrees a second. */
  turnSpeed: number;
  /** Degrees for each pixel that the mouse moves. */
  lookSpeed: number;
}

export const FREE_FLIGHT_DEFAULTS: Readonly<FreeFlight> = { speed: 5, turnSpeed: 75, lookSpeed: 0.15 };

export const freeFlightSchema: v.GenericSchema<Partial<FreeFlight>> = v.partial(
  v.strictObject({ speed: notNegative, turnSpeed: notNegative, lookSpeed: finite }),
);

/** Holds an entity at (R cos β sin α, R sin β, R cos β cos α) from a target, looking at it. */
export interface Orbit {
  target: Vec3;
  radius: number;
  /** α, from +Z towards +X. */
  azimuth: number;
  /** β, up from the horizontal. */
  elevation: number;
  /** Degrees a second added to `azimuth`. */
  rate: number;
  /** Whether the mouse and the flight keys move it. [true for a camera] */
  controls?: boolean;
}

export const ORBIT_DEFAULTS: Readonly<Orbit> = { target: [0, 0, 0], radius: 5, azimuth: 0, elevation: 20, rate: 0 };

export const orbitSchema: v.GenericSchema<Partial<Orbit>> = v.partial(
  v.strictObject({
    target: point,
    radius: positive,
    azimuth: finite,
    elevation: between(-90, 90),
    rate: finite,
    controls: v.boolean(),
  }),
);
