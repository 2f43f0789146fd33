import * as v from 'valibot';
import { checkField } from '../description/check.ts';
import { notNegative, point } from '../description/values.ts';
import { Entity } from '../engine/entity.ts';
import type { Ray } from '../geometry/bvh-queries.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { layersSchema, sizeSchema } from './description.ts';
import { direction } from './joint-description.ts';
import { admits } from './layers.ts';
import { isPartOf, type Piece, type Space } from './piece.ts';
import { type Obstacle, traceRay, traceShape } from './probes.ts';
import { radiusOf, shapeOf } from './shapes.ts';

/** What is cast along a ray, and what it can strike. */
export interface ColliderCastOptions {
  /** Its middle runs along the ray. [none: the bare ray] */
  shape?: 'box' | 'sphere' | 'capsule' | 'cylinder';
  /** The box that the shape fills. [1] */
  size?: Vec3 | number;
  /** The shape's, in degrees. [0, 0, 0] */
  rotation?: Vec3;
  /** The only layers that it strikes. [all] */
  meets?: readonly string[];
  /** Layers that it passes through. [none] */
  ignores?: readonly string[];
  /** An entity that it passes through, with all of its colliders: usually the one that casts. */
  except?: Entity;
  /** Whether it strikes triggers. [false] */
  triggers?: boolean;
}

/** Where a cast meets a collider. */
export interface ColliderHit {
  /** The entity that has the collider. */
  readonly entity: Entity;
  /** How far along the ray the cast came, in world units. */
  readonly distance: number;
  /** On the collider. */
  readonly point: Vec3;
  /** Out of the collider, towards the cast. */
  readonly normal: Vec3;
}

/** Rapier's sums overflow with the largest float. */
const ENDLESS = 1e18;

const raySchema = v.object({
  origin: point,
  direction,
  near: v.optional(notNegative),
  far: v.optional(v.pipe(v.number(), v.minValue(0))),
});

const optionsSchema: v.GenericSchema<ColliderCastOptions> = v.pipe(
  v.partial(
    v.strictObject({
      shape: v.picklist(['box', 'sphere', 'capsule', 'cylinder']),
      size: sizeSchema,
      rotation: point,
      meets: layersSchema,
      ignores: layersSchema,
      except: v.custom<Entity>((value) => value instanceof Entity, 'expected an entity'),
      triggers: v.boolean(),
    }),
  ),
  v.check(({ shape, size, rotation }) => Boolean(shape || !(size ?? rotation)), '"size" and "rotation" need a "shape"'),
);

/** The first obstacle, whose `share` is its distance from the ray's origin. */
export function cast(space: Space, ray: Ray, options: ColliderCastOptions): Obstacle | undefined {
  const { origin, near = 0, far = ENDLESS } = checkField('ray', raySchema, ray);
  const { shape, size, rotation = [0, 0, 0], except, triggers } = checkField('options', optionsSchema, options);
  if (far < near) return undefined;
  const spared = except?.id;
  const counts = (piece: Piece): boolean =>
    (triggers || !piece.options.trigger) && admits(options, piece) && !(spared && isPartOf(piece, spared));
  const way = vec3.normalize(ray.direction);
  const [from, most] = [vec3.addScaled(origin, way, near), Math.min(far, ENDLESS) - near];
  const solid = shape && shapeOf(space.rapier, { shape, size }, undefined, [1, 1, 1]).shape;
  const probe = solid && { shape: solid, quaternion: quat.fromEuler(rotation), radius: radiusOf(solid), counts };
  const first = probe ? traceShape(space, probe, from, way, most, 0) : traceRay(space, from, way, most, counts);
  // A ray that starts inside has struck no face.
  const normal = first && vec3.length(first.normal) > 0 ? first.normal : vec3.negate(way);
  return first && { ...first, share: near + first.share, normal };
}
