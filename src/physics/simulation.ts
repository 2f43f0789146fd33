import type { EventQueue, World as RapierWorld } from '@dimforge/rapier3d-deterministic-compat';
import type { World } from '../../components/world.ts';
import { byDepth, worldPoseOf } from '../../components/world-pose.ts';
import type { Pose } from '../math/mat4.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Body, createBody, isSimulated, readTransform, writeTransform } from './bodies.ts';
import { moveCharacter } from './character.ts';
import { Contacts } from './contacts.ts';
import { colliderOf, type Member, type Members } from './members.ts';
import type { Piece, Space } from './piece.ts';
import { PoseWatch } from './pose-watch.ts';
import { fromVector, type Rapier, toRotation, toVector } from './rapier.ts';
import { meshOf, shapeOf } from './shapes.ts';

/** A pose that comes through a parent's matrix wavers in its last digits. */
const near = (a: readonly number[], b: readonly number[]): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= 1e-5 * Math.max(Math.abs(value), 1));

/** One run's Rapier world, kept in step with the entities. A reset throws it away, so no run depends on the last. */
export class Simulation implements Space {
  readonly rapier: Rapier;
  readonly world: RapierWorld;
  readonly bodies = new Map<number, Body>();
  readonly contacts = new Contacts();
  readonly #pieces = new Map<number, Piece>();
  readonly #byHandle = new Map<number, Piece>();
  readonly #queue: EventQueue;
  readonly #entities: World;
  readonly #members: Members;

  constructor(rapier: Rapier, entities: World, members: Members, gravity: Vec3) {
    this.rapier = rapier;
    this.world = new rapier.World(toVector(gravity));
    this.world.timestep = entities.time.delta;
    // With Rapier's single pass, a fast ball loses the rest of its step at each triangle that it rolls onto.
    this.world.maxCcdSubsteps = 8;
    this.#queue = new rapier.EventQueue(true);
    this.#entities = entities;
    this.#members = members;
  }

  pieceOf(handle: number): Piece | undefined {
    return this.#byHandle.get(handle);
  }

  step(): void {
    const { Transform } = this.#entities.components;
    this.sync();
    const dynamic = [...this.bodies.values()].filter(({ kind }) => kind === 'dynamic');
    for (const body of dynamic) body.velocity = fromVector(body.rigid.linvel());
    this.world.step(this.#queue);
    this.contacts.drain(this, this.#queue);
    for (const { rigid } of dynamic) {
      rigid.resetForces(false);
      rigid.resetTorques(false);
    }
    for (const piece of this.#pieces.values())
      if (piece.body.kind === 'character' && piece.body.id === piece.id) moveCharacter(this, piece);
    for (const id of byDepth(Transform, this.bodies.keys())) {
      const body = this.bodies.get(id);
      if (body && isSimulated(body)) writeTransform(Transform, body);
    }
  }

  /** Makes Rapier's bodies and colliders what the entities now say. */
  sync(): void {
    for (const [id, member] of this.#members) this.#syncBody(id, member);
    for (const [id, member] of this.#members) if (member.collider || member.character) this.#syncPiece(id, member);
    // With no mass it would hang in the air.
    for (const { kind, rigid } of this.bodies.values())
      if (kind === 'dynamic' && rigid.numColliders() === 0 && rigid.mass() === 0) rigid.setAdditionalMass(1, true);
  }

  /** The entity's own body, up to date. */
  bodyOf(id: number): Body | undefined {
    const member = this.#members.get(id);
    const known = this.bodies.get(id);
    if (known && known.source === (member?.character ?? member?.body)) return known;
    if (member) this.sync();
    return this.bodies.get(id);
  }

  /** The nearest entity at or above this one that has a body; or else itself. */
  ownerOf(id: number): number {
    const { parent } = this.#entities.components.Transform;
    for (let candidate = id; candidate !== 0; candidate = parent[candidate]) {
      const member = this.#members.get(candidate);
      if (member?.body || member?.character) return candidate;
    }
    return id;
  }

  #syncBody(id: number, member: Member): void {
    const { Transform } = this.#entities.components;
    const owns = this.ownerOf(id) === id;
    if (!owns || this.bodies.get(id)?.source !== (member.character ?? member.body)) this.#removeBody(id);
    const body = this.bodies.get(id);
    if (body) readTransform(Transform, body);
    else if (owns) this.bodies.set(id, createBody(this.rapier, this.world, Transform, id, member));
  }

  #poseOn(body: Body, id: number): Pose {
    const { Transform } = this.#entities.components;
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

  #syncPiece(id: number, member: Member): void {
    const body = this.bodies.get(this.ownerOf(id));
    if (!body) return;
    const { Transform } = this.#entities.components;
    const mesh = meshOf(this.#entities, id);
    const known = this.#pieces.get(id);
    let piece = known?.body === body && known.source === member.collider ? known : undefined;
    if (piece && !piece.watch.hasMoved(Transform, id) && piece.mesh === mesh) return;
    const pose = this.#poseOn(body, id);
    if (!piece) {
      this.#removePiece(id);
      piece = this.#createPiece(id, member, body, pose);
    } else if (piece.mesh !== mesh || !near(piece.pose.scale, pose.scale)) {
      // The collider stays, so that what it touches is not reported anew.
      const { shape, translation } = shapeOf(this.rapier, colliderOf(member), mesh, pose.scale);
      piece.collider.setShape(shape);
      piece.center = fromVector(translation);
    } else if (near(piece.pose.position, pose.position) && near(piece.pose.quaternion, pose.quaternion)) {
      return;
    }
    piece.mesh = mesh;
    piece.pose = pose;
    piece.collider.setTranslationWrtParent(
      toVector(vec3.add(pose.position, quat.rotate(pose.quaternion, piece.center))),
    );
    piece.collider.setRotationWrtParent(toRotation(pose.quaternion));
    body.rigid.recomputeMassPropertiesFromColliders();
  }

  #createPiece(id: number, member: Member, body: Body, pose: Pose): Piece {
    const { ActiveCollisionTypes: Pairs, ActiveEvents, CoefficientCombineRule } = this.rapier;
    const options = colliderOf(member);
    const description = shapeOf(this.rapier, options, meshOf(this.#entities, id), pose.scale)
      .setFriction(options.friction ?? 0.5)
      .setRestitution(options.bounce ?? 0)
      .setRestitutionCombineRule(CoefficientCombineRule.Max)
      .setSensor(options.trigger ?? false)
      .setActiveEvents(ActiveEvents.COLLISION_EVENTS);
    if (options.mass) description.setMass(options.mass);
    if (options.trigger)
      description.setActiveCollisionTypes(Pairs.DEFAULT | Pairs.KINEMATIC_FIXED | Pairs.KINEMATIC_KINEMATIC);
    body.rigid.setAdditionalMass(0, true);
    const collider = this.world.createCollider(description, body.rigid);
    const center = fromVector(description.translation);
    const piece = { id, body, collider, source: member.collider, watch: new PoseWatch(), pose, center };
    this.#pieces.set(id, piece);
    this.#byHandle.set(collider.handle, piece);
    return piece;
  }

  /** The entity has lost a field. Its id may be another's before the next tick, so this cannot wait. */
  forget(id: number): void {
    const member = this.#members.get(id);
    this.#removePiece(id);
    if (!member?.body && !member?.character) this.#removeBody(id);
  }

  #removePiece(id: number): void {
    const piece = this.#pieces.get(id);
    if (!piece) return;
    this.contacts.forget(piece);
    for (const body of this.bodies.values()) if (body.ground?.id === id) body.ground = undefined;
    this.#pieces.delete(id);
    this.#byHandle.delete(piece.collider.handle);
    this.world.removeCollider(piece.collider, true);
  }

  #removeBody(id: number): void {
    const rigid = this.bodies.get(id)?.rigid;
    if (!rigid) return;
    const pieces = Array.from({ length: rigid.numColliders() }, (_, i) => this.pieceOf(rigid.collider(i).handle));
    for (const piece of pieces) if (piece) this.#removePiece(piece.id);
    this.bodies.delete(id);
    this.world.removeRigidBody(rigid);
  }

  free(): void {
    this.#queue.free();
    this.world.free();
  }
}
