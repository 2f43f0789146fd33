import { addComponent, removeComponent } from 'bitecs';
import * as v from 'valibot';
import { AXES, columnNamed, POSE_COLUMNS } from '../../../components/columns.ts';
import { perWorld } from '../../../components/world.ts';
import { shortDecimal } from '../../base/short-decimal.ts';
import { finite, oneOr } from '../../description/values.ts';
import { clearOnRemove, type Field } from './field.ts';

/** For each entity, how many numbers of each column it was given. */
const sizesOf = perWorld((): (Record<string, number> | undefined)[] => []);

const name = v.pipe(
  v.string(),
  v.check((text) => !POSE_COLUMNS.includes(text), 'this column is part of the transform'),
  v.regex(/^[A-Za-z]\w*$/, 'expected a name that GLSL could have'),
);

export const columns: Field<Readonly<Record<string, number | readonly number[]>>> = {
  schema: v.record(
    name,
    oneOr(finite, (number) => v.pipe(v.array(number), v.minLength(2), v.maxLength(4))),
  ),
  install: (world) => clearOnRemove(world, sizesOf(world)),
  set(world, id, values) {
    const lists = Object.entries(values).map(([name, value]) => [name, [value].flat()] as const);
    const stores = lists.map(([name, list]) => columnNamed(world.columns, world.raster, name, list.length));
    for (const name of Object.keys(sizesOf(world)[id] ?? {}))
      if (!Object.hasOwn(values, name)) removeComponent(world, id, world.columns[name]);
    for (const [index, store] of stores.entries()) {
      for (const [place, axis] of AXES.entries()) if (store[axis]) store[axis][id] = lists[index][1][place] ?? 0;
      addComponent(world, id, store);
    }
    sizesOf(world)[id] = Object.fromEntries(lists.map(([name, list]) => [name, list.length]));
    addComponent(world, id, sizesOf(world));
  },
  get(world, id) {
    const sizes = sizesOf(world)[id];
    const valueOfColumn = (name: string, size: number): number | number[] => {
      const list = AXES.slice(0, size).map((axis) => shortDecimal(world.columns[name][axis][id]));
      return size === 1 ? list[0] : list;
    };
    return sizes && Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, valueOfColumn(name, size)]));
  },
  remove(world, id) {
    columns.set(world, id, {});
    removeComponent(world, id, sizesOf(world));
  },
};
