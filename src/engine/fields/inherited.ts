// The fields that hold for all below an entity too.
import * as v from 'valibot';
import { type Inherited, layersOf, paintsOf, tintsOf } from '../../../components/inherited.ts';
import type { World } from '../../../components/world.ts';
import { materialSchema } from '../../description/material.ts';
import type { Schema } from '../../description/standard-schema.ts';
import { color } from '../../description/values.ts';
import { restyleSubtree } from '../looks/restyle.ts';
import { copyData } from '../plain-data.ts';
import type { Field } from './field.ts';

function inheritedField<Value>(
  schema: Schema<Value>,
  storeOf: (world: World) => Inherited<Value>,
  afterChange?: (world: World, id: number) => void,
): Field<Value> {
  return {
    schema,
    set(world, id, value) {
      storeOf(world).own.set(id, Array.isArray(value) ? copyData(value) : value);
      afterChange?.(world, id);
    },
    get: (world, id) => storeOf(world).own.get(id),
    remove(world, id) {
      if (storeOf(world).own.delete(id)) afterChange?.(world, id);
    },
  };
}

export const tint = inheritedField(color, tintsOf, restyleSubtree);
export const paint = inheritedField(materialSchema, paintsOf, restyleSubtree);
export const layer = inheritedField<string>(v.string(), layersOf);
