import { FrustaError } from '../base/error.ts';
import type { Model, ModelNode } from './model.ts';

/** The place of one of a model's variants, from its name or its place. */
export function findVariant({ variants = [] }: Model, variant: string | number): number {
  const place = typeof variant === 'number' ? variant : variants.indexOf(variant);
  if (variants[place] !== undefined) return place;
  const names = variants.map((name) => JSON.stringify(name)).join(', ');
  throw new FrustaError(`there is no variant ${JSON.stringify(variant)}: the model has ${names || 'none'}`);
}

/** A node's material under the variant at `place`, or under none. */
export const materialUnder = ({ material, variants }: ModelNode, place?: number): ModelNode['material'] =>
  (place !== undefined && variants?.[place]) || material;
