import type { TrailOptions } from '../src/description/trail.ts';
import type { Brep } from '../src/geometry/brep.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import { perWorld } from './world.ts';

export interface Trail {
  options: TrailOptions;
  /** Where the entity was at the end of each tick, the latest first. */
  places: Vec3[];
  /** Two vertices for each of its rungs, which lie at even steps from the head to the tail. */
  mesh: Brep;
}

export const trailsOf = perWorld((): Trail[] => []);
