import type { EventQueue, TempContactManifold } from '@dimforge/rapier3d-deterministic-compat';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Piece, Space } from './piece.ts';
import { fromVector } from './rapier.ts';

export interface Pair {
  readonly a: Piece;
  readonly b: Piece;
  readonly speed: number;
}

/** As far apart as Rapier lets two shapes be, and still says that they touch. */
const TOUCHING_DISTANCE = 0.02;

/** A mesh has a manifold for each triangle nearby, touched or not. */
function isClose(manifold: TempContactManifold): boolean {
  for (let i = 0; i < manifold.numContacts(); i++) if (manifold.contactDist(i) <= TOUCHING_DISTANCE) return true;
  return false;
}

/** Along the contact's normal, so that rolling from one tile to the next is no blow. */
function closingSpeed({ world }: Space, a: Piece, b: Piece): number {
  const relative = vec3.subtract(a.body.velocity, b.body.velocity);
  if (a.collider.isSensor() || b.collider.isSensor()) return vec3.length(relative);
  let speed = 0;
  world.contactPair(a.collider, b.collider, (manifold) => {
    speed = Math.max(speed, Math.abs(vec3.dot(relative, fromVector(manifold.normal()))));
  });
  return speed;
}

/** Out of `from`, towards `to`: the mean over the faces that they touch at. Zero if there are none. */
export function normalBetween({ world }: Space, from: Piece, to: Piece): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  world.contactPair(from.collider, to.collider, (manifold, flipped) => {
    if (isClose(manifold)) sum = vec3.addScaled(sum, fromVector(manifold.normal()), flipped ? -1 : 1);
  });
  return vec3.normalize(sum);
}

const involves = ({ a, b }: Pair, piece: Piece): boolean => a === piece || b === piece;

/** Which colliders touch, and which began and ceased to in the latest step. */
export class Contacts {
  began: Pair[] = [];
  ended: Pair[] = [];
  readonly touching = new Map<string, Pair>();

  drain(space: Space, queue: EventQueue): void {
    this.began = [];
    this.ended = [];
    queue.drainCollisionEvents((first, second, started) => {
      const [a, b] = [space.pieceOf(first), space.pieceOf(second)];
      if (!a || !b) return;
      const key = `${Math.min(a.id, b.id)} ${Math.max(a.id, b.id)}`;
      const pair = { a, b, speed: started ? closingSpeed(space, a, b) : 0 };
      if (started) this.touching.set(key, pair);
      else this.touching.delete(key);
      (started ? this.began : this.ended).push(pair);
    });
  }

  /** A collider that is gone is in no report, so that no report holds a stale entity. */
  forget(piece: Piece): void {
    this.began = this.began.filter((pair) => !involves(pair, piece));
    this.ended = this.ended.filter((pair) => !involves(pair, piece));
    for (const [key, pair] of this.touching) if (involves(pair, piece)) this.touching.delete(key);
  }
}
