// Keeps what a scene shows in view as the window changes shape. A lens's angle is vertical, so a narrow window would
// otherwise cut off the sides.
import { isNested, query } from 'bitecs';
import type { Engine } from 'frusta';
import { zoomProjection } from 'frusta/math';
import { steered } from './camera-mode.ts';

/** What a window's shape multiplies the lenses' magnification and an orbit's radius by. */
export interface Fit {
  zoom: number;
  distance: number;
}

export type Fitter = (aspect: number) => Fit;

export const AS_GIVEN: Fit = { zoom: 1, distance: 1 };

/** The width, against the height, that stays in view: of a subject to go round, and of a world to fly through. */
const KEPT_ASPECT = { subject: 1.4, world: 0.75 };

/** For a scene, where backing away might lead into a wall or the fog. */
export function widening(engine: Engine): Fitter {
  const kept = steered(engine)?.get('freeFlight') ? KEPT_ASPECT.world : KEPT_ASPECT.subject;
  return (aspect) => ({ zoom: Math.min(aspect / kept, 1), distance: 1 });
}

/** Goes from one fit to another, and keeps what the user has done meanwhile. */
export function refit(engine: Engine, from: Fit, to: Fit): void {
  const { Camera } = engine.world.components;
  for (const id of to.zoom === from.zoom ? [] : Array.from(query(engine.world, [Camera], isNested))) {
    const lens = Camera.lens[id];
    if (!lens.target) engine.entity(id).set({ camera: { ...lens, ...zoomProjection(lens, to.zoom / from.zoom) } });
  }
  const rig = steered(engine);
  const orbit = rig?.get('orbit');
  if (orbit?.radius && to.distance !== from.distance)
    rig?.set({ orbit: { ...orbit, radius: (orbit.radius * to.distance) / from.distance } });
}
