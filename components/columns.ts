import { FrustaError } from '../src/base/error.ts';
import type { Raster } from '../src/raster/raster.ts';

/** Up to four numbers for each entity that has it, by entity id. It is a bitecs component. As with poses, spawning can replace the arrays. */
export type Column = Record<'x' | 'y' | 'z' | 'w', Float32Array>;

export const AXES = ['x', 'y', 'z', 'w'] as const;
/** A system's program knows these as columns too. */
export const POSE_COLUMNS = ['position', 'quaternion', 'scale'];

/** A column lasts as long as its engine. */
const MOST_COLUMNS = 256;

/** The column of this name, with at least `size` of its arrays. It is made if there is none. */
export function columnNamed(columns: Record<string, Column>, raster: Raster, name: string, size: number): Column {
  if (!columns[name] && Object.keys(columns).length >= MOST_COLUMNS)
    throw new FrustaError(`an engine can have at most ${MOST_COLUMNS} columns`);
  columns[name] ??= {} as Column;
  const column = columns[name];
  for (const axis of AXES.slice(0, size)) {
    if (column[axis]) continue;
    raster.columns.floats((view) => {
      column[axis] = view;
    });
  }
  return column;
}
