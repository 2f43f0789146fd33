import { checkOptions } from '../../base/check-options.ts';
import { atan, toDegrees } from '../elementary.ts';
import { fromPolar } from '../polar.ts';
import type { Quat } from '../quat.ts';
import * as quat from '../quat.ts';
import type { Vec3 } from '../vec3.ts';
import * as vec3 from '../vec3.ts';
import { demand, finite, finiteVector, positive } from './checks.ts';
import type { Projection } from './types.ts';
import { PROJECTION_DEFAULTS } from './types.ts';

/** What a preset looks at. */
export interface Framing {
  /** The point in the middle of the picture. [0, 0, 0] */
  readonly target?: Vec3;
  /** From the camera to the target. [10] */
  readonly distance?: number;
  /** How much fits from the bottom of the picture to its top, at the target. [5] */
  readonly size?: number;
}

/** A camera entity, as `spawn` and scene files take it. */
export interface CameraPreset {
  transform: { position: Vec3; quaternion: Quat };
  camera: Projection;
}

/** What an axonometric preset looks at, and from which side. */
export interface AxonometricFraming extends Framing {
  /** The signs of the octant that the camera is in. [1, 1, 1] */
  readonly corner?: Vec3;
}

const FRAMING_DEFAULTS: Required<Framing> = { target: [0, 0, 0], distance: 10, size: 5 };

/** The near plane is this many times nearer than the target, and the far plane as many times farther. */
const DEPTH_RATIO = 100;

type Lens = (size: number, distance: number) => Projection;

const perspective: Lens = (size, distance) => ({
  projection: 'perspective',
  fov: 2 * toDegrees(atan(size / 2 / distance)),
});
const orthographic: Lens = (height) => ({ projection: 'orthographic', height });

function lookFrom(direction: Vec3, lens: Lens, framing: Framing): CameraPreset {
  checkOptions('camera', framing, ['target', 'distance', 'size']);
  const target = finiteVector('target', framing.target ?? FRAMING_DEFAULTS.target);
  const distance = positive('distance', framing.distance ?? FRAMING_DEFAULTS.distance);
  const size = positive('size', framing.size ?? FRAMING_DEFAULTS.size);
  return {
    transform: {
      position: vec3.addScaled(target, direction, distance),
      quaternion: quat.lookAlong(vec3.negate(direction)),
    },
    camera: { ...lens(size, distance), near: distance / DEPTH_RATIO, far: distance * DEPTH_RATIO },
  };
}

/** Perspective from +Z: only lines along Z converge. */
export const onePoint = (framing: Framing = {}): CameraPreset => lookFrom([0, 0, 1], perspective, framing);

/** Level perspective from `azimuth` (45°): lines along X and Z converge, and verticals stay parallel. */
export function twoPoint(framing: Framing & { azimuth?: number } = {}): CameraPreset {
  return threePoint({ ...framing, elevation: 0 });
}

/** Perspective from `azimuth` (45°) and `elevation` (30°): lines along all three axes converge. */
export function threePoint(framing: Framing & { azimuth?: number; elevation?: number } = {}): CameraPreset {
  const { azimuth = 45, elevation = 30, ...rest } = framing;
  return lookFrom(fromPolar(1, finite('azimuth', azimuth), finite('elevation', elevation)), perspective, rest);
}

/** Orthographic from +Z, with +X to the right. */
export const front = (framing: Framing = {}): CameraPreset => lookFrom([0, 0, 1], orthographic, framing);

/** Orthographic from +Y, with +X to the right and the front at the bottom. */
export const top = (framing: Framing = {}): CameraPreset => lookFrom([0, 1, 0], orthographic, framing);

/** Orthographic from +X, with the front on the left. */
export const side = (framing: Framing = {}): CameraPreset => lookFrom([1, 0, 0], orthographic, framing);

/** Orthographic, with lengths along X, Y and Z drawn in the proportions of `ratios` (0.9 : 1 : 0.6). */
export function trimetric(framing: AxonometricFraming & { ratios?: Vec3 } = {}): CameraPreset {
  const { ratios = [0.9, 1, 0.6], corner = [1, 1, 1], ...rest } = framing;
  demand(!finiteVector('corner', corner).includes(0), 'corner must have a sign, + or −, for each axis');
  // An axis at cosine c to the line of sight shrinks to √(1 − c²), so the squares of the three scales add up to 2.
  const scales = vec3.scale(vec3.normalize(finiteVector('ratios', ratios)), Math.SQRT2);
  demand(
    scales.every((scale) => scale > 0 && scale < 1),
    `no view has the ratios ${ratios.join(' : ')}: each must be above 0, its square under the sum of the other two`,
  );
  const cosines = scales.map((scale, axis) => Math.sign(corner[axis]) * Math.sqrt(1 - scale * scale));
  return lookFrom(vec3.at(cosines, 0), orthographic, rest);
}

/** Orthographic, with X and Y at one scale and Z at `ratio` (0.5) of it. */
export function dimetric(framing: AxonometricFraming & { ratio?: number } = {}): CameraPreset {
  const { ratio = 0.5, ...rest } = framing;
  return trimetric({ ...rest, ratios: [1, 1, ratio] });
}

/** Orthographic along a cube's diagonal, from any of its eight corners: every axis shrinks to √(2/3). */
export function isometric(framing: AxonometricFraming = {}): CameraPreset {
  return trimetric({ ...framing, ratios: [1, 1, 1] });
}

function oblique(depthScale: number, framing: Framing & { angle?: number }): CameraPreset {
  const { angle = PROJECTION_DEFAULTS.angle, ...rest } = framing;
  finite('angle', angle);
  const lens: Lens = (height, planeDistance) => ({ projection: 'oblique', height, angle, depthScale, planeDistance });
  return lookFrom([0, 0, 1], lens, rest);
}

/** The front in its true shape, and depth at full length along `angle` (45°). */
export const cavalier = (framing: Framing & { angle?: number } = {}): CameraPreset => oblique(1, framing);

/** The front in its true shape, and depth at half length along `angle` (45°). */
export const cabinet = (framing: Framing & { angle?: number } = {}): CameraPreset => oblique(0.5, framing);
