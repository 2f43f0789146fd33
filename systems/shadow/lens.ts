// What the ways of fitting shadow maps have in common.
import type { ShadowLens } from '../../components/shadow.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import type { Bounds } from '../../src/math/bounds.ts';
import * as bounds from '../../src/math/bounds.ts';
import { clamp, log, pow } from '../../src/math/elementary.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { projectionMatrix, viewVolumeCorners } from '../../src/math/projection.ts';
import * as quat from '../../src/math/quat.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { camerasOf } from '../views.ts';

/** The filter reads this many texels past a point. */
export const MARGIN = 4;
/** A map's width comes in steps of this ratio, so that shadows hold still while casters move a little. */
export const WIDTH_STEP = 1.15;
/** A perspective map's near plane, as a share of its far one. */
export const NEAR_SHARE = 1e-5;

/** The least power of `ratio` that is not below `value`. */
export const stepUp = (value: number, ratio: number): number => pow(ratio, Math.ceil(log(value) / log(ratio)));

/** From world space to one in which a light at `placement` shines along −Z. */
export const turnOf = (placement: Mat4): Mat4 =>
  mat4.compose({ quaternion: quat.invert(quat.lookAlong(vec3.negate(mat4.axis(placement, 2)))) });

/** What the main camera sees, in a light's space. */
export interface Sight {
  readonly near: number;
  readonly far: number;
  /** The box around a sphere that holds it out to `distance`. Turning does not change its size. */
  boundsTo(distance: number): Bounds;
}

export function sightOf(world: World, turn: Mat4): Sight | undefined {
  const { Transform, Camera } = world.components;
  const [camera] = camerasOf(world);
  if (!camera) return undefined;
  const corners = viewVolumeCorners(projectionMatrix(Camera.lens[camera], world.frame.width / world.frame.height));
  const [near, far] = [-corners[0][2], -corners[4][2]];
  const toLight = mat4.multiply(turn, drawnMatrixOf(Transform, camera));

  function boundsTo(distance: number): Bounds {
    const share = clamp((distance - near) / (far - near), 0, 1);
    const seen = corners.map((corner, i) => (i < 4 ? corner : vec3.lerp(corners[i - 4], corner, share)));
    const center = vec3.lerp(bounds.center(bounds.around(seen)), bounds.center(bounds.around(seen.slice(4))), 0.5);
    const radius = Math.max(...seen.map((corner) => vec3.distance(corner, center)));
    const middle = mat4.transformPoint(toLight, center);
    return { min: vec3.addScaled(middle, [1, 1, 1], -radius), max: vec3.addScaled(middle, [1, 1, 1], radius) };
  }
  return { near, far, boundsTo };
}

/** Looks down a light's rays from the point `top` of its space. */
export function parallelLens(turn: Mat4, top: vec3.Vec3, width: number, depth: number): ShadowLens {
  return {
    view: mat4.multiply(mat4.translation(vec3.negate(top)), turn),
    projection: projectionMatrix(
      { projection: 'orthographic', height: width, near: -0.01 * depth, far: 1.01 * depth },
      1,
    ),
  };
}
