import type { World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import type { Engine } from '../engine/engine.ts';
import { type BodyDescription, bodySchema, characterSchema, colliderSchema } from './description.ts';
import { bodyOf, type MemberHooks, type Members, memberField, optionsOf } from './members.ts';
import { meshFor, meshOf } from './shapes.ts';

interface FieldHooks extends Omit<MemberHooks<unknown>, 'check'> {
  /** The entity's `body` as it is now, if that is not as it was given. */
  present(id: number): BodyDescription | undefined;
}

function checkRig(world: World, { type = 'dynamic', joints = [], vehicle }: BodyDescription): void {
  if (vehicle && type !== 'dynamic') throw new FrustaError(`a vehicle must be dynamic, not ${type}`);
  const others = [...joints.map(({ to }) => to), ...(vehicle?.wheels ?? []).map(({ entity }) => entity)];
  if (others.some((other) => typeof other === 'object' && other.world !== world))
    throw new FrustaError('a joint or a wheel names an entity of another engine');
}

/** Gives an engine `body`, `character` and `collider`. All else that physics offers lies within these three. */
export function addFields(engine: Engine, members: Members, { present, ...hooks }: FieldHooks): void {
  function refuse(rival: 'body' | 'character', id: number): void {
    if (members.get(id)?.[rival]) throw new FrustaError('an entity cannot be both a body and a character');
  }
  function refuseNodes(isCharacter: unknown, nodes: unknown): void {
    if (isCharacter && nodes) throw new FrustaError('a character has one shape, so its collider cannot have "nodes"');
  }

  const body = memberField(members, 'body', bodySchema, {
    ...hooks,
    check(world, id, value) {
      refuse('character', id);
      checkRig(world, bodyOf({ body: value }));
    },
  });
  const character = memberField(members, 'character', characterSchema, {
    ...hooks,
    check(_, id) {
      refuse('body', id);
      refuseNodes(true, optionsOf(members.get(id)?.collider).nodes);
    },
  });
  const collider = memberField(members, 'collider', colliderSchema, {
    ...hooks,
    check(world, id, value) {
      const { shape, nodes } = optionsOf(value);
      refuseNodes(members.get(id)?.character, nodes);
      if (!nodes && (shape === 'hull' || shape === 'triangles')) meshFor(shape, meshOf(world, id));
    },
  });
  engine.addField('body', { ...body, get: (world, id) => present(id) ?? body.get(world, id) });
  engine.addField('character', character);
  engine.addField('collider', collider);
}
