import * as v from 'valibot';
import type { Curve } from '../geometry/curves/curve.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type CurveDescription, curveSchema } from './curve.ts';
import { finite, point } from './values.ts';

/** Carries an entity along a curve in its parent's space, at a constant speed. */
export interface PathDescription {
  /** Only a description can be saved in a scene file. */
  curve: CurveDescription | Curve;
  /** Units a second; backwards if negative. [1] */
  speed?: number;
  /** Whether it starts again at the end, or stays there. [true] */
  loop?: boolean;
  /** How far along the curve it is. [0] */
  distance?: number;
  /** Turns its −Z the way that it is going, or towards a point. [it keeps its rotation] */
  facing?: 'forward' | Vec3;
}

export const PATH_DEFAULTS = { speed: 1, loop: true, distance: 0 };

export const isCurve = (value: unknown): value is Curve => {
  const { pointAt, velocityAt, spans } = (value ?? {}) as Partial<Curve>;
  return typeof pointAt === 'function' && typeof velocityAt === 'function' && Number.isInteger(spans);
};

export const pathSchema: v.GenericSchema<PathDescription> = v.strictObject({
  curve: v.lazy((input) => (isCurve(input) ? v.custom<Curve>(isCurve) : curveSchema)),
  speed: v.optional(finite),
  loop: v.optional(v.boolean()),
  distance: v.optional(finite),
  facing: v.optional(v.lazy((input) => (typeof input === 'string' ? v.literal('forward') : point))),
});
