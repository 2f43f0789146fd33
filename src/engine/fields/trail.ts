import { addComponent, removeComponent } from 'bitecs';
import { trailsOf } from '../../../components/trail.ts';
import { along, channelsOf } from '../../../systems/over-life.ts';
import { withDefaults } from '../../description/check.ts';
import { TRAIL_DEFAULTS, type TrailDescription, type TrailOptions, trailSchema } from '../../description/trail.ts';
import type { Brep } from '../../geometry/brep.ts';
import { blended, OwnLook } from '../looks/own-look.ts';
import { copyAroundImages } from '../plain-data.ts';
import type { Field } from './field.ts';

const STEP_CORNERS = [0, 1, 3, 0, 3, 2];

/** A step for each tick, and enough for the stops. It starts as points in a row, so that neighbours share a cluster. */
function strip(options: TrailOptions, tickSeconds: number): Brep {
  const { life, sizes, colors, opacities } = options;
  const steps = Math.max(Math.round(life / tickSeconds), sizes.length, colors.length, opacities.length);
  const vertices = 2 * (steps + 1);
  const shareOf = (vertex: number): number => (vertex >> 1) / steps;
  const channels = channelsOf(options);
  return {
    positions: new Float32Array(3 * vertices).map((_, i) => (i % 3 === 0 ? shareOf(i / 3) : 0)),
    colors: new Float32Array(4 * vertices).map((_, i) => along(channels[i % 4], shareOf(i >> 2))),
    uvs: new Float32Array(2 * vertices).map((_, i) => (i % 2 === 0 ? shareOf(i >> 1) : (i >> 1) % 2)),
    corners: new Uint32Array(6 * steps).map((_, i) => 2 * Math.floor(i / 6) + STEP_CORNERS[i % 6]),
  };
}

const look = new OwnLook('a trail');

export const trail: Field<TrailDescription> = {
  schema: trailSchema,
  install: (world) => look.install(world, trailsOf(world)),
  set(world, id, value) {
    look.checkAlone(world, id);
    const options = withDefaults(TRAIL_DEFAULTS, copyAroundImages(value));
    const { blend, texture } = options;
    const mesh = strip(options, world.time.delta);
    look.dress(world, id, mesh, { ...blended(blend), texture: texture && { wrap: 'clamp', ...texture } });
    const trails = trailsOf(world);
    trails[id] = { options, mesh, places: trails[id]?.places ?? [] };
    addComponent(world, id, trails);
  },
  get: (world, id) => copyAroundImages(trailsOf(world)[id]?.options),
  remove: (world, id) => removeComponent(world, id, trailsOf(world)),
};
