// Where a light looks from, and through what lens, so that its map is spent on what casts shadows.
import type { Light } from '../../components/light.ts';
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
import { shadowBounds, widthOf } from './shadow-bounds.ts';

export interface ShadowLens {
  view: Mat4;
  projection: Mat4;
}

/** The filter reads this many texels past a point. */
const MARGIN = 4;
/** The map's width comes in steps of this ratio, so that shadows hold still while casters move a little. */
const WIDTH_STEP = 1.15;
/** A spot's near plane, as a share of its far one. */
const SPOT_NEAR = 1e-5;

/** The box around a sphere that holds what the main camera sees out to `distance`. Turning does not change its size. */
function sightBounds(world: World, view: Mat4, distance = Infinity): Bounds | undefined {
  const { Transform, Camera } = world.components;
  const [camera] = camerasOf(world);
  if (!camera) return undefined;
  const corners = viewVolumeCorners(projectionMatrix(Camera.lens[camera], world.frame.width / world.frame.height));
  const share = clamp((distance + corners[0][2]) / (corners[0][2] - corners[4][2]), 0, 1);
  const seen = corners.map((corner, i) => (i < 4 ? corner : vec3.lerp(corners[i - 4], corner, share)));
  const center = vec3.lerp(bounds.center(bounds.around(seen)), bounds.center(bounds.around(seen.slice(4))), 0.5);
  const radius = Math.max(...seen.map((corner) => vec3.distance(corner, center)));
  const middle = mat4.transformPoint(mat4.multiply(view, drawnMatrixOf(Transform, camera)), center);
  return { min: vec3.addScaled(middle, [1, 1, 1], -radius), max: vec3.addScaled(middle, [1, 1, 1], radius) };
}

function fitDirectional(world: World, turn: Mat4, size: number, distance?: number): ShadowLens | undefined {
  const { casters, shaded } = shadowBounds(world, turn);
  const sight = sightBounds(world, turn, distance);
  const covered = sight && widthOf(sight) < widthOf(shaded) ? sight : shaded;
  if (!(widthOf(covered) > 0)) return undefined;

  const width = pow(WIDTH_STEP, Math.ceil(log((widthOf(covered) * size) / (size - 2 * MARGIN)) / log(WIDTH_STEP)));
  // The map moves by whole texels, or the edges of shadows would crawl.
  const [x, y] = bounds.center(covered).map((value) => (Math.round((value * size) / width) * width) / size);
  const depth = Math.max(casters.max[2] - shaded.min[2], width);
  return {
    view: mat4.multiply(mat4.translation([-x, -y, -casters.max[2]]), turn),
    projection: projectionMatrix(
      { projection: 'orthographic', height: width, near: -0.01 * depth, far: 1.01 * depth },
      1,
    ),
  };
}

export function fitShadow(
  world: World,
  light: Light,
  placement: Mat4,
  size: number,
  distance?: number,
): ShadowLens | undefined {
  const turn = mat4.compose({ quaternion: quat.invert(quat.lookAlong(vec3.negate(mat4.axis(placement, 2)))) });
  if (light.type === 'directional') return fitDirectional(world, turn, size, distance);
  const view = mat4.multiply(turn, mat4.translation(vec3.negate(mat4.axis(placement, 3))));
  const far = -1.01 * shadowBounds(world, view).shaded.min[2];
  if (!(far > 0)) return undefined;
  return {
    view,
    projection: projectionMatrix({ fov: clamp(2 * light.cutoff + 2, 2, 160), near: far * SPOT_NEAR, far }, 1),
  };
}
