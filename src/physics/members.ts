// What entities ask of the simulation. Rapier's side is made from this when it is first needed.
import { addComponent, observe, onRemove, removeComponent } from 'bitecs';
import type * as v from 'valibot';
import type { World } from '../../components/world.ts';
import type { Field } from '../engine/fields/field.ts';
import { copyData } from '../engine/plain-data.ts';
import type {
  BodyDescription,
  BodyType,
  CharacterDescription,
  ColliderDescription,
  ColliderShape,
} from './description.ts';

export interface Member {
  body?: BodyType | BodyDescription;
  collider?: ColliderShape | ColliderDescription;
  character?: CharacterDescription;
}

/** By entity id, in the order in which they joined. Ids differ from run to run, and that order does not. */
export type Members = Map<number, Member>;

export interface MemberHooks<Value> {
  /** Throws if the entity cannot have this value. */
  check(world: World, id: number, value: Value): void;
  onChange(): void;
  onRemove(id: number): void;
}

export function memberField<Name extends keyof Member>(
  members: Members,
  name: Name,
  schema: v.GenericSchema<NonNullable<Member[Name]>>,
  hooks: MemberHooks<NonNullable<Member[Name]>>,
): Field<NonNullable<Member[Name]>> {
  const component = {};
  return {
    schema,
    install(world) {
      observe(world, onRemove(component), (id) => {
        const member = members.get(id) ?? {};
        delete member[name];
        if (Object.keys(member).length === 0) members.delete(id);
        hooks.onRemove(id);
        hooks.onChange();
      });
    },
    set(world, id, value) {
      hooks.check(world, id, value);
      members.set(id, { ...members.get(id), [name]: copyData(value) });
      hooks.onChange();
      addComponent(world, id, component);
    },
    get: (_, id) => copyData(members.get(id)?.[name]) ?? undefined,
    remove: (world, id) => removeComponent(world, id, component),
  };
}

export const bodyOf = ({ body }: Member): BodyDescription =>
  typeof body === 'object' ? body : { type: body ?? 'fixed' };

export const optionsOf = (collider: Member['collider']): ColliderDescription =>
  typeof collider === 'string' ? { shape: collider } : (collider ?? {});

export function colliderOf({ collider, character }: Member): ColliderDescription {
  const given = optionsOf(collider);
  return { ...given, shape: given.shape ?? (character ? 'capsule' : 'box') };
}
