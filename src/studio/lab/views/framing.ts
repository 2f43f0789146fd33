import type { Engine } from 'frusta';
import {
  bounds,
  elementary,
  mat4,
  PROJECTION_DEFAULTS,
  projectionMatrix,
  quat,
  toPolar,
  viewVolumeCorners,
} from 'frusta/math';
import { facingOf, type Placement } from '../document/placement.ts';

export const OBSERVER_FOV = 36;
/** The observer stands this far round from behind the camera, and this high. */
const [ASIDE, ELEVATION] = [58, 32];
/** What it is to see fills this share of its picture. */
const FILL = 0.88;
/** The room behind the camera for its body and its axes, as a share of the view volume's length. */
const ROOM_BEHIND = 0.16;

/** A place for the observer from which it sees the camera, and its view volume as far out as `reach`. */
export function framing({ camera, width, height }: Engine, reach = Infinity): Placement {
  const { near = PROJECTION_DEFAULTS.near, far = PROJECTION_DEFAULTS.far, ...lens } = camera?.get('camera') ?? {};
  const toWorld = camera?.worldMatrix ?? mat4.IDENTITY;
  const end = reach > near ? Math.min(far, reach) : far;
  const volume = viewVolumeCorners(projectionMatrix({ ...lens, near, far: end }, width / height));
  const [, bearing] = toPolar(mat4.axis(toWorld, 2));
  const angles = { azimuth: bearing + ASIDE, elevation: ELEVATION };
  const facing = facingOf({ ...angles, target: [0, 0, 0], radius: 1 });
  const points = [[0, 0, ROOM_BEHIND * end] as const, ...volume].map((point) =>
    quat.rotate(quat.invert(facing), mat4.transformPoint(toWorld, point)),
  );

  // Each two opposite sides of the observer's own frustum close in until they touch the points.
  const tangent = FILL * elementary.tanDegrees(OBSERVER_FOV / 2);
  const [[x, backForWidth], [y, backForHeight]] = [(tangent * width) / height, tangent].map((slope, axis) => {
    const [high, low] = [1, -1].map((side) =>
      Math.max(...points.map((point) => side * point[axis] + slope * point[2])),
    );
    return [(high - low) / 2, (high + low) / (2 * slope)];
  });
  const [, , z] = bounds.center(bounds.around(points));
  const placement = {
    ...angles,
    target: quat.rotate(facing, [x, y, z]),
    radius: Math.max(backForWidth, backForHeight) - z,
  };
  return placement.radius > 0 ? placement : { azimuth: ASIDE, elevation: ELEVATION, target: [0, 0, 0], radius: 1 };
}
