// The two textbook steps that `projectionMatrix` takes at once.

import type { Mat4 } from '../mat4.ts';
import * as mat4 from '../mat4.ts';
import { demand } from './checks.ts';
import { projectionMatrix } from './matrix.ts';
import type { Projection } from './types.ts';
import { spreadAt, viewVolume } from './view-volume.ts';

/** A view volume as the pyramid z ≤ x ≤ −z, z ≤ y ≤ −z, −1 ≤ z ≤ `frontZ`, with its apex at the origin. */
export interface CanonicalPyramid {
  /** From view space to the pyramid. It only moves, shears and scales. */
  readonly matrix: Mat4;
  readonly frontZ: number;
}

/** Normalises a perspective view volume. A parallel one has no apex: `projectionMatrix` takes it straight to the box. */
export function canonicalPyramid(projection: Projection, aspect: number): CanonicalPyramid {
  const volume = viewVolume(projection, aspect);
  demand(volume.convergence > 0, 'a parallel projection has a box for its view volume, not a pyramid');
  const clip = projectionMatrix(projection, aspect);
  const upright = mat4.fromRows(mat4.row(clip, 0), mat4.row(clip, 1), mat4.row(clip, 3), [0, 0, 0, 1]);
  const shrink = 1 / spreadAt(volume, volume.far);
  return {
    matrix: mat4.multiply(mat4.scaling([shrink, shrink, -shrink]), upright),
    frontZ: -spreadAt(volume, volume.near) * shrink,
  };
}

/** Opens the canonical pyramid into the box −1 ≤ x, y ≤ 1, with z = 1 at the front and z = 0 at the back. */
export function pyramidToBox(frontZ: number): Mat4 {
  demand(frontZ > -1 && frontZ < 0, `the pyramid's front must lie between −1 and 0, not at ${frontZ}`);
  const depthScale = -frontZ / (1 + frontZ);
  return mat4.fromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, depthScale, depthScale], [0, 0, -1, 0]);
}
