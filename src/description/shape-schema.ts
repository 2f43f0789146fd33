import * as v from 'valibot';
import { MAX_CONTROL_POINTS } from '../geometry/curves/curve.ts';
import { curveSchema } from './curve.ts';
import type { ShapeDescription } from './shape-description.ts';
import { meshSchemaWith } from './shape-mesh-schema.ts';
import { controlPoints, degree, finite, numbers, oneOr, pairOf, point, segmentCount, tripleOf } from './values.ts';

const MAX_CSG_DEPTH = 100;

const length = v.pipe(finite, v.minValue(0));
const range = v.optional(pairOf(finite));
const net = v.pipe(v.array(controlPoints), v.minLength(2), v.maxLength(MAX_CONTROL_POINTS));

const disk = { radius: v.optional(length), segments: v.optional(segmentCount(3)) };
const cone = { ...disk, height: v.optional(length), caps: v.optional(v.boolean()) };
const sphere = { radius: v.optional(length), segments: v.optional(oneOr(segmentCount(2), pairOf)) };
const gridSegments = v.optional(oneOr(segmentCount(1), pairOf));
const tessellation = {
  segments: gridSegments,
  style: v.optional(v.picklist(['fill', 'lines', 'both'])),
  lineStep: gridSegments,
};
const nurbs = {
  degree: v.optional(oneOr(degree, pairOf)),
  weights: v.optional(v.array(numbers)),
  uKnots: v.optional(numbers),
  vKnots: v.optional(numbers),
};
const transform = v.optional(
  v.strictObject({
    position: v.optional(point),
    rotation: v.optional(point),
    scale: v.optional(oneOr(finite, tripleOf)),
  }),
);

/** Each level of a CSG tree has a schema of its own, made when first reached, which is what bounds the depth. */
function schemaAt(depth: number): v.GenericSchema<ShapeDescription> {
  const extra: Record<never, never> = depth > 0 ? { transform } : {};
  const shape = <const Name extends string, Entries extends v.ObjectEntries>(name: Name, entries: Entries) =>
    v.strictObject({ shape: v.literal(name), ...entries, ...extra });
  let deeper: v.GenericSchema<ShapeDescription> | undefined;
  const operand = v.lazy(() => {
    deeper ??= depth < MAX_CSG_DEPTH ? schemaAt(depth + 1) : v.never(`CSG is nested over ${MAX_CSG_DEPTH} levels deep`);
    return deeper;
  });
  const operands = { of: v.pipe(v.array(operand), v.minLength(1)) };

  const tagged = v.variant('shape', [
    shape('box', { size: v.optional(oneOr(length, tripleOf)) }),
    shape('sphere', sphere),
    shape('cylinder', { ...cone, topRadius: v.optional(length) }),
    shape('cone', cone),
    shape('disk', disk),
    shape('torus', { ...sphere, tubeRadius: v.optional(length) }),
    shape('plane', { size: v.optional(oneOr(length, pairOf)), segments: gridSegments }),
    shape('polyline', { points: v.array(point), closed: v.optional(v.boolean()) }),
    shape('curve', { curve: curveSchema, segments: v.optional(segmentCount(1)) }),
    shape('graph', { formula: v.string(), x: range, y: range, ...tessellation }),
    shape('surface', { x: v.string(), y: v.string(), z: v.string(), u: range, v: range, ...tessellation }),
    shape('bezier', { points: net, ...tessellation }),
    shape('nurbs', { points: net, ...nurbs, ...tessellation }),
    shape('net', { points: net }),
    shape('union', operands),
    shape('intersection', operands),
    shape('difference', operands),
  ]);
  const mesh = meshSchemaWith(extra);
  return v.lazy((input) => (typeof input === 'object' && input !== null && 'shape' in input ? tagged : mesh));
}

export const shapeSchema: v.GenericSchema<ShapeDescription> = schemaAt(0);
