import type { Collider, World as RapierWorld } from '@dimforge/rapier3d-deterministic-compat';
import type { Brep } from '../geometry/brep.ts';
import type { Pose } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import type { PoseWatch } from './pose-watch.ts';
import type { Rapier } from './rapier.ts';

/** One entity's collider, and what it was made from. */
export interface Piece {
  readonly id: number;
  readonly body: Body;
  readonly collider: Collider;
  readonly source: unknown;
  readonly watch: PoseWatch;
  mesh?: Brep;
  /** Its place on its body, and its scale in the world. */
  pose: Pose;
  /** The shape's middle, from the entity's origin. */
  center: Vec3;
}

/** Rapier's world, and the way from its colliders back to entities. */
export interface Space {
  readonly rapier: Rapier;
  readonly world: RapierWorld;
  pieceOf(handle: number): Piece | undefined;
}
