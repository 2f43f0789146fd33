import type { RigidBody } from '@dimforge/rapier3d-deterministic-compat';
import { observe, onRemove } from 'bitecs';
import * as v from 'valibot';
import { placeInWorld, worldPoseOf } from '../../components/world-pose.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { point } from '../description/values.ts';
import type { Engine } from '../engine/engine.ts';
import type { Entity } from '../engine/entity.ts';
import { copyData } from '../engine/plain-data.ts';
import type { Ray } from '../geometry/bvh-queries.ts';
import { toDegrees, toRadians } from '../math/elementary.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Body, readTransform, STILL } from './bodies.ts';
import { type ColliderCastOptions, type ColliderHit, cast } from './casts.ts';
import { DebugView } from './debug-view.ts';
import type { BodyDescription } from './description.ts';
import { addFields } from './fields.ts';
import { type MotorDescription, motorSchema } from './joint-description.ts';
import { bodyOf, type Members } from './members.ts';
import { fromVector, type Rapier, toVector } from './rapier.ts';
import type { Rig } from './rig.ts';
import { Simulation } from './simulation.ts';
import { controlsSchema, type VehicleControls } from './vehicle-description.ts';

/** One entity's side of a meeting with another. */
export interface Contact {
  /** The entity that has the other collider. */
  readonly other: Entity;
  /** Whether either collider is a trigger. */
  readonly trigger: boolean;
  /** How fast they were closing when they met: for the loudness of a knock. */
  readonly speed: number;
  /** Out of the other, so ground's points up. Zero for a trigger, and once they have parted. */
  readonly normal: Vec3;
}

/** What `addPhysics` takes. */
export interface PhysicsOptions {
  /** [0, −9.81, 0] */
  gravity?: Vec3;
}

const EARTH_GRAVITY: Vec3 = [0, -9.81, 0];

const checked = (name: string, vector: Vec3): Vec3 => checkField(name, point, vector);

const nameOf = ({ name }: Entity): string => (name ? `"${name}"` : 'this entity');

/** An engine's rigid bodies. All vectors are in world space. */
export class Physics {
  readonly #engine: Engine;
  readonly #rapier: Rapier;
  readonly #members: Members = new Map();
  #gravity = EARTH_GRAVITY;
  #firstGravity = EARTH_GRAVITY;
  #running?: Simulation;
  #showsColliders = false;
  #debugView?: DebugView;

  /** @internal It comes from `addPhysics`. */
  constructor(engine: Engine, rapier: Rapier) {
    this.#engine = engine;
    this.#rapier = rapier;
    addFields(engine, this.#members, {
      onChange: () => this.#running?.touch(),
      onRemove: (id) => this.#running?.forget(id),
      present: (id) => this.#inMotion(id),
    });
    // A node that was handed its collider has no field to lose.
    observe(engine.world, onRemove(engine.world.components.Transform), (id) => this.#running?.forget(id));
    const before = engine.systems.has('follow') ? 'follow' : undefined;
    engine.systems.add('physics', () => this.#step(), { keep: true, before });
    engine.on('reset', () => {
      this.#running?.free();
      this.#running = undefined;
      this.#gravity = this.#firstGravity;
    });
  }

  /** @internal */
  configure({ gravity = EARTH_GRAVITY }: PhysicsOptions): void {
    this.gravity = gravity;
    this.#firstGravity = this.#gravity;
  }

  /** A body's description with its velocities, joints and wheels as they are now, so that a saved scene goes on as this one does. */
  #inMotion(id: number): BodyDescription | undefined {
    const [member, body] = [this.#members.get(id), this.#running?.bodies.get(id)];
    if (!member || !body || body.source !== member.body) return undefined;
    const rig = this.#running?.rigs.get(id)?.describe();
    if (body.kind !== 'dynamic') return rig && copyData({ ...bodyOf(member), ...rig });
    const [velocity, radians] = [body.rigid.linvel(), body.rigid.angvel()].map(fromVector);
    return copyData({ ...bodyOf(member), ...rig, velocity, angularVelocity: vec3.scale(radians, toDegrees(1)) });
  }

  #step(): void {
    if (!this.#running && this.#members.size === 0) return;
    this.#simulation.step();
    this.#showColliders();
  }

  #showColliders(): void {
    if (!this.#showsColliders) return;
    if (!this.#debugView?.alive) this.#debugView = new DebugView(this.#engine);
    this.#debugView.update(this.#simulation.catchUp());
  }

  get #simulation(): Simulation {
    this.#running ??= new Simulation(this.#rapier, this.#engine.world, this.#members, this.#gravity, (message) =>
      this.#engine.warn(message),
    );
    return this.#running;
  }

  #idOf(entity: Entity): number {
    if (entity.world !== this.#engine.world) throw new FrustaError('this entity belongs to another engine');
    return entity.id;
  }

  #body(entity: Entity, ...kinds: Body['kind'][]): Body {
    const body = this.#simulation.bodyOf(this.#idOf(entity));
    if (body && (kinds.length === 0 || kinds.includes(body.kind))) return body;
    const wanted = kinds.map((kind) => (kind === 'character' ? 'a character' : `a ${kind} body`)).join(' or ');
    throw new FrustaError(`${nameOf(entity)} is not ${wanted || 'a body'}`);
  }

  #dynamic(entity: Entity): RigidBody {
    this.#simulation.catchUp();
    const body = this.#body(entity, 'dynamic');
    readTransform(entity.world.components.Transform, body);
    return body.rigid;
  }

  /** A reset puts it back to what `addPhysics` was given. */
  get gravity(): Vec3 {
    return this.#gravity;
  }

  set gravity(gravity: Vec3) {
    this.#gravity = [...checked('gravity', gravity)];
    if (!this.#running) return;
    this.#running.world.gravity = toVector(gravity);
    for (const { rigid } of this.#running.bodies.values()) rigid.wakeUp();
  }

  /** Draws colliders, joints and wheels' rays as lines, which change nothing in the simulation. It stays through resets. */
  get showColliders(): boolean {
    return this.#showsColliders;
  }

  set showColliders(shown: boolean) {
    this.#showsColliders = checkField('showColliders', v.boolean(), shown);
    if (shown) this.#showColliders();
    else this.#debugView?.remove();
  }

  /** How many bodies and colliders Rapier holds. */
  get counts(): { bodies: number; colliders: number } {
    const world = this.#running?.world;
    return { bodies: world?.bodies.len() ?? 0, colliders: world?.colliders.len() ?? 0 };
  }

  mass(entity: Entity): number {
    return this.#dynamic(entity).mass();
  }

  /** Pushes for the next step only: at a point, or else through the centre of mass. */
  applyForce(entity: Entity, force: Vec3, at?: Vec3): void {
    const vector = toVector(checked('force', force));
    if (at) this.#dynamic(entity).addForceAtPoint(vector, toVector(checked('at', at)), true);
    else this.#dynamic(entity).addForce(vector, true);
  }

  /** Twists for the next step only. */
  applyTorque(entity: Entity, torque: Vec3): void {
    this.#dynamic(entity).addTorque(toVector(checked('torque', torque)), true);
  }

  /** Changes the momentum at once: at a point, or else through the centre of mass. */
  applyImpulse(entity: Entity, impulse: Vec3, at?: Vec3): void {
    const vector = toVector(checked('impulse', impulse));
    if (at) this.#dynamic(entity).applyImpulseAtPoint(vector, toVector(checked('at', at)), true);
    else this.#dynamic(entity).applyImpulse(vector, true);
  }

  /** That of the body that it is part of: at a point, or else its centre of mass. A character's is what walls leave of its own, without its platform's. */
  velocity(entity: Entity, at?: Vec3): Vec3 {
    const owner = this.#engine.entity(this.#simulation.ownerOf(this.#idOf(entity)));
    const { kind, velocity, rigid } = this.#body(owner);
    if (kind === 'character') return [...velocity];
    return fromVector(at ? rigid.velocityAtPoint(toVector(checked('at', at))) : rigid.linvel());
  }

  setVelocity(entity: Entity, velocity: Vec3): void {
    const body = this.#body(entity, 'dynamic', 'character');
    body.velocity = [...checked('velocity', velocity)];
    body.wish = [velocity[0], 0, velocity[2]];
    if (body.kind === 'dynamic') body.rigid.setLinvel(toVector(velocity), true);
  }

  /** Degrees a second about each axis. */
  angularVelocity(entity: Entity): Vec3 {
    return vec3.scale(fromVector(this.#body(entity).rigid.angvel()), toDegrees(1));
  }

  setAngularVelocity(entity: Entity, degreesPerSecond: Vec3): void {
    const radians = vec3.scale(checked('angularVelocity', degreesPerSecond), toRadians(1));
    this.#dynamic(entity).setAngvel(toVector(radians), true);
  }

  /** Puts a body somewhere, at rest, without passing what lies between: in the simulation and in the picture. */
  teleport(entity: Entity, position: Vec3): void {
    const { Transform } = entity.world.components;
    const body = this.#body(entity);
    placeInWorld(Transform, body.id, { ...worldPoseOf(Transform, body.id), position: checked('position', position) });
    entity.teleport();
    readTransform(Transform, body, true);
    Object.assign(body, { velocity: STILL, wish: STILL });
    body.rigid.setLinvel(toVector(STILL), true);
    body.rigid.setAngvel(toVector(STILL), true);
    this.#simulation.displace(body);
  }

  /** Sets the X and Z of the velocity, and leaves Y to gravity. A character keeps walking until told otherwise. */
  walk(entity: Entity, [x, , z]: Vec3): void {
    this.setVelocity(entity, [x, this.velocity(entity)[1], z]);
  }

  /** Sets the Y of the velocity, on the ground or not. A character that leaves a platform gains that one's velocity too. */
  jump(entity: Entity, speed: number): void {
    const body = this.#body(entity, 'dynamic', 'character');
    const { wish } = body;
    const [x, , z] = this.velocity(entity);
    this.setVelocity(entity, [x, speed, z]);
    body.wish = wish;
  }

  /** What a character stands on, if anything. */
  ground(entity: Entity): Entity | undefined {
    const { ground } = this.#body(entity, 'character');
    return ground && this.#engine.entity(ground.id);
  }

  /** Replaces the motor of the hinge or the slider at a place in the body's `joints`. `null` lets it run free. */
  setMotor(entity: Entity, motor: MotorDescription | null, joint = 0): void {
    const given = motor === null ? undefined : { ...checkField('motor', motorSchema, motor) };
    this.#rig(entity, 'has no joints').setMotor(joint, given);
  }

  /** Works a vehicle's controls. Those that are left out stay as they are. */
  drive(entity: Entity, controls: VehicleControls): void {
    this.#rig(entity, 'is not a vehicle').drive(checkField('controls', controlsSchema, controls));
  }

  #rig(entity: Entity, lack: string): Rig {
    const rig = this.#simulation.rigs.get(this.#body(entity).id);
    if (!rig) throw new FrustaError(`${nameOf(entity)} ${lack}`);
    return rig;
  }

  /** The first collider that a ray meets, or a shape that runs along it. Bodies are where the latest step left them. */
  cast(ray: Ray, options: ColliderCastOptions = {}): ColliderHit | undefined {
    const first = cast(this.#simulation.catchUp(), ray, options);
    if (options.except) this.#idOf(options.except);
    if (!first) return undefined;
    const { piece, share: distance, point, normal } = first;
    return { entity: this.#engine.entity(piece.id), distance, point, normal };
  }

  /** What the entity began to touch in the latest step, once each. A body's include those of the colliders below it. */
  entered(entity: Entity): Contact[] {
    return this.#contactsOf(entity, 'entered');
  }

  /** What it ceased to touch in the latest step, and is still there. */
  exited(entity: Entity): Contact[] {
    return this.#contactsOf(entity, 'exited');
  }

  /** All that it touches now. */
  touching(entity: Entity): Contact[] {
    return this.#contactsOf(entity, 'touching');
  }

  #contactsOf(entity: Entity, which: 'entered' | 'exited' | 'touching'): Contact[] {
    const id = this.#idOf(entity);
    const sides = this.#running?.contacts[which](id) ?? [];
    return sides.map((side) => ({ ...side, other: this.#engine.entity(side.other.id) }));
  }
}
