import { addComponent, hasComponent, observe, onAdd, onRemove, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { shown } from '../../base/shown.ts';
import { check } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { materialSchema } from '../../description/material.ts';
import { origins } from '../../description/origins.ts';
import { buildShape, type ShapeDescription, shapeSchema } from '../../description/shape.ts';
import { oneOr } from '../../description/values.ts';
import type { Brep } from '../../geometry/brep.ts';
import { restyleOnChange, updateVisibility } from '../looks/restyle.ts';
import { copyData, sameData } from '../plain-data.ts';
import { clearOnRemove, type Field } from './field.ts';

const isBrep = (value: unknown): value is Brep =>
  (value as Brep | undefined)?.corners instanceof Uint32Array && (value as Brep).positions instanceof Float32Array;

const built = new WeakMap<ShapeDescription, Brep>();

/** The same description gives the same body, unless it is of a shape and has been changed since. */
function brepOf(shape: ShapeDescription): Brep {
  const known = built.get(shape);
  if (known && (!shape.shape || sameData(shape, origins.shapes.get(known)))) return known;
  const brep = buildShape(check(shapeSchema, shape));
  built.set(shape, brep);
  if (shape.shape) origins.shapes.set(brep, copyData(shape));
  return brep;
}

export const mesh: Field<Brep | ShapeDescription> = {
  schema: v.custom(
    (value) => typeof value === 'object' && !(value instanceof Promise),
    ({ input }) => `expected a B-rep, such as box() gives, or the description of a shape, found ${shown(input)}`,
  ),
  install(world) {
    const { Mesh, Mirror } = world.components;
    clearOnRemove(world, Mesh.brep, Mesh);
    clearOnRemove(world, Mirror);
    restyleOnChange(world, Mesh);
    restyleOnChange(world, world.components.Transform);
  },
  set(world, id, value) {
    world.components.Mesh.brep[id] = isBrep(value) ? value : brepOf(value);
    addComponent(world, id, world.components.Mesh);
  },
  get: ({ components }, id) => components.Mesh.brep[id],
  remove: (world, id) => removeComponent(world, id, world.components.Mesh),
};

export const material: Field<MaterialDescription | readonly MaterialDescription[]> = {
  schema: oneOr(materialSchema, (one) => v.array(one)),
  install(world) {
    clearOnRemove(world, world.components.Material);
    restyleOnChange(world, world.components.Material);
  },
  set(world, id, value) {
    world.components.Material[id] = value;
    addComponent(world, id, world.components.Material);
  },
  get: ({ components }, id) => components.Material[id],
  remove: (world, id) => removeComponent(world, id, world.components.Material),
};

export const visible: Field<boolean> = {
  schema: v.boolean(),
  install(world) {
    const { Hidden } = world.components;
    for (const [hook, change] of [
      [onAdd, 1],
      [onRemove, -1],
    ] as const) {
      observe(world, hook(Hidden), (id) => {
        Hidden.count += change;
        updateVisibility(world, id, change > 0);
      });
    }
  },
  set(world, id, value) {
    if (value) removeComponent(world, id, world.components.Hidden);
    else addComponent(world, id, world.components.Hidden);
  },
  get: (world, id) => (hasComponent(world, id, world.components.Hidden) ? false : undefined),
  remove: (world, id) => visible.set(world, id, true),
};
