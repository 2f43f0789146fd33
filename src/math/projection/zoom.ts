import { FrustaError } from '../../base/error.ts';
import { atan, clamp, tanDegrees, toDegrees } from '../elementary.ts';
import type { Projection, ViewWindow } from './types.ts';
import { PROJECTION_DEFAULTS } from './types.ts';
import { viewVolume } from './view-volume.ts';

const HALF_FOV_TANGENTS = { least: tanDegrees(1 / 2), most: tanDegrees(170 / 2) };
const HALF_HEIGHTS = { least: 0.5e-6, most: 0.5e6 };

function scaleWindow({ left, right, bottom, top }: ViewWindow, scale: number): ViewWindow {
  const growX = ((right - left) * (scale - 1)) / 2;
  const growY = ((top - bottom) * (scale - 1)) / 2;
  return { left: left - growX, right: right + growX, bottom: bottom - growY, top: top + growY };
}

/** The factor nearest to `wanted` that keeps `size` in range. A size that starts outside may only move towards it. */
function limited(wanted: number, size: number, { least, most }: typeof HALF_HEIGHTS): number {
  return clamp(wanted, Math.min(least / size, 1), Math.max(most / size, 1));
}

/**
 * Magnifies the picture about its middle by `factor`, leaving the eye and the depth range where they are.
 * It stops at fields of view of 1° and 170°, and at window heights of a millionth and a million.
 */
export function zoomProjection(projection: Projection, factor: number): Projection {
  if (!(factor > 0)) throw new FrustaError(`camera: a zoom factor must be above 0, not ${factor}`);
  const { halfSize, convergence } = viewVolume(projection, 1);
  const halfHeight = halfSize[1];
  const scale =
    convergence === 0
      ? limited(1 / factor, halfHeight, HALF_HEIGHTS)
      : limited(1 / factor, halfHeight * convergence, HALF_FOV_TANGENTS);
  switch (projection.projection) {
    case 'frustum':
    case 'viewPlane':
      return { ...projection, ...scaleWindow(projection, scale) };
    case 'screen':
      return { ...projection, distance: projection.distance / scale };
    case 'orthographic':
    case 'oblique':
    case 'general':
      return { ...projection, height: (projection.height ?? PROJECTION_DEFAULTS.height) * scale };
    default:
      return { ...projection, fov: 2 * toDegrees(atan(halfHeight * scale)) };
  }
}
