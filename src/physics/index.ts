// `frusta/physics`: rigid bodies, joints, vehicles, characters and casts, through Rapier's deterministic build.
import { checkOptions } from '../base/check-options.ts';
import type { Engine } from '../engine/engine.ts';
import { Physics, type PhysicsOptions } from './physics.ts';
import { loadRapier } from './rapier.ts';

const added = new WeakMap<Engine, Physics>();

/**
 * Loads Rapier, and gives the engine the fields `body`, `collider` and `character` and the system `physics`. They stay
 * through resets. Calling it again, as each scene may, only sets the options.
 */
export async function addPhysics(engine: Engine, options: PhysicsOptions = {}): Promise<Physics> {
  checkOptions('addPhysics', options, ['gravity']);
  const rapier = await loadRapier();
  const physics = added.get(engine) ?? new Physics(engine, rapier);
  added.set(engine, physics);
  physics.configure(options);
  return physics;
}

export type { ColliderCastOptions, ColliderHit } from './casts.ts';
export type {
  BodyDescription,
  BodyType,
  CharacterDescription,
  ColliderDescription,
  ColliderShape,
} from './description.ts';
export type { JointDescription, MotorDescription } from './joint-description.ts';
export type { Contact } from './physics.ts';
export type { VehicleControls, VehicleDescription, WheelDescription } from './vehicle-description.ts';
export type { Physics, PhysicsOptions };
