import type {
  EventQueue,
  PhysicsHooks,
  World as RapierWorld,
  RigidBody,
} from '@dimforge/rapier3d-deterministic-compat';
import type { World } from '../../components/world.ts';
import { byDepth, type Placement } from '../../components/world-pose.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type Body, createBody, isSimulated, readTransform, writeTransform } from './bodies.ts';
import { moveCharacter } from './character.ts';
import { Contacts, type Pair } from './contacts.ts';
import { createPiece, placementOfPiece, refit } from './fit-piece.ts';
import { hooksOf } from './layers.ts';
import { weigh } from './mass.ts';
import { bodyOf, type Member, type Members, optionsOf } from './members.ts';
import { NodeRules } from './node-colliders.ts';
import type { Piece } from './piece.ts';
import { createWorld, fromVector, type Rapier } from './rapier.ts';
import { labelOf } from './relatives.ts';
import { Rig, type Workshop } from './rig.ts';

/** One run's Rapier world, kept in step with the entities. A reset throws it away, so no run depends on the last. */
export class Simulation implements Workshop {
  readonly rapier: Rapier;
  readonly world: RapierWorld;
  readonly entities: World;
  readonly bodies = new Map<number, Body>();
  readonly pieces = new Map<number, Piece>();
  readonly rigs = new Map<number, Rig>();
  readonly astray = new Map<Piece, Placement>();
  readonly contacts = new Contacts(this);
  readonly #byHandle = new Map<number, Piece>();
  /** The bodies whose colliders have changed. */
  readonly #unweighed = new Set<Body>();
  readonly #rules = new WeakMap<object, NodeRules>();
  readonly #warned = new Set<string>();
  readonly #queue: EventQueue;
  readonly #hooks: PhysicsHooks;
  readonly #members: Members;
  readonly #warn: (message: string) => void;
  #earth?: RigidBody;
  #isStale = true;

  constructor(rapier: Rapier, entities: World, members: Members, gravity: Vec3, warn: (message: string) => void) {
    this.rapier = rapier;
    this.world = createWorld(rapier, gravity);
    this.world.timestep = entities.time.delta;
    // With Rapier's single pass, a fast ball loses the rest of its step at each triangle that it rolls onto.
    this.world.maxCcdSubsteps = 8;
    this.entities = entities;
    this.#queue = new rapier.EventQueue(true);
    this.#hooks = hooksOf(this);
    this.#members = members;
    this.#warn = warn;
  }

  get earth(): RigidBody {
    this.#earth ??= this.world.createRigidBody(this.rapier.RigidBodyDesc.fixed());
    return this.#earth;
  }

  pieceOf(handle: number): Piece | undefined {
    return this.#byHandle.get(handle);
  }

  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.#warn(message);
  }

  step(): void {
    const { Transform } = this.entities.components;
    this.sync(true);
    const dynamic = [...this.bodies.values()].filter(({ kind }) => kind === 'dynamic');
    for (const body of dynamic) body.held = false;
    for (const rig of this.rigs.values()) rig.assemble();
    for (const { vehicle } of this.rigs.values()) vehicle?.push();
    for (const body of dynamic) body.velocity = fromVector(body.rigid.linvel());
    this.world.step(this.#queue, this.#hooks);
    this.astray.clear();
    this.contacts.drain(this.#queue);
    for (const { rigid } of dynamic) {
      rigid.resetForces(false);
      rigid.resetTorques(false);
    }
    this.#moveCharacters();
    for (const id of byDepth(Transform, this.bodies.keys())) {
      const body = this.bodies.get(id);
      if (body && isSimulated(body)) writeTransform(Transform, body);
    }
    for (const { vehicle } of this.rigs.values()) vehicle?.show();
  }

  #moveCharacters(): void {
    const pairs: Pair[] = [];
    for (const piece of this.pieces.values()) {
      if (piece.body.kind !== 'character' || piece.body.id !== piece.id) continue;
      pairs.push(...moveCharacter(this, piece));
      this.displace(piece.body);
    }
    this.contacts.renew(pairs);
  }

  /** The body has moved outside a step. */
  displace(body: Body): void {
    for (const piece of this.#piecesOf(body)) this.astray.set(piece, placementOfPiece(piece));
  }

  #piecesOf({ rigid }: Body): Piece[] {
    return Array.from({ length: rigid.numColliders() }, (_, i) => this.pieceOf(rigid.collider(i).handle) ?? []).flat();
  }

  /** A field has been set or taken away. */
  touch(): void {
    this.#isStale = true;
  }

  /** Takes up such changes, and costs nothing if there are none. */
  catchUp(): this {
    if (this.#isStale) this.sync();
    return this;
  }

  /** Makes Rapier's bodies and colliders what the entities now say. Before a step, they are taken to be all there. */
  sync(isComplete = false): void {
    const { members, makers } = this.#spreadOverNodes(isComplete);
    for (const { id, maker } of this.pieces.values()) if (maker !== (makers.get(id) ?? id)) this.forget(id);
    for (const [id, member] of members) this.#syncBody(id, member);
    for (const [id, member] of members) {
      if (member.collider || member.character) this.#syncPiece(id, member, makers.get(id) ?? id);
      else this.#removePiece(id);
    }
    for (const body of this.#unweighed) weigh(body, this.#piecesOf(body));
    this.#unweighed.clear();
    this.#isStale = false;
  }

  /** The members, with each collider that has `nodes` handed down to the meshes; and who handed it to each. */
  #spreadOverNodes(isComplete: boolean): { members: Members; makers: Map<number, number> } {
    let members = this.#members;
    const makers = new Map<number, number>();
    for (const [root, { collider, ...rest }] of this.#members) {
      if (typeof collider !== 'object' || !collider.nodes) continue;
      const rules = this.#rules.get(collider) ?? new NodeRules(optionsOf(collider));
      this.#rules.set(collider, rules);
      if (members === this.#members) members = new Map(members);
      members.set(root, rest);
      rules.apply(this.entities, this.#members, root, (id, options) => {
        members.set(id, { ...this.#members.get(id), collider: options });
        makers.set(id, root);
      });
      for (const pattern of isComplete ? rules.unused : [])
        this.warn(`the collider of ${labelOf(this.entities, root)}: no node is named like ${JSON.stringify(pattern)}`);
    }
    return { members, makers };
  }

  /** The entity's own body, up to date. */
  bodyOf(id: number): Body | undefined {
    const member = this.#members.get(id);
    const known = this.bodies.get(id);
    if (known && known.source === (member?.character ?? member?.body) && !this.#unweighed.has(known)) return known;
    if (member || this.#isStale) this.sync();
    return this.bodies.get(id);
  }

  bodyAround(id: number): Body | undefined {
    return this.bodies.get(this.ownerOf(id));
  }

  /** The nearest entity at or above this one that has a body; or else itself. */
  ownerOf(id: number): number {
    const { parent } = this.entities.components.Transform;
    for (let candidate = id; candidate !== 0; candidate = parent[candidate]) {
      const member = this.#members.get(candidate);
      if (member?.body || member?.character) return candidate;
    }
    return id;
  }

  #syncBody(id: number, member: Member): void {
    const { Transform } = this.entities.components;
    const owns = this.ownerOf(id) === id;
    if (!owns || this.bodies.get(id)?.source !== (member.character ?? member.body)) this.#removeBody(id);
    const known = this.bodies.get(id);
    if (known) readTransform(Transform, known);
    if (known || !owns) return;
    const body = createBody(this.rapier, this.world, Transform, id, member);
    const description = bodyOf(member);
    this.bodies.set(id, body);
    this.#unweighed.add(body);
    if (description.joints || description.vehicle) this.rigs.set(id, new Rig(this, body, description));
  }

  #syncPiece(id: number, member: Member, maker: number): void {
    const body = this.bodyAround(id);
    if (!body) return;
    let piece = this.pieces.get(id);
    if (piece?.body !== body || piece.source !== member.collider) {
      this.#removePiece(id);
      piece = createPiece(this, this.entities, { id, maker, body }, member);
      this.pieces.set(id, piece);
      this.#byHandle.set(piece.collider.handle, piece);
    } else if (!refit(this, this.entities, piece)) return;
    this.#unweighed.add(body);
    this.astray.set(piece, placementOfPiece(piece));
  }

  /** The entity has lost a field, or is going. Its id may be another's before the next tick, so this cannot wait. */
  forget(id: number): void {
    const member = this.#members.get(id);
    this.#removePiece(id);
    if (!member?.body && !member?.character) this.#removeBody(id);
  }

  #removePiece(id: number): void {
    const piece = this.pieces.get(id);
    if (!piece) return;
    this.contacts.forget(piece);
    for (const body of this.bodies.values()) if (body.ground?.id === id) body.ground = undefined;
    this.pieces.delete(id);
    this.astray.delete(piece);
    this.#byHandle.delete(piece.collider.handle);
    this.#unweighed.add(piece.body);
    this.world.removeCollider(piece.collider, true);
  }

  #removeBody(id: number): void {
    const body = this.bodies.get(id);
    if (!body) return;
    for (const piece of this.#piecesOf(body)) this.#removePiece(piece.id);
    this.rigs.get(id)?.vehicle?.free();
    this.rigs.delete(id);
    this.bodies.delete(id);
    this.#unweighed.delete(body);
    this.world.removeRigidBody(body.rigid);
  }

  free(): void {
    this.#queue.free();
    this.world.free();
  }
}
