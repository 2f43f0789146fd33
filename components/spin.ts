import type { Vec3 } from '../src/math/vec3.ts';
import type { Raster } from '../src/raster/raster.ts';

type Axes<Column> = Record<'x' | 'y' | 'z', Column>;

/**
 * Columns by entity id. A spinning entity's rotation is made anew in each tick from where and when it started, so no
 * error adds up.
 */
export interface SpinStore {
  /** Euler angles in degrees, as they were at the tick `since`. */
  angle: Axes<Float32Array>;
  /** Degrees a second. A float would be a tenth of a degree out after a day. */
  rate: Axes<Float64Array>;
  /** A reading of `clock`, or 0 if the entity does not spin. */
  since: Float64Array;
  /** Counts from 1, in the ticks in which `spin` runs. */
  clock: number;
}

const SUFFIXES = [
  ['x', 'X'],
  ['y', 'Y'],
  ['z', 'Z'],
] as const;

export function createSpinStore({ columns, entities }: Raster): SpinStore {
  const store = { angle: {}, rate: {}, clock: 1 } as SpinStore;
  for (const [axis, suffix] of SUFFIXES) {
    columns.floats((view) => {
      store.angle[axis] = view;
      entities.spin[`angle${suffix}`] = view.byteOffset;
    });
    columns.doubles((view) => {
      store.rate[axis] = view;
      entities.spin[`rate${suffix}`] = view.byteOffset;
    });
  }
  columns.doubles((view) => {
    store.since = view;
    entities.spin.since = view.byteOffset;
  });
  return store;
}

/** Adding this and taking it away rounds a double as the kernel does: to the even number on a tie. */
const ROUNDER = 2 ** 52 + 2 ** 51;

function wrapped(degrees: number): number {
  const turns = degrees * (1 / 360);
  return Math.fround((turns - (turns + ROUNDER - ROUNDER)) * 360);
}

/** The angles that an entity was given or has spun to. They are those of src/kernels/spin.ts, to the last bit. */
export function anglesOf({ angle, rate, since, clock }: SpinStore, id: number, tickSeconds: number): Vec3 {
  const seconds = since[id] && (clock - since[id]) * tickSeconds;
  const about = (axis: 'x' | 'y' | 'z'): number =>
    seconds ? wrapped(angle[axis][id] + rate[axis][id] * seconds) : angle[axis][id];
  return [about('x'), about('y'), about('z')];
}
