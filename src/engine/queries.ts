// Questions about where things are. They need no frame to have been drawn. See docs/guides/picking.md.

import * as v from 'valibot';
import { sees } from '../../components/inherited.ts';
import type { World } from '../../components/world.ts';
import { type CastFilters, castThrough, type SurfaceHit } from '../../systems/queries/cast-ray.ts';
import { entitiesIn, type Region } from '../../systems/queries/overlap.ts';
import { PixelRay } from '../../systems/queries/pixel-ray.ts';
import { type SceneIndex, sceneIndexOf } from '../../systems/queries/scene-index.ts';
import { covers, eyesAt, isShown, toPicture } from '../../systems/queries/screen.ts';
import { touchesBox, touchesSphere } from '../../systems/queries/touch-triangle.ts';
import { shownCamerasOf } from '../../systems/views.ts';
import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { finite, notNegative, point } from '../description/values.ts';
import type { Ray } from '../geometry/bvh-queries.ts';
import type { Bounds } from '../math/bounds.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Engine } from './engine.ts';
import { type Entity, handleOf } from './entity.ts';
import { isEngine } from './is-engine.ts';

/** Where a ray meets an entity's mesh. */
export interface Hit extends SurfaceHit {
  entity: Entity;
}

/** Which entities a query looks at. */
export interface QueryOptions {
  /** Only the entities for which this is true count. It must not change the world. [all] */
  filter?: (entity: Entity) => boolean;
}

/** Which entities and faces a ray can strike. */
export interface CastOptions extends QueryOptions {
  /** The side of a face that the ray passes through. [none] */
  cull?: 'back' | 'front' | 'none';
}

/** Whose picture a pixel belongs to. */
export interface ViewOptions {
  /** [the one whose viewport holds the pixel; for `pixelOf`, the main one] */
  camera?: Entity;
  /** Which eye of a stereo camera. [the one whose picture holds the pixel, or else the left] */
  eye?: 'left' | 'right';
  /** Takes the camera where it was last drawn, between two ticks, and not where it is now. [false] */
  drawn?: boolean;
}

/** A place in the picture. */
export interface PixelPosition {
  x: number;
  y: number;
  /** Along the camera's axis. */
  depth: number;
  /** Whether it lies in the view volume. Something may still hide it. */
  inView: boolean;
}

const VIEW_OPTIONS = ['camera', 'eye', 'drawn'] as const;

const raySchema: v.GenericSchema<Ray> = v.object({
  origin: point,
  direction: v.pipe(
    point,
    v.check((direction) => vec3.length(direction) > 0, 'expected a direction that is not zero'),
  ),
  near: v.optional(v.number()),
  far: v.optional(v.number()),
});

const worldOf = (source: Engine | World): World => (isEngine(source) ? (source as Engine).world : (source as World));

const filterOf =
  (world: World, { filter }: QueryOptions) =>
  (id: number): boolean =>
    !filter || Boolean(filter(handleOf(world, id)));

function cast(world: World, index: SceneIndex, ray: Ray, filters: CastFilters): Hit | undefined {
  const hit = castThrough(index, ray, filters);
  return hit && { ...hit, entity: handleOf(world, hit.entity) };
}

/** `castRay` for many rays, with one look at what has moved. */
export function castRays(source: Engine | World, rays: readonly Ray[], options: CastOptions = {}): (Hit | undefined)[] {
  const world = worldOf(source);
  checkOptions('castRay', options, ['filter', 'cull']);
  const cull = checkField('cull', v.picklist(['back', 'front', 'none']), options.cull ?? 'none');
  const index = sceneIndexOf(world);
  const filters: CastFilters = {
    body: filterOf(world, options),
    triangle: (_, { front }) => cull !== (front ? 'front' : 'back'),
  };
  return rays.map((ray) => {
    const { origin, direction, near, far } = checkField('ray', raySchema, ray);
    return cast(world, index, { origin, direction: vec3.normalize(direction), near, far }, filters);
  });
}

/** The first face that a ray meets. Distances are in world units, whatever the length of the direction. */
export const castRay = (source: Engine | World, ray: Ray, options?: CastOptions): Hit | undefined =>
  castRays(source, [ray], options)[0];

function cameraId(world: World, camera: Entity): number {
  if (camera.world !== world || !camera.get('camera'))
    throw new FrustaError('this entity has no camera in this engine');
  return camera.id;
}

function sightThrough(
  world: World,
  x: number,
  y: number,
  options: ViewOptions,
): { ray: Required<Ray>; camera: number } | undefined {
  checkField('pixel', v.object({ x: finite, y: finite }), { x, y });
  const { camera, eye, drawn = false } = checkOptions('rayThrough', options, VIEW_OPTIONS);
  // Later cameras are drawn over earlier ones.
  const seen = (camera ? [cameraId(world, camera)] : shownCamerasOf(world).reverse())
    .flatMap((id) => eyesAt(world, id, drawn).slice(eye === 'right' ? -1 : 0, eye === 'left' ? 1 : undefined))
    .find((candidate) => covers(candidate, x, y));
  if (!seen) return undefined;
  const { origin, direction, near, far } = new PixelRay(mat4.invert(toPicture(seen)), seen.cuttingPlanes).aim(x, y);
  return { ray: { origin, direction, near, far }, camera: seen.camera };
}

/** The ray that shows a point of the picture, from the near plane; nothing where no camera draws. */
export function rayThrough(
  source: Engine | World,
  x: number,
  y: number,
  options: ViewOptions = {},
): Required<Ray> | undefined {
  return sightThrough(worldOf(source), x, y, options)?.ray;
}

/** The face that shows at a point of the picture. The middle of the top left pixel is (0.5, 0.5). */
export function pick(
  source: Engine | World,
  x: number,
  y: number,
  options: QueryOptions & ViewOptions = {},
): Hit | undefined {
  const world = worldOf(source);
  const { filter, ...view } = checkOptions('pick', options, ['filter', ...VIEW_OPTIONS]);
  const sight = sightThrough(world, x, y, view);
  if (!sight) return undefined;
  const passes = filterOf(world, { filter });
  return cast(world, sceneIndexOf(world), sight.ray, {
    body: (id) => sees(world, sight.camera, id) && passes(id),
    triangle: (id, hit) => isShown(world, id, hit),
  });
}

/** Where a point of the world appears; nothing if it is behind the eye, or there is no camera. */
export function pixelOf(source: Engine | World, position: Vec3, options: ViewOptions = {}): PixelPosition | undefined {
  const world = worldOf(source);
  checkOptions('pixelOf', options, VIEW_OPTIONS);
  const camera = options.camera ? cameraId(world, options.camera) : shownCamerasOf(world).at(0);
  const eye = camera && eyesAt(world, camera, options.drawn ?? false).at(options.eye === 'right' ? -1 : 0);
  if (!eye) return undefined;
  const [across, down, z, w] = mat4.transform(toPicture(eye), [...position, 1]);
  if (!(w > 0)) return undefined;
  const [x, y] = [across / w, down / w];
  return { x, y, depth: -mat4.transformPoint(eye.matrix, position)[2], inView: covers(eye, x, y) && z >= 0 && z <= w };
}

function overlap(world: World, region: Region, options: QueryOptions): Entity[] {
  checkOptions('overlap', options, ['filter']);
  return entitiesIn(sceneIndexOf(world), region, filterOf(world, options)).map((id) => handleOf(world, id));
}

/** The entities that have a face in or on a sphere. */
export function entitiesInSphere(
  source: Engine | World,
  center: Vec3,
  radius: number,
  options: QueryOptions = {},
): Entity[] {
  checkField('sphere', v.object({ center: point, radius: notNegative }), { center, radius });
  const reach: Vec3 = [radius, radius, radius];
  const bounds = { min: vec3.subtract(center, reach), max: vec3.add(center, reach) };
  return overlap(worldOf(source), { bounds, touches: (triangle) => touchesSphere(triangle, center, radius) }, options);
}

/** The entities that have a face in or on a box along the world's axes. */
export function entitiesInBox(source: Engine | World, bounds: Bounds, options: QueryOptions = {}): Entity[] {
  const { min, max } = checkField('box', v.object({ min: point, max: point }), bounds);
  if (min.some((low, axis) => low > max[axis])) throw new FrustaError('box: "min" must not be more than "max"');
  return overlap(worldOf(source), { bounds, touches: (triangle) => touchesBox(triangle, bounds) }, options);
}
