import * as v from 'valibot';
import { between, notNegative, point, positive, share } from '../description/values.ts';
import type { Entity } from '../engine/entity.ts';
import { entityOrName } from '../engine/fields/identity.ts';
import type { Vec3 } from '../math/vec3.ts';

/** A ray on a spring, with a tyre at its end. It needs an `entity`, a `position` or both. */
export interface WheelDescription {
  /** What shows it, such as a node of the body's model, or its name. It is bounced, steered and rolled. */
  entity?: Entity | string;
  /** The hub's place in the body's space, when the vehicle stands at rest. [where the entity is] */
  position?: Vec3;
  /** [half the height of the entity's mesh, or 0.4] */
  radius?: number;
  /** [false] */
  steers?: boolean;
  /** Whether the engine turns it. [true] */
  drives?: boolean;
}

/** What the driver does. Each stays as it is until it is given again. */
export interface VehicleControls {
  /** From −1, in reverse, to 1. [0] */
  throttle?: number;
  /** From −1, to the left, to 1. [0] */
  steer?: number;
  /** From 0 to 1. [0] */
  brake?: number;
}

/** Puts a dynamic body on wheels. None of the figures depends on its mass. */
export interface VehicleDescription extends VehicleControls {
  wheels: readonly WheelDescription[];
  /** Which way its front points. A glTF model's is usually `+z`. [-z] */
  facing?: '-z' | '+z';
  /** At full throttle, in units a second each second. [8] */
  acceleration?: number;
  /** The same for the brake. [16] */
  braking?: number;
  /** Degrees. [30] */
  maxSteer?: number;
  /** How far a wheel can rise from its place at rest. [0.3] */
  travel?: number;
  /** How many times a second the body would bounce on its springs. [1.6] */
  springRate?: number;
  /** 1 just stops that bouncing. [0.5] */
  damping?: number;
  /** How many times its load a tyre takes before it slides. [2] */
  grip?: number;
}

export const VEHICLE_DEFAULTS: Required<Omit<VehicleDescription, 'wheels'>> = {
  throttle: 0,
  steer: 0,
  brake: 0,
  facing: '-z',
  acceleration: 8,
  braking: 16,
  maxSteer: 30,
  travel: 0.3,
  springRate: 1.6,
  damping: 0.5,
  grip: 2,
};

const wheelSchema = v.pipe(
  v.partial(
    v.strictObject({
      entity: entityOrName,
      position: point,
      radius: positive,
      steers: v.boolean(),
      drives: v.boolean(),
    }),
  ),
  v.check(({ entity, position }) => (entity ?? position) !== undefined, 'a wheel needs an "entity" or a "position"'),
);

export const controlsSchema = v.partial(
  v.strictObject({ throttle: between(-1, 1), steer: between(-1, 1), brake: share }),
);

export const vehicleSchema: v.GenericSchema<VehicleDescription> = v.strictObject({
  wheels: v.pipe(v.array(wheelSchema), v.minLength(1)),
  ...controlsSchema.entries,
  ...v.partial(
    v.object({
      facing: v.picklist(['-z', '+z']),
      acceleration: notNegative,
      braking: notNegative,
      maxSteer: between(0, 90),
      travel: positive,
      // Faster springs would outrun the tick.
      springRate: between(0.1, 6),
      damping: share,
      grip: notNegative,
    }),
  ).entries,
});
