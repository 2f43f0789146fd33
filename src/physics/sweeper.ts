import type { Collider, ColliderShapeCastHit } from '@dimforge/rapier3d-deterministic-compat';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Piece, Space } from './piece.ts';
import { fromVector, toVector } from './rapier.ts';

export interface Obstacle {
  readonly piece: Piece;
  /** How much of the way is free, from 0 to 1. */
  readonly share: number;
  readonly point: Vec3;
  /** Out of the obstacle. */
  readonly normal: Vec3;
}

/** Sweeps stop this far short. */
export const GAP = 0.005;

/** Asks what one collider would meet, were its middle elsewhere. Triggers and its own body count for nothing. */
export class Sweeper {
  readonly #space: Space;
  readonly #own: Piece;
  /** The trailing arguments of Rapier's queries. */
  readonly #filter: readonly [number, undefined, undefined, Piece['body']['rigid']];

  constructor(space: Space, own: Piece) {
    this.#space = space;
    this.#own = own;
    this.#filter = [space.rapier.QueryFilterFlags.EXCLUDE_SENSORS, undefined, undefined, own.body.rigid];
  }

  sweep(from: Vec3, way: Vec3, ignored?: Piece['body']): Obstacle | undefined {
    const { collider } = this.#own;
    const counts = (other: Collider): boolean => this.#space.pieceOf(other.handle)?.body !== ignored;
    const hit: ColliderShapeCastHit | null = this.#space.world.castShape(
      toVector(from),
      collider.rotation(),
      toVector(way),
      collider.shape,
      GAP,
      1,
      false,
      ...this.#filter,
      ignored && counts,
    );
    const piece = hit && this.#space.pieceOf(hit.collider.handle);
    if (!hit || !piece) return undefined;
    return { piece, share: hit.time_of_impact, point: fromVector(hit.witness1), normal: fromVector(hit.normal1) };
  }

  /** The nearest place that is clear of all that cannot give way. */
  escape(from: Vec3): Vec3 {
    const { collider } = this.#own;
    const [rotation, shape] = [collider.rotation(), collider.shape];
    const overlapping: Collider[] = [];
    const collect = (other: Collider): boolean => overlapping.push(other) > 0;
    this.#space.world.intersectionsWithShape(toVector(from), rotation, shape, collect, ...this.#filter);
    return overlapping.reduce((place, other) => {
      const contact = other.parent()?.isDynamic() ? null : other.contactShape(shape, toVector(place), rotation, 0);
      return contact ? vec3.addScaled(place, fromVector(contact.normal1), 2 * GAP - contact.distance) : place;
    }, from);
  }

  /** The normal of the face on top of an edge that was met, where the obstacle's own leans towards the shape. */
  normalOnTop({ piece, point, normal: [x, , z] }: Obstacle): Vec3 | undefined {
    const inward = vec3.addScaled(point, vec3.normalize([x, 0, z]), -2 * GAP);
    const ray = new this.#space.rapier.Ray(toVector(vec3.add(inward, [0, 10 * GAP, 0])), toVector([0, -1, 0]));
    const hit = piece.collider.castRayAndGetNormal(ray, 20 * GAP, true);
    return hit ? fromVector(hit.normal) : undefined;
  }

  /** How far the shape reaches below its middle. */
  get depth(): number {
    const { collider } = this.#own;
    const middle = fromVector(collider.translation());
    const lowest = collider.projectPoint(toVector(vec3.add(middle, [0, -1000, 0])), true);
    return middle[1] - (lowest?.point.y ?? middle[1]);
  }
}
