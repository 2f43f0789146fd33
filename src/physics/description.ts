import * as v from 'valibot';
import { between, finite, notNegative, objectOr, point, positive, share, tripleOf } from '../description/values.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type JointDescription, jointSchema } from './joint-description.ts';
import { type VehicleDescription, vehicleSchema } from './vehicle-description.ts';

/** A `dynamic` body is moved by the simulation. The others follow their Transform, and a `kinematic` one pushes and carries. */
export type BodyType = 'dynamic' | 'fixed' | 'kinematic';

/** How an entity moves under physics. */
export interface BodyDescription {
  /** [dynamic] */
  type?: BodyType;
  /** At the start, in world space. [0, 0, 0] */
  velocity?: Vec3;
  /** At the start, in degrees a second about each world axis. [0, 0, 0] */
  angularVelocity?: Vec3;
  /** Speed falls by about the factor e this many times a second. [0] */
  damping?: number;
  /** [0] */
  angularDamping?: number;
  /** [1] */
  gravityScale?: number;
  /** [false] */
  lockRotation?: boolean;
  /** Keeps a fast body from passing through thin ones, at a cost. [false] */
  continuous?: boolean;
  /** What ties it to other bodies, or to the world. [none] */
  joints?: readonly JointDescription[];
  /** Puts a dynamic body on wheels. */
  vehicle?: VehicleDescription;
}

/** `hull` is the mesh's convex hull. `triangles` is its surface, which is hollow: best for what is not dynamic. */
export type ColliderShape = 'box' | 'sphere' | 'capsule' | 'cylinder' | 'hull' | 'triangles';

/** The shape with which an entity touches others, and what it is made of. */
export interface ColliderDescription {
  /** Capsules and cylinders stand along Y. [box; for a character, capsule] */
  shape?: ColliderShape;
  /** The box that the shape fills, before the entity's scale. [the mesh's bounds, or 1] */
  size?: Vec3 | number;
  /** The middle of that box. [that of the mesh's bounds; 0 if `size` is given] */
  center?: Vec3;
  /** The mean of two colliders' counts. [0.5] */
  friction?: number;
  /** The share of its speed that a body leaves with. The greater of two colliders' counts. [0] */
  bounce?: number;
  /** [its volume; a trigger has none] */
  mass?: number;
  /** It reports what enters and leaves it, and stops nothing. [false] */
  trigger?: boolean;
  /** Any name. [default] */
  layer?: string;
  /** The only layers that it meets. Two colliders meet if neither objects. [all] */
  meets?: readonly string[];
  /** Layers that it passes through. [none] */
  ignores?: readonly string[];
  /**
   * In place of one collider, each mesh at and below the entity gets its own, with the options above. An object chooses
   * by the names of the nodes, where `*` is any text: the last pattern that a node, or one above it, matches counts.
   */
  nodes?: true | Readonly<Record<string, boolean | ColliderShape | Omit<ColliderDescription, 'nodes'>>>;
}

/** Those of a single collider. */
export type ColliderOptions = Omit<ColliderDescription, 'nodes'>;

/** A body that walks: it stays upright, climbs steps and slides along walls. */
export interface CharacterDescription {
  /** The steepest ground that it walks up and stands on. [45] */
  maxSlope?: number;
  /** The highest step that it walks up, and the deepest that it keeps to the ground over. [0.3] */
  stepHeight?: number;
}

export const CHARACTER_DEFAULTS: Required<CharacterDescription> = { maxSlope: 45, stepHeight: 0.3 };

declare module '../index.ts' {
  interface EntityDescription {
    /** Needs `addPhysics`. */
    body?: BodyType | BodyDescription;
    /** Needs `addPhysics`. It belongs to the nearest body at or above the entity, and without one it is fixed. */
    collider?: ColliderShape | ColliderDescription;
    /** Needs `addPhysics`. It takes the place of a `body`. */
    character?: CharacterDescription;
  }
}

const type = v.picklist(['dynamic', 'fixed', 'kinematic']);
const shape = v.picklist(['box', 'sphere', 'capsule', 'cylinder', 'hull', 'triangles']);

export const bodySchema: v.GenericSchema<BodyType | BodyDescription> = objectOr(
  v.partial(
    v.strictObject({
      type,
      velocity: point,
      angularVelocity: point,
      damping: notNegative,
      angularDamping: notNegative,
      gravityScale: finite,
      lockRotation: v.boolean(),
      continuous: v.boolean(),
      joints: v.array(jointSchema),
      vehicle: vehicleSchema,
    }),
  ),
  type,
);

export const sizeSchema = objectOr(tripleOf(positive), positive);
export const layersSchema = v.array(v.string());

const colliderOptions = v.partial(
  v.strictObject({
    shape,
    size: sizeSchema,
    center: point,
    friction: notNegative,
    bounce: share,
    mass: positive,
    trigger: v.boolean(),
    layer: v.string(),
    meets: layersSchema,
    ignores: layersSchema,
  }),
);

const nodes = objectOr(v.record(v.string(), objectOr(colliderOptions, v.union([shape, v.boolean()]))), v.literal(true));

export const colliderSchema: v.GenericSchema<ColliderShape | ColliderDescription> = objectOr(
  v.strictObject({ ...colliderOptions.entries, nodes: v.optional(nodes) }),
  shape,
);

export const characterSchema: v.GenericSchema<CharacterDescription> = v.partial(
  v.strictObject({ maxSlope: between(0, 89), stepHeight: notNegative }),
);
