import type { EventQueue, TempContactManifold } from '@dimforge/rapier3d-deterministic-compat';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { isPartOf, type Piece, type Space } from './piece.ts';
import { fromVector } from './rapier.ts';

export interface Pair {
  readonly a: Piece;
  readonly b: Piece;
  readonly speed: number;
  /** Out of `b`, for a character's pair that Rapier knows nothing of. */
  normal?: Vec3;
}

/** A meeting as one entity sees it. */
export interface Side {
  readonly other: Piece;
  readonly trigger: boolean;
  readonly speed: number;
  readonly normal: Vec3;
}

/** As far apart as Rapier lets two shapes be, and still says that they touch. */
export const TOUCHING_DISTANCE = 0.02;

const keyOf = ({ a, b }: Pair): string => `${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;
const involves = ({ a, b }: Pair, piece: Piece): boolean => a === piece || b === piece;
const hasTrigger = (a: Piece, b: Piece): boolean => Boolean(a.options.trigger || b.options.trigger);

/** A mesh has a manifold for each triangle nearby, touched or not. */
function isClose(manifold: TempContactManifold): boolean {
  for (let i = 0; i < manifold.numContacts(); i++) if (manifold.contactDist(i) <= TOUCHING_DISTANCE) return true;
  return false;
}

/** Along the contact's normal, so that rolling from one tile to the next is no blow. */
function closingSpeed({ world }: Space, a: Piece, b: Piece): number {
  const relative = vec3.subtract(a.body.velocity, b.body.velocity);
  if (hasTrigger(a, b)) return vec3.length(relative);
  let speed = 0;
  world.contactPair(a.collider, b.collider, (manifold) => {
    speed = Math.max(speed, Math.abs(vec3.dot(relative, fromVector(manifold.normal()))));
  });
  return speed;
}

/** Out of `from`, towards the other of the pair: the mean over the faces that they touch at. Zero if there are none. */
function normalOutOf({ world }: Space, from: Piece, { a, b, normal }: Pair): Vec3 {
  if (normal) return from === b ? normal : vec3.negate(normal);
  let sum: Vec3 = [0, 0, 0];
  world.contactPair(from.collider, (from === a ? b : a).collider, (manifold, flipped) => {
    if (isClose(manifold)) sum = vec3.addScaled(sum, fromVector(manifold.normal()), flipped ? -1 : 1);
  });
  return vec3.normalize(sum);
}

const otherOf = ({ a, b }: Pair, id: number): Piece | undefined =>
  isPartOf(a, id) ? b : isPartOf(b, id) ? a : undefined;

/** Which colliders touch, and which began and ceased to in the latest step. */
export class Contacts {
  readonly #space: Space;
  readonly #touching = new Map<string, Pair>();
  #began: Pair[] = [];
  #ended: Pair[] = [];

  constructor(space: Space) {
    this.#space = space;
  }

  drain(queue: EventQueue): void {
    this.#began = [];
    this.#ended = [];
    queue.drainCollisionEvents((first, second, started) => {
      const [a, b] = [this.#space.pieceOf(first), this.#space.pieceOf(second)];
      if (a && b) this.#report({ a, b, speed: started ? closingSpeed(this.#space, a, b) : 0 }, started);
    });
  }

  /** Takes all that characters touch now, of what Rapier does not report. Of two for one pair, the first counts. */
  renew(pairs: readonly Pair[]): void {
    const keys = new Set<string>();
    for (const pair of pairs) {
      const key = keyOf(pair);
      if (keys.has(key)) continue;
      keys.add(key);
      const known = this.#touching.get(key);
      if (!known) this.#report(pair, true);
      else known.normal = normalOutOf(this.#space, known.b, pair);
    }
    for (const [key, { a, b, normal }] of this.#touching)
      if (normal && !keys.has(key)) this.#report({ a, b, speed: 0 }, false);
  }

  #report(pair: Pair, started: boolean): void {
    if (started) this.#touching.set(keyOf(pair), pair);
    else this.#touching.delete(keyOf(pair));
    (started ? this.#began : this.#ended).push(pair);
  }

  /** A collider that is gone is in no report, so that no report holds a stale entity. */
  forget(piece: Piece): void {
    this.#began = this.#began.filter((pair) => !involves(pair, piece));
    this.#ended = this.#ended.filter((pair) => !involves(pair, piece));
    for (const [key, pair] of this.#touching) if (involves(pair, piece)) this.#touching.delete(key);
  }

  entered(id: number): Side[] {
    const began = this.#began.filter((pair) => otherOf(pair, id));
    if (began.length === 0) return [];
    const earlier = [...this.#touching.values(), ...this.#ended].filter((pair) => !began.includes(pair));
    return this.#sides(id, began, earlier);
  }

  exited(id: number): Side[] {
    const ended = this.#ended.filter((pair) => otherOf(pair, id));
    return ended.length === 0 ? [] : this.#sides(id, ended, [...this.#touching.values()]);
  }

  touching(id: number): Side[] {
    return this.#sides(id, this.#touching.values(), []);
  }

  /**
   * One for each other entity, however many of this one's colliders meet it; a solid meeting goes before a trigger's.
   * A pair is no news if another of the entity's colliders meets the same in the same way among the `standing` ones.
   */
  #sides(id: number, pairs: Iterable<Pair>, standing: readonly Pair[]): Side[] {
    const sides = new Map<Piece, Side>();
    for (const pair of pairs) {
      const other = otherOf(pair, id);
      if (!other) continue;
      const trigger = hasTrigger(pair.a, pair.b);
      const isTwin = (twin: Pair): boolean =>
        otherOf(twin, id) === other && hasTrigger(twin.a, twin.b) === trigger && keyOf(twin) !== keyOf(pair);
      if (standing.some(isTwin)) continue;
      const side = { other, trigger, speed: pair.speed, normal: normalOutOf(this.#space, other, pair) };
      const known = sides.get(other);
      if (!known || (known.trigger && !trigger)) sides.set(other, side);
      else if (known.trigger === trigger) {
        const normal = vec3.normalize(vec3.add(known.normal, side.normal));
        sides.set(other, { ...side, speed: Math.max(known.speed, side.speed), normal });
      }
    }
    return [...sides.values()];
  }
}
