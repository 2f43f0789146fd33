import type { Collider, World as RapierWorld } from '@dimforge/rapier3d-deterministic-compat';
import type { Placement } from '../../components/world-pose.ts';
import type { Brep } from '../geometry/brep.ts';
import type { Pose } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import type { ColliderOptions } from './description.ts';
import type { PoseWatch } from './pose-watch.ts';
import type { Rapier } from './rapier.ts';

/** One entity's collider, and what it was made from. */
export interface Piece {
  readonly id: number;
  /** The entity whose field asked for it: its own, or one above it that has `nodes`. */
  readonly maker: number;
  readonly body: Body;
  readonly collider: Collider;
  readonly source: unknown;
  readonly options: ColliderOptions;
  readonly watch: PoseWatch;
  mesh?: Brep;
  /** Its place on its body, and its scale in the world. */
  pose: Pose;
  /** The shape's middle, from the entity's origin. */
  center: Vec3;
  /** How far the shape reaches from its middle. */
  radius: number;
}

/** Rapier's world, and the way from its colliders back to entities. */
export interface Space {
  readonly rapier: Rapier;
  readonly world: RapierWorld;
  /** Where the pieces are that Rapier will find only after its next step: new ones, teleported ones and characters. */
  readonly astray: ReadonlyMap<Piece, Placement>;
  pieceOf(handle: number): Piece | undefined;
}

/** Whether what is said of the entity is meant of the piece too. */
export const isPartOf = (piece: Piece, id: number): boolean =>
  piece.id === id || piece.body.id === id || piece.maker === id;
