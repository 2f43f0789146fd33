import * as v from 'valibot';
import { between, finite, notNegative, pairOf, point, positive } from '../description/values.ts';
import type { Entity } from '../engine/entity.ts';
import { entityOrName } from '../engine/fields/identity.ts';
import type { Vec2, Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';

/** Drives a hinge, in degrees, or a slider, in units. With neither `speed` nor `target` it is a brake. */
export interface MotorDescription {
  /** Each second. [0] */
  speed?: number;
  /** The position that it springs to. */
  target?: number;
  /** How hard it makes for `target`: the acceleration for each degree or unit that is left. [100] */
  stiffness?: number;
  /** The most torque, or force, that it has. [no limit] */
  strength?: number;
}

/** Ties a body to another, or to the world, as the two stand when they first meet. */
export interface JointDescription {
  type: 'hinge' | 'slider' | 'ball' | 'fixed' | 'rope' | 'spring';
  /** An entity that has a body or a collider, or its name. Of namesakes, the nearest relative counts. [the world] */
  to?: Entity | string;
  /** Where it holds this entity, in the entity's own space. [0, 0, 0] */
  anchor?: Vec3;
  /** Where it holds the other, in that one's space. [where `anchor` is; for a rope or a spring, the other's origin] */
  toAnchor?: Vec3;
  /** In the entity's space: what a hinge turns about, a slider runs along and a ball twists about. [0, 1, 0] */
  axis?: Vec3;
  /** A hinge's angle or a slider's travel at the start. `get` has the present one. [0] */
  position?: number;
  /** The least and the most of that position, or of a ball's twist. [none] */
  limits?: Vec2;
  /** How many degrees a ball may lean from its axis, about each of the other two. [no limit] */
  swing?: number;
  motor?: MotorDescription;
  /** A rope's, or a spring's at rest. [the distance between the anchors] */
  length?: number;
  /** A spring's force for each unit of stretch. [100] */
  stiffness?: number;
  /** A spring's force against each unit of speed. [1] */
  damping?: number;
  /** Whether the two bodies collide with each other. [only on a rope or a spring] */
  collide?: boolean;
}

export const direction = v.pipe(
  point,
  v.check((vector) => vec3.length(vector) > 0, 'expected a direction that is not zero'),
);

export const motorSchema: v.GenericSchema<MotorDescription> = v.partial(
  v.strictObject({ speed: finite, target: finite, stiffness: positive, strength: notNegative }),
);

const angle = between(-180, 180);
const limitsOf = (end: v.GenericSchema<number>): v.GenericSchema<Vec2> =>
  v.pipe(
    pairOf(end),
    v.check(([least, most]) => least <= most, 'the second may not be less than the first'),
  );

function jointOf<const Type extends string>(type: Type, entries: v.ObjectEntries) {
  const common = { to: entityOrName, anchor: point, toAnchor: point, collide: v.boolean() };
  return v.strictObject({ type: v.literal(type), ...v.partial(v.object({ ...common, ...entries })).entries });
}

export const jointSchema: v.GenericSchema<JointDescription> = v.variant('type', [
  jointOf('hinge', { axis: direction, position: angle, limits: limitsOf(angle), motor: motorSchema }),
  jointOf('slider', { axis: direction, position: finite, limits: limitsOf(finite), motor: motorSchema }),
  jointOf('ball', { axis: direction, limits: limitsOf(angle), swing: between(0, 180) }),
  jointOf('fixed', {}),
  jointOf('rope', { length: positive }),
  jointOf('spring', { length: notNegative, stiffness: positive, damping: notNegative }),
]);
