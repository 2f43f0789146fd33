import * as v from 'valibot';
import { type Steps, stepsOf } from '../../../components/steps.ts';
import { finite, objectOr, oneOr, point, tripleOf } from '../../description/values.ts';
import type { TransformStep } from '../../math/transform-steps.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Field, storedField } from './field.ts';

const about = v.optional(point);
const direction = v.pipe(
  point,
  v.check((axis: Vec3) => axis.some((value) => value !== 0), 'expected an axis that is not zero'),
);
const KINDS = {
  translate: v.strictObject({ translate: point }),
  rotate: v.strictObject({ rotate: finite, axis: objectOr(direction, v.picklist(['x', 'y', 'z'])), about }),
  scale: v.strictObject({ scale: oneOr(finite, tripleOf), about }),
};
const anyKind = v.union(Object.values(KINDS), 'expected a step with one of "translate", "rotate" and "scale"');

/** The kind is settled first, so that an error names the value at fault. */
const step: v.GenericSchema<TransformStep> = v.lazy(
  (input) => Object.entries(KINDS).find(([kind]) => kind in Object(input))?.[1] ?? anyKind,
);

export const steps: Field<Steps> = storedField(
  v.partial(v.strictObject({ model: v.array(step), view: v.array(step) })) as v.GenericSchema<Steps>,
  stepsOf,
);
