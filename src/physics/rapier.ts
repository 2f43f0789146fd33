import type * as Library from '@dimforge/rapier3d-deterministic-compat';
import type { Placement } from '../../components/world-pose.ts';
import { FrustaError } from '../base/error.ts';
import type { Quat } from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';

export type Rapier = typeof Library;

async function load(): Promise<Rapier> {
  let rapier: Rapier;
  try {
    rapier = await import('@dimforge/rapier3d-deterministic-compat');
  } catch (cause) {
    loading = undefined;
    throw new FrustaError('physics needs Rapier: run "npm install @dimforge/rapier3d-deterministic-compat"', { cause });
  }
  await rapier.init();
  return rapier;
}

let loading: Promise<Rapier> | undefined;

/** Only once: starting Rapier a second time would pull its memory from under the worlds that there are. */
export function loadRapier(): Promise<Rapier> {
  loading ??= load();
  return loading;
}

/** Rapier's limit on any body's speed, in units a second. */
const SPEED_LIMIT = 400;

/** JavaScript cannot set that limit, but an empty world's snapshot holds it, and no other number like it. */
export function createWorld({ World }: Rapier, gravity: Vec3): Library.World {
  const empty = new World(toVector([0, 0, 0]));
  const snapshot = empty.takeSnapshot();
  empty.free();
  const view = new DataView(snapshot.buffer, snapshot.byteOffset, snapshot.length);
  for (let at = 0; at + 4 <= snapshot.length; at++)
    if (view.getFloat32(at, true) === SPEED_LIMIT) view.setFloat32(at, 1e18, true);
  const world = World.restoreSnapshot(snapshot);
  world.gravity = toVector(gravity);
  return world;
}

export const toVector = ([x, y, z]: Vec3): Library.Vector => ({ x, y, z });
export const toRotation = ([x, y, z, w]: Quat): Library.Rotation => ({ x, y, z, w });
export const fromVector = ({ x, y, z }: Library.Vector): Vec3 => [x, y, z];

export function placementOf(body: Library.RigidBody | Library.Collider): Placement {
  const { x, y, z, w } = body.rotation();
  return { position: fromVector(body.translation()), quaternion: [x, y, z, w] };
}
