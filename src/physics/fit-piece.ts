// Makes an entity's collider, and keeps it to the entity's mesh, scale and place on its body.
import type { World } from '../../components/world.ts';
import { type Placement, worldPoseOf } from '../../components/world-pose.ts';
import type { Pose } from '../math/mat4.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import { isChoosy } from './layers.ts';
import { colliderOf, type Member } from './members.ts';
import type { Piece, Space } from './piece.ts';
import { PoseWatch } from './pose-watch.ts';
import { fromVector, placementOf, toRotation, toVector } from './rapier.ts';
import { meshOf, radiusOf, shapeOf } from './shapes.ts';

/** A pose that comes through a parent's matrix wavers in its last digits. */
const near = (a: readonly number[], b: readonly number[]): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= 1e-5 * Math.max(Math.abs(value), 1));

function poseOn({ components: { Transform } }: World, body: Body, id: number): Pose {
  const { position, quaternion, scale } = worldPoseOf(Transform, id);
  if (body.id === id) return { position: [0, 0, 0], quaternion: quat.IDENTITY, scale };
  const owner = worldPoseOf(Transform, body.id);
  const back = quat.invert(owner.quaternion);
  return {
    position: quat.rotate(back, vec3.subtract(position, owner.position)),
    quaternion: quat.multiply(back, quaternion),
    scale,
  };
}

const middleOnBody = ({ pose, center }: Piece): Vec3 => vec3.add(pose.position, quat.rotate(pose.quaternion, center));

function attach(piece: Piece): void {
  piece.collider.setTranslationWrtParent(toVector(middleOnBody(piece)));
  piece.collider.setRotationWrtParent(toRotation(piece.pose.quaternion));
}

export function createPiece(
  { rapier, world }: Space,
  entities: World,
  whose: Pick<Piece, 'id' | 'maker' | 'body'>,
  member: Member,
): Piece {
  const { ActiveCollisionTypes: Pairs, ActiveEvents, ActiveHooks, CoefficientCombineRule } = rapier;
  const { id, body } = whose;
  const [options, mesh, pose] = [colliderOf(member), meshOf(entities, id), poseOn(entities, body, id)];
  const description = shapeOf(rapier, options, mesh, pose.scale)
    .setFriction(options.friction ?? 0.5)
    .setRestitution(options.bounce ?? 0)
    .setRestitutionCombineRule(CoefficientCombineRule.Max)
    .setSensor(options.trigger ?? false)
    .setActiveEvents(ActiveEvents.COLLISION_EVENTS);
  if (options.mass) description.setMass(options.mass);
  else if (options.trigger) description.setDensity(0);
  if (options.trigger)
    description.setActiveCollisionTypes(Pairs.DEFAULT | Pairs.KINEMATIC_FIXED | Pairs.KINEMATIC_KINEMATIC);
  if (isChoosy(options) || body.kind === 'character')
    description.setActiveHooks(ActiveHooks.FILTER_CONTACT_PAIRS | ActiveHooks.FILTER_INTERSECTION_PAIRS);
  const collider = world.createCollider(description, body.rigid);
  const shape = { center: fromVector(description.translation), radius: radiusOf(description.shape) };
  const piece = { ...whose, ...shape, collider, source: member.collider, options, watch: new PoseWatch(), mesh, pose };
  attach(piece);
  return piece;
}

/** Returns whether anything had changed. The collider stays, so that what it touches is not reported anew. */
export function refit({ rapier }: Space, entities: World, piece: Piece): boolean {
  const mesh = meshOf(entities, piece.id);
  if (!piece.watch.hasMoved(entities.components.Transform, piece.id) && piece.mesh === mesh) return false;
  const pose = poseOn(entities, piece.body, piece.id);
  if (piece.mesh !== mesh || !near(piece.pose.scale, pose.scale)) {
    const { shape, translation } = shapeOf(rapier, piece.options, mesh, pose.scale);
    piece.collider.setShape(shape);
    Object.assign(piece, { center: fromVector(translation), radius: radiusOf(shape) });
  } else if (near(piece.pose.position, pose.position) && near(piece.pose.quaternion, pose.quaternion)) {
    return false;
  }
  Object.assign(piece, { mesh, pose });
  attach(piece);
  return true;
}

/** Where the shape's middle is by its body. A character is where it is about to go. */
export function placementOfPiece(piece: Piece): Placement {
  const { kind, rigid } = piece.body;
  const { position, quaternion } = placementOf(rigid);
  const origin = kind === 'character' ? fromVector(rigid.nextTranslation()) : position;
  return {
    position: vec3.add(origin, quat.rotate(quaternion, middleOnBody(piece))),
    quaternion: quat.multiply(quaternion, piece.pose.quaternion),
  };
}
