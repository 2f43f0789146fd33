import type { World } from '../../components/world.ts';
import { perWorld } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { FieldError, within } from '../description/check.ts';
import { noSuchField } from '../description/explain.ts';
import { PHYSICS_FIELDS } from '../description/scene.ts';
import { checkAny } from '../description/standard-schema.ts';
import { doubtEntity } from './doubts.ts';
import { keepAnimation } from './fields/animation.ts';
import type { AnyField } from './fields/field.ts';
import { keepPose } from './fields/motion.ts';
import { restyleAfter } from './looks/restyle.ts';
import { sameData } from './plain-data.ts';

/** By the name of their field. `null` takes the field away, and `undefined` leaves it. */
type Values = Readonly<Record<string, unknown>>;

/** The fields that a world's entities can have, in the order in which they are set. */
export const fieldsOf = perWorld(() => new Map<string, AnyField>());

/** The names of the fields that the program has added, some of which may shadow built-in ones. */
export const ownFieldsOf = perWorld(() => new Set<string>());

export function checkFields(world: World, values: unknown): asserts values is Values {
  if (typeof values !== 'object' || values === null || Array.isArray(values))
    throw new FrustaError(`expected an object with an entity's fields, found ${shown(values)}`);
  const fields = fieldsOf(world);
  for (const [name, value] of Object.entries(values)) {
    const field = fields.get(name);
    if (!field && PHYSICS_FIELDS.includes(name))
      throw new FieldError([name], 'this field needs physics: first await addPhysics(engine)');
    if (!field) throw new FieldError([name], noSuchField(name, [...fields.keys()]));
    if (value !== undefined && value !== null) within([name], () => checkAny(field.schema, value));
  }
}

/** Sets fields that have been checked. One that throws leaves the earlier ones set. */
export function writeFields(world: World, id: number, values: Values): void {
  const write = (name: string, field: AnyField): void => {
    if (values[name] === null) field.remove(world, id);
    else if (values[name] !== undefined) within([name], () => field.set(world, id, values[name]));
  };
  const fields = fieldsOf(world);
  // Children come last: they find their parent whole, and no later mistake has to bring back the old ones.
  const last = ownFieldsOf(world).has('children') ? undefined : 'children';
  for (const [name, field] of fields) {
    if (name !== 'mesh' && name !== 'material' && name !== last) write(name, field);
    // The two are compiled together, once.
    if (name !== 'mesh' || (values.mesh === undefined && values.material === undefined)) continue;
    restyleAfter(world, id, values.mesh ? 'mesh' : 'material', () => {
      write('mesh', field);
      write('material', fields.get('material') as AnyField);
    });
  }
  if (last) write(last, fields.get(last) as AnyField);
  doubtEntity(world, id, values, ownFieldsOf(world));
}

/** Returns a function that puts back what `values` is about to change. */
function keepFields(world: World, id: number, values: Values): () => void {
  const fields = fieldsOf(world);
  const read = (name: string): unknown => fields.get(name)?.get(world, id) ?? null;
  // These two are kept apart: the description of a pose is rounded, and that of an animation has no fades.
  const touched = [
    ...Object.keys(values),
    ...('attach' in values ? ['parent'] : []),
    ...('model' in values ? ['variant'] : []),
  ];
  const names = touched.filter((name) => name !== 'transform' && name !== 'animation');
  const before = names.map((name) => [name, read(name)] as const);
  const restorePose = keepPose(world, id);
  const restoreAnimation = 'animation' in values || 'model' in values ? keepAnimation(world, id) : undefined;
  const rank = world.components.Camera.rank[id];
  return () => {
    writeFields(world, id, Object.fromEntries(before.filter(([name, value]) => !sameData(value, read(name)))));
    restorePose();
    restoreAnimation?.();
    if (rank !== undefined) world.components.Camera.rank[id] = rank;
  };
}

/** Makes all of the changes, or none. */
export function changeEntity(world: World, id: number, values: unknown): void {
  checkFields(world, values);
  const restore = keepFields(world, id, values);
  try {
    writeFields(world, id, values);
  } catch (error) {
    restore();
    throw error;
  }
}
