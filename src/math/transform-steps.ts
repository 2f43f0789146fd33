import { FrustaError } from '../base/error.ts';
import type { Axis, Mat4 } from './mat4.ts';
import * as mat4 from './mat4.ts';
import type { Vec3 } from './vec3.ts';
import * as vec3 from './vec3.ts';

/** One transformation, as plain data. `rotate` is in degrees; `about` is the point that stays, by default the origin. */
export type TransformStep =
  | { readonly translate: Vec3 }
  | { readonly scale: Vec3 | number; readonly about?: Vec3 }
  | { readonly rotate: number; readonly axis: Axis; readonly about?: Vec3 };

function checked(step: TransformStep, index: number): TransformStep {
  if (['translate', 'scale', 'rotate'].filter((kind) => kind in step).length === 1) return step;
  throw new FrustaError(`transform step ${index + 1} must have exactly one of translate, scale and rotate`);
}

function stepMatrix(step: TransformStep): Mat4 {
  if ('translate' in step) return mat4.translation(step.translate);
  return 'scale' in step ? mat4.scaling(step.scale, step.about) : mat4.rotation(step.rotate, step.axis, step.about);
}

function invertStep(step: TransformStep, index: number): TransformStep {
  if ('translate' in step) return { translate: vec3.negate(step.translate) };
  if ('rotate' in step) return { ...step, rotate: 0 - step.rotate };
  const { scale } = step;
  if ([scale].flat().includes(0)) throw new FrustaError(`transform step ${index + 1} scales by 0 and has no inverse`);
  return { ...step, scale: typeof scale === 'number' ? 1 / scale : [1 / scale[0], 1 / scale[1], 1 / scale[2]] };
}

/** The one matrix that applies the steps in the order listed. */
export function composeSteps(steps: readonly TransformStep[]): Mat4 {
  return steps.map(checked).reduce((earlier, step) => mat4.multiply(stepMatrix(step), earlier), mat4.IDENTITY);
}

/** The steps that undo these: the opposite of each, last first. */
export function invertSteps(steps: readonly TransformStep[]): TransformStep[] {
  return steps.map(checked).map(invertStep).reverse();
}
