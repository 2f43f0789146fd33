import type { RigidBody } from '@dimforge/rapier3d-deterministic-compat';
import { placeInWorld, worldPoseOf } from '../../components/world-pose.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { point } from '../description/values.ts';
import type { Engine } from '../engine/engine.ts';
import type { Entity } from '../engine/entity.ts';
import { toDegrees, toRadians } from '../math/elementary.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Body, readTransform } from './bodies.ts';
import { normalBetween, type Pair } from './contacts.ts';
import { type BodyDescription, bodySchema, characterSchema, colliderSchema } from './description.ts';
import { bodyOf, colliderOf, type Members, memberField } from './members.ts';
import { fromVector, type Rapier, toVector } from './rapier.ts';
import { meshFor, meshOf } from './shapes.ts';
import { Simulation } from './simulation.ts';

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

/** An engine's rigid bodies. All vectors are in world space. */
export class Physics {
  readonly #engine: Engine;
  readonly #rapier: Rapier;
  readonly #members: Members = new Map();
  #gravity = EARTH_GRAVITY;
  #firstGravity = EARTH_GRAVITY;
  #running?: Simulation;

  /** @internal It comes from `addPhysics`. */
  constructor(engine: Engine, rapier: Rapier) {
    this.#engine = engine;
    this.#rapier = rapier;
    this.#addFields();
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

  #addFields(): void {
    const [engine, members] = [this.#engine, this.#members];
    const onRemove = (id: number): void => this.#running?.forget(id);
    const without = (rival: 'body' | 'character') => (_: unknown, id: number) => {
      if (members.get(id)?.[rival]) throw new FrustaError('an entity cannot be both a body and a character');
    };
    const body = memberField(members, 'body', bodySchema, { onRemove, check: without('character') });
    engine.addField('body', { ...body, get: (world, id) => this.#inMotion(id) ?? body.get(world, id) });
    engine.addField(
      'character',
      memberField(members, 'character', characterSchema, { onRemove, check: without('body') }),
    );
    engine.addField(
      'collider',
      memberField(members, 'collider', colliderSchema, {
        onRemove,
        check(world, id, collider) {
          const { shape } = colliderOf({ collider });
          if (shape === 'hull' || shape === 'triangles') meshFor(shape, meshOf(world, id));
        },
      }),
    );
  }

  /** A dynamic body's description with the velocities that it has now, so that a saved scene goes on as this one does. */
  #inMotion(id: number): BodyDescription | undefined {
    const [member, body] = [this.#members.get(id), this.#running?.bodies.get(id)];
    if (!member || body?.kind !== 'dynamic' || body.source !== member.body) return undefined;
    const [velocity, radians] = [body.rigid.linvel(), body.rigid.angvel()].map(fromVector);
    return { ...bodyOf(member), velocity, angularVelocity: vec3.scale(radians, toDegrees(1)) };
  }

  #step(): void {
    if (this.#running || this.#members.size > 0) this.#simulation.step();
  }

  get #simulation(): Simulation {
    this.#running ??= new Simulation(this.#rapier, this.#engine.world, this.#members, this.#gravity);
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
    throw new FrustaError(`${entity.name ? `"${entity.name}"` : 'this entity'} is not ${wanted || 'a body'}`);
  }

  #dynamic(entity: Entity): RigidBody {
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

  /** That of the body that it is part of: at a point, or else its centre of mass. A character's leaves out its platform's. */
  velocity(entity: Entity, at?: Vec3): Vec3 {
    const owner = this.#engine.entity(this.#simulation.ownerOf(this.#idOf(entity)));
    const { kind, velocity, rigid } = this.#body(owner);
    if (kind === 'character') return velocity;
    return fromVector(at ? rigid.velocityAtPoint(toVector(checked('at', at))) : rigid.linvel());
  }

  setVelocity(entity: Entity, velocity: Vec3): void {
    const body = this.#body(entity, 'dynamic', 'character');
    body.velocity = [...checked('velocity', velocity)];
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
    body.velocity = [0, 0, 0];
    body.rigid.setLinvel(toVector(body.velocity), true);
    body.rigid.setAngvel(toVector(body.velocity), true);
  }

  /** Sets the X and Z of the velocity, and leaves Y to gravity. A character keeps walking until told otherwise. */
  walk(entity: Entity, [x, , z]: Vec3): void {
    this.setVelocity(entity, [x, this.velocity(entity)[1], z]);
  }

  /** Sets the Y of the velocity, on the ground or not. */
  jump(entity: Entity, speed: number): void {
    const [x, , z] = this.velocity(entity);
    this.setVelocity(entity, [x, speed, z]);
  }

  /** What a character stands on, if anything. */
  ground(entity: Entity): Entity | undefined {
    const { ground } = this.#body(entity, 'character');
    return ground && this.#engine.entity(ground.id);
  }

  /** What the entity began to touch in the latest step. A body's include those of the colliders below it. */
  entered(entity: Entity): Contact[] {
    return this.#contactsOf(entity, this.#running?.contacts.began);
  }

  /** What it ceased to touch in the latest step, and is still there. */
  exited(entity: Entity): Contact[] {
    return this.#contactsOf(entity, this.#running?.contacts.ended);
  }

  /** All that it touches now. */
  touching(entity: Entity): Contact[] {
    return this.#contactsOf(entity, this.#running?.contacts.touching.values());
  }

  #contactsOf(entity: Entity, pairs: Iterable<Pair> = []): Contact[] {
    const id = this.#idOf(entity);
    const contacts: Contact[] = [];
    for (const { a, b, speed } of pairs) {
      const other = a.id === id || a.body.id === id ? b : b.id === id || b.body.id === id ? a : undefined;
      if (!other) continue;
      contacts.push({
        other: this.#engine.entity(other.id),
        trigger: a.collider.isSensor() || b.collider.isSensor(),
        speed,
        normal: normalBetween(this.#simulation, other, other === a ? b : a),
      });
    }
    return contacts;
  }
}
