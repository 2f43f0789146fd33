import type { World as RapierWorld, RigidBody } from '@dimforge/rapier3d-deterministic-compat';
import { poseOf, type TransformStore } from '../../components/transform.ts';
import { type Placement, placeInWorld, worldPoseOf } from '../../components/world-pose.ts';
import { FrustaError } from '../base/error.ts';
import { toRadians } from '../math/elementary.ts';
import type { Quat } from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { BodyType } from './description.ts';
import { bodyOf, type Member } from './members.ts';
import { PoseWatch } from './pose-watch.ts';
import { fromVector, placementOf, type Rapier, toRotation, toVector } from './rapier.ts';

export interface Body {
  readonly id: number;
  readonly rigid: RigidBody;
  readonly kind: BodyType | 'character';
  /** The field that it was made from. */
  readonly source: unknown;
  /** The pose that both sides last agreed on: the entity's own if the simulation moves it, else that in the world. */
  agreed: Placement;
  readonly watch: PoseWatch;
  /** A character's own, as far as walls let it go; any other body's as the latest step began. */
  velocity: Vec3;
  /** The X and Z of the velocity that a character has been told to walk at. */
  wish: Vec3;
  /** The X and Z of the velocity of the platform that a character has left, until it lands. */
  drift: Vec3;
  /** Whether it is dynamic, and on a joint or on wheels. */
  held: boolean;
  /** What a character stands on. */
  ground?: { body: Body; id: number; placement: Placement };
}

export const STILL: Vec3 = Object.freeze([0, 0, 0]);

export const isSimulated = ({ kind }: Body): boolean => kind === 'dynamic' || kind === 'character';

const same = (a: readonly number[], b: readonly number[]): boolean => a.every((value, i) => value === b[i]);

/** q and −q are the same pose, but Rapier would turn to the farther one the long way round, and fling what it touches. */
function nearestTo(current: Quat, [x, y, z, w]: Quat): Quat {
  const agreement = current[0] * x + current[1] * y + current[2] * z + current[3] * w;
  return agreement < 0 ? [-x, -y, -z, -w] : [x, y, z, w];
}

/** One number that is not finite would spread to all that the body touches. */
function checkedPose(store: TransformStore, id: number): Placement {
  const pose = worldPoseOf(store, id);
  if ([...pose.position, ...pose.quaternion].every(Number.isFinite)) return pose;
  throw new FrustaError(`entity ${id} has a body or a collider, and a transform that is not finite`);
}

export function createBody(
  rapier: Rapier,
  world: RapierWorld,
  store: TransformStore,
  id: number,
  member: Member,
): Body {
  const { type = 'dynamic', velocity = [0, 0, 0], angularVelocity = [0, 0, 0], ...options } = bodyOf(member);
  const kind = member.character ? 'character' : type;
  const pose = checkedPose(store, id);
  const { Dynamic, Fixed, KinematicPositionBased } = rapier.RigidBodyType;
  const description = new rapier.RigidBodyDesc(
    kind === 'dynamic' ? Dynamic : kind === 'fixed' ? Fixed : KinematicPositionBased,
  )
    .setTranslation(...pose.position)
    .setRotation(toRotation(pose.quaternion))
    .setLinearDamping(options.damping ?? 0)
    .setAngularDamping(options.angularDamping ?? 0)
    .setGravityScale(options.gravityScale ?? 1)
    .setCcdEnabled(options.continuous ?? false);
  if (kind === 'dynamic')
    description.setLinvel(...velocity).setAngvel(toVector(vec3.scale(angularVelocity, toRadians(1))));
  if (options.lockRotation) description.lockRotations();
  const rigid = world.createRigidBody(description);
  const source = member.character ?? member.body;
  const atRest = { velocity: STILL, wish: STILL, drift: STILL };
  const body: Body = { id, rigid, kind, source, agreed: pose, watch: new PoseWatch(), held: false, ...atRest };
  if (isSimulated(body)) body.agreed = poseOf(store, id);
  return body;
}

/** Takes up what the game has done to the entity's Transform. Only a kinematic body travels there, unless told to `jump`. */
export function readTransform(store: TransformStore, body: Body, jump = false): void {
  const { id, rigid, agreed } = body;
  if (!isSimulated(body) && !body.watch.hasMoved(store, id) && !jump) return;
  const now = isSimulated(body) ? poseOf(store, id) : worldPoseOf(store, id);
  const moved = !same(now.position, agreed.position) || jump;
  const turned = !same(now.quaternion, agreed.quaternion) || jump;
  if (!moved && !turned) return;
  const { position, quaternion } = checkedPose(store, id);
  body.agreed = now;
  if (body.kind === 'kinematic' && !jump) {
    rigid.setNextKinematicTranslation(toVector(position));
    rigid.setNextKinematicRotation(toRotation(nearestTo(placementOf(rigid).quaternion, quaternion)));
    return;
  }
  if (turned) rigid.setRotation(toRotation(quaternion), true);
  if (!moved) return;
  rigid.setTranslation(toVector(position), true);
  body.ground = undefined;
  body.drift = STILL;
}

/** A character is where it is about to go, and faces the way that the game turns it. */
export function writeTransform(store: TransformStore, body: Body): void {
  const { id, rigid } = body;
  if (body.kind === 'character') {
    placeInWorld(store, id, { ...worldPoseOf(store, id), position: fromVector(rigid.nextTranslation()) });
  } else if (!rigid.isSleeping() || store.parent[id] !== 0) {
    placeInWorld(store, id, placementOf(rigid));
  }
  body.agreed = poseOf(store, id);
}
