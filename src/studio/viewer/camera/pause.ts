import { isNested, query } from 'bitecs';
import type { Engine, Entity, World } from 'frusta';
import type { Stage } from 'frusta/browser';
import { flightFor, steered, WALK } from './camera-mode.ts';

const STEERING = ['freeFlight', WALK, 'orbit'];

/** Runs the systems that the user steers with. Nothing turns by itself meanwhile. */
function steer(engine: Engine, world: World): void {
  const { Orbit } = world.components;
  const orbits = Array.from(query(world, [Orbit], isNested), (id) => ({ orbit: Orbit[id], rate: Orbit[id].rate }));
  for (const { orbit } of orbits) orbit.rate = 0;
  for (const { name, enabled } of engine.systems.list())
    if (enabled && STEERING.includes(name)) engine.systems.get(name)(world);
  for (const { orbit, rate } of orbits) orbit.rate = rate;
  // With no ticks, there is no earlier pose to come from.
  steered(engine)?.teleport();
}

/** Lets the user fly a camera that is the scene's to move. Returns a function that gives it back as it was. */
function borrow(camera: Entity): () => void {
  const { position, quaternion } = camera;
  const { orbit = null, freeFlight = null, camera: lens } = camera.describe();
  camera.set({ orbit: null, freeFlight: flightFor(camera) });
  return () => {
    if (camera.alive) camera.set({ transform: { position, quaternion }, orbit, freeFlight, camera: lens });
  };
}

/** Stops the scene, and leaves the camera free. Returns a function that lets the scene go on. */
export function pause(engine: Engine, stage: Stage, isCameraTheScenes: boolean): () => void {
  const giveBack = isCameraTheScenes && engine.camera ? borrow(engine.camera) : undefined;
  stage.paused = true;
  stage.whilePaused = (world) => steer(engine, world);
  return () => {
    stage.paused = false;
    stage.whilePaused = undefined;
    giveBack?.();
  };
}
