import { addComponent, hasComponent, observe, onRemove, removeComponent } from 'bitecs';
import type { World } from '../../../components/world.ts';
import type { Schema } from '../../description/standard-schema.ts';
import { copyData } from '../plain-data.ts';

/** How one field of an entity's description becomes components, and is read back from them. */
export interface Field<Value> {
  readonly schema: Schema<Value>;
  /** Called once for each world, before anything else. */
  install?(world: World): void;
  /** `value` has passed the schema. */
  set(world: World, id: number, value: Value): void;
  get(world: World, id: number): Value | undefined;
  remove(world: World, id: number): void;
}

/** A field whose value is known only to have passed its schema. */
export type AnyField = Field<unknown>;

/** Lets go of a component's value as soon as it, or its entity, is removed: bitecs leaves stores as they are. */
export function clearOnRemove(world: World, store: unknown[], component: object = store): void {
  observe(world, onRemove(component), (id) => {
    store[id] = undefined;
  });
}

/** A field that is kept as one value for each entity, in a component that is an array. `complete` fills in defaults. */
export function storedField<Value, Stored extends Value = Value>(
  schema: Schema<Value>,
  storeOf: (world: World) => Stored[],
  complete: (value: Value) => Stored = (value) => value as Stored,
): Field<Value> {
  return {
    schema,
    install: (world) => clearOnRemove(world, storeOf(world)),
    set(world, id, value) {
      storeOf(world)[id] = copyData(complete(value));
      addComponent(world, id, storeOf(world));
    },
    get: (world, id) => (hasComponent(world, id, storeOf(world)) ? copyData(storeOf(world)[id]) : undefined),
    remove: (world, id) => removeComponent(world, id, storeOf(world)),
  };
}
