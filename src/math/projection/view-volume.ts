import { FrustaError } from '../../base/error.ts';
import { cosDegrees, sinDegrees, tanDegrees } from '../elementary.ts';
import type { Vec2, Vec3 } from '../vec3.ts';
import * as vec3 from '../vec3.ts';
import { centerDistance, demand, finite, finiteVector, leavingPlane, positive } from './checks.ts';
import type { Projection, ViewPlaneProjection, ViewWindow } from './types.ts';
import { PROJECTION_DEFAULTS } from './types.ts';

/** The projectors through a window. Every kind of projection comes down to this. */
export interface Projectors {
  /** The window's middle. Its plane faces the camera. */
  readonly middle: Vec3;
  readonly halfSize: Vec2;
  /** dx/dz and dy/dz of the projector through the middle. */
  readonly slope: Vec2;
  /** One over the distance along Z from the window to the centre of projection: 0 when parallel. */
  readonly convergence: number;
}

/** The part of the projectors between two planes. */
export interface ViewVolume extends Projectors {
  readonly near: number;
  readonly far: number;
}

type Placement = Pick<Projectors, 'middle' | 'halfSize'>;

function centered(height: number, aspect: number, z: number): Placement {
  const half = positive('height', height) / 2;
  return { middle: [0, 0, z], halfSize: [half * aspect, half] };
}

function placed(edges: ViewWindow, z: number, scale = 1): Placement {
  const [left, right, bottom, top] = (['left', 'right', 'bottom', 'top'] as const).map((at) => finite(at, edges[at]));
  demand(left < right, `the window is empty: left (${left}) must be less than right (${right})`);
  demand(bottom < top, `the window is empty: bottom (${bottom}) must be less than top (${top})`);
  const half = scale / 2;
  return {
    middle: [(left + right) * half, (bottom + top) * half, z],
    halfSize: [(right - left) * half, (top - bottom) * half],
  };
}

/** Projectors that meet at the window's middle plus q·direction. */
function toward(placement: Placement, direction: Vec3, q: number): Projectors {
  const [dx, dy, dz] = leavingPlane(direction);
  demand(q === Infinity || q * dz > 0, 'the centre of projection must lie on the +Z side of its plane');
  return { ...placement, slope: [dx / dz, dy / dz], convergence: 1 / (q * dz) };
}

const fromOrigin = (placement: Placement): Projectors => toward(placement, vec3.negate(placement.middle), 1);

function throughViewPlane(view: Required<ViewPlaneProjection>): Projectors {
  const placement = placed(view, -finite('planeDistance', view.planeDistance));
  const direction = vec3.subtract(finiteVector('referencePoint', view.referencePoint), placement.middle);
  return toward(placement, direction, view.parallel ? Infinity : 1);
}

// A perspective from the origin has its window moved to z = −1, which makes clip-space w the depth itself.
function projectors(view: Required<Projection>, aspect: number): Projectors {
  switch (view.projection) {
    case 'perspective':
      demand(view.fov > 0 && view.fov < 180, `fov must be between 0 and 180 degrees, not ${view.fov}`);
      return fromOrigin(centered(2 * tanDegrees(view.fov / 2), aspect, -1));
    case 'frustum':
      return fromOrigin(placed(view, -1, 1 / positive('near', view.near)));
    case 'screen': {
      const height = positive('height', view.height) / positive('distance', view.distance);
      return fromOrigin(centered(height, positive('width', view.width) / view.height, -1));
    }
    case 'orthographic':
      return toward(centered(view.height, aspect, 0), [0, 0, 1], Infinity);
    case 'oblique': {
      const [angle, scale] = [finite('angle', view.angle), finite('depthScale', view.depthScale)];
      const placement = centered(view.height, aspect, -finite('planeDistance', view.planeDistance));
      return toward(placement, [scale * cosDegrees(angle), scale * sinDegrees(angle), 1], Infinity);
    }
    case 'general':
      return toward(centered(view.height, aspect, finite('zp', view.zp)), view.direction, centerDistance(view.q));
    case 'viewPlane':
      return throughViewPlane(view);
    default:
      throw new FrustaError(`camera: there is no projection ${JSON.stringify((view as Projection).projection)}`);
  }
}

/** Fills in the absent fields. `null` counts as absent, because JSON turns an infinite `q` into it. */
function withDefaults(projection: Projection): Required<Projection> {
  const given = Object.entries(projection).filter(([, value]) => value !== undefined && value !== null);
  return { projection: 'perspective', ...PROJECTION_DEFAULTS, ...Object.fromEntries(given) };
}

/** Checks a projection and brings it to the form that all kinds share. */
export function viewVolume(projection: Projection, aspect: number): ViewVolume {
  const view = withDefaults(projection);
  const [near, far] = [finite('near', view.near), finite('far', view.far)];
  demand(near < far, `near (${near}) must be less than far (${far})`);
  const volume = { ...projectors(view, positive('aspect', aspect)), near, far };
  demand(spreadAt(volume, near) > 0, `near (${near}) must lie in front of the centre of projection`);
  return volume;
}

/** How many windows wide the volume is at `depth` along −Z. It is also w in clip space. */
export function spreadAt({ middle, convergence }: Projectors, depth: number): number {
  return 1 + convergence * middle[2] + convergence * depth;
}
