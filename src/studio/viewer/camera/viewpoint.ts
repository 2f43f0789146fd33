// Where the user is and how they look, in the same terms for every mode: as numbers to glide between, and as text.
import type { Quat, Vec3 } from 'frusta';
import { elementary, quat, vec3 } from 'frusta/math';
import type { CameraMode } from './camera-mode.ts';

export interface Viewpoint {
  mode: CameraMode;
  position: Vec3;
  quaternion: Quat;
  /** The length that sets the scale: an orbit's radius, some seconds of flight, or a walker's height. */
  reach: number;
  /** The magnification, against the scene's own lens. */
  zoom: number;
}

const MODES: readonly CameraMode[] = ['fly', 'walk', 'orbit'];
/** No number in an address is larger, nor a length or a zoom smaller than its inverse. */
const LARGEST = 1e12;

export const forwardOf = ({ quaternion }: Pick<Viewpoint, 'quaternion'>): Vec3 => quat.rotate(quaternion, [0, 0, -1]);

/** What an orbit turns about. */
export const targetOf = (view: Viewpoint): Vec3 => vec3.addScaled(view.position, forwardOf(view), view.reach);

/** Looks the same way at `target`, from `reach` away. */
export const aimedAt = (view: Viewpoint, target: Vec3, reach: number): Viewpoint => ({
  ...view,
  position: vec3.addScaled(target, forwardOf(view), -reach),
  reach,
});

/** The angles of an orbit that faces the same way. Looking straight down, the top of the picture gives the azimuth. */
export function anglesOf({ quaternion }: Pick<Viewpoint, 'quaternion'>): { azimuth: number; elevation: number } {
  const { atan2, toDegrees } = elementary;
  const [, up, back] = quat.toAxes(quaternion);
  const flat = vec3.length([back[0], 0, back[2]]);
  const [x, , z] = flat > 1e-4 ? back : vec3.scale(up, -back[1]);
  return { azimuth: toDegrees(atan2(x, z)), elevation: toDegrees(atan2(back[1], flat)) };
}

/** Faces the same way with a level horizon, and no more steeply than `steepest` degrees. */
export function leveled(view: Pick<Viewpoint, 'quaternion'>, steepest = 90): Quat {
  const { azimuth, elevation } = anglesOf(view);
  return quat.fromEuler([-elementary.clamp(elevation, -steepest, steepest), azimuth, 0]);
}

/** An orbit goes round its target, where a straight line might lead through it. */
export function between(from: Viewpoint, to: Viewpoint, share: number): Viewpoint {
  const view = {
    mode: to.mode,
    position: vec3.lerp(from.position, to.position, share),
    quaternion: quat.slerp(from.quaternion, to.quaternion, share),
    reach: elementary.lerp(from.reach, to.reach, share),
    zoom: elementary.lerp(from.zoom, to.zoom, share),
  };
  return to.mode === 'orbit' ? aimedAt(view, vec3.lerp(targetOf(from), targetOf(to), share), view.reach) : view;
}

/** The mode, the position, the angles of the rotation, the reach and the zoom, with commas between. */
export function writeViewpoint({ mode, position, quaternion, reach, zoom }: Viewpoint): string {
  const decimals = elementary.clamp(4 - Math.floor(Math.log10(reach)), 0, 20);
  const numbers = [
    ...position.map((value) => value.toFixed(decimals)),
    ...quat.toEuler(quaternion).map((angle) => angle.toFixed(3)),
    reach.toPrecision(5),
    zoom.toPrecision(4),
  ];
  return [mode, ...numbers.map(Number)].join();
}

/** Nothing, if the text is not such as `writeViewpoint` makes. */
export function readViewpoint(text: string): Viewpoint | undefined {
  const [name, ...words] = text.split(',');
  const mode = MODES.find((one) => one === name);
  const numbers = words.map((word) => (word.trim() ? Number(word) : Number.NaN));
  const [reach, zoom] = numbers.slice(6);
  const areSound = numbers.every((value) => Math.abs(value) <= LARGEST) && Math.min(reach, zoom) >= 1 / LARGEST;
  if (!mode || numbers.length !== 8 || !areSound) return undefined;
  return { mode, position: vec3.at(numbers, 0), quaternion: quat.fromEuler(vec3.at(numbers, 1)), reach, zoom };
}
