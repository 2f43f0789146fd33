import { query } from 'bitecs';
import { type Trail, trailsOf } from '../components/trail.ts';
import { drawnMatrixOf } from '../components/transform.ts';
import type { Time, World } from '../components/world.ts';
import { worldPoseOf } from '../components/world-pose.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import { centerOfProjection } from '../src/math/projection.ts';
import type { Vec3, Vec4 } from '../src/math/vec3.ts';
import * as vec3 from '../src/math/vec3.ts';
import { along } from './over-life.ts';

/** Notes where each entity with a trail is now. */
export function trails(world: World): void {
  const all = trailsOf(world);
  for (const id of query(world, [all])) {
    const { places, options } = all[id];
    places.unshift(worldPoseOf(world.components.Transform, id).position);
    // The picture lags by up to a tick, and its tail lies between two places.
    places.splice(Math.ceil(options.life / world.time.delta) + 2);
  }
}

function placeAt(places: readonly Vec3[], ticksAgo: number): Vec3 {
  if (places.length === 0) return [0, 0, 0];
  const index = Math.floor(ticksAgo);
  const last = places.length - 1;
  return index >= last ? places[last] : vec3.lerp(places[index], places[index + 1], ticksAgo - index);
}

/** Where the entity stood still there is no way to go across, and the ribbon has no width. */
function writeRungs({ options, places, mesh: { positions } }: Trail, toLocal: Mat4, eye: Vec4, time: Time): void {
  const last = positions.length / 6 - 1;
  const middles = Array.from({ length: last + 1 }, (_, rung) =>
    placeAt(places, time.lag + (rung / last) * (options.life / time.delta)),
  );
  for (const [rung, middle] of middles.entries()) {
    const heading = vec3.subtract(middles[Math.max(rung - 1, 0)], middles[Math.min(rung + 1, last)]);
    const across = vec3.normalize(vec3.cross(heading, vec3.addScaled(vec3.at(eye, 0), middle, -eye[3])));
    const half = along(options.sizes, rung / last) / 2;
    positions.set(mat4.transformPoint(toLocal, vec3.addScaled(middle, across, half)), 6 * rung);
    positions.set(mat4.transformPoint(toLocal, vec3.addScaled(middle, across, -half)), 6 * rung + 3);
  }
}

/** Turns each trail into a strip that faces the view, in its entity's own space. */
export function ribbons(world: World): void {
  const { Transform, Mesh } = world.components;
  const all = trailsOf(world);
  for (const id of query(world, [all])) {
    const placement = drawnMatrixOf(Transform, id);
    if (!Mesh.part[id] || !mat4.isInvertible(placement)) continue;
    const eye = mat4.transform(mat4.invert(world.view.matrix), centerOfProjection(world.view.projection));
    writeRungs(all[id], mat4.invert(placement), eye, world.time);
    world.raster.assets.refresh(all[id].mesh);
  }
}
