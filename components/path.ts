import type { PathDescription } from '../src/description/path.ts';
import type { ArcLength } from '../src/geometry/curves/arc-length.ts';
import type { Curve } from '../src/geometry/curves/curve.ts';
import { perWorld } from './world.ts';

export interface Path extends Required<Omit<PathDescription, 'facing'>>, Pick<PathDescription, 'facing'> {
  /** The curve, built and measured. */
  readonly route: Curve;
  readonly arc: ArcLength;
  /** Whether it ends where it begins. */
  readonly closed: boolean;
}

/** The Path component of a world. */
export const pathsOf = perWorld((): Path[] => []);
