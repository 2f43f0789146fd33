import type { Particles } from '../src/description/particles.ts';
import type { Brep } from '../src/geometry/brep.ts';
import type { Random } from '../src/math/random.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import { perWorld } from './world.ts';

/** Where a particle's numbers lie among its own. */
export const Particle = { POSITION: 0, VELOCITY: 3, AGE: 6, LIFE: 7, ANGLE: 8, SPIN: 9, FRAME: 10, SIZE: 11 } as const;

export interface Emitter {
  options: Particles;
  random: Random;
  /** The living particles, oldest first, as they are at the end of the latest tick. */
  particles: Float32Array;
  count: number;
  /** The part of a particle that `rate` has earned and that is not yet born. */
  owed: number;
  /** Where the entity was in the tick before. */
  origin: Vec3;
  /** How fast it went from there. */
  velocity: Vec3;
  /** A square for each particle that there is room for. */
  mesh: Brep & { colors: Float32Array; uvs: Float32Array };
  /** How many of the squares were last drawn. */
  drawn: number;
  /** Makes `particles` and `mesh` hold at least this many. */
  reserve(count: number): void;
}

export const emittersOf = perWorld((): Emitter[] => []);

/** Of each square's corners, in order. */
export const SQUARE_UVS = [0, 0, 1, 0, 1, 1, 0, 1];
