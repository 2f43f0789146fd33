import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import { meet } from './layers.ts';
import type { Piece, Space } from './piece.ts';
import { contactWith, type Meeting, type Obstacle, type Probe, piecesNear, traceShape } from './probes.ts';
import { fromVector, placementOf, toVector } from './rapier.ts';

/** Sweeps stop this far short. */
export const GAP = 0.005;

/** Asks what one collider would meet, were its middle elsewhere. Triggers and its own body count for nothing. */
export class Sweeper {
  readonly #space: Space;
  readonly #own: Piece;
  readonly #probe: Probe;

  constructor(space: Space, own: Piece) {
    this.#space = space;
    this.#own = own;
    this.#probe = {
      shape: own.collider.shape,
      quaternion: placementOf(own.collider).quaternion,
      radius: own.radius,
      counts: (piece) => piece.body !== own.body && !piece.options.trigger && meet(own, piece),
    };
  }

  sweep(from: Vec3, way: Vec3, ignored?: Body): Obstacle | undefined {
    const counts = (piece: Piece): boolean => piece.body !== ignored && this.#probe.counts(piece);
    return traceShape(this.#space, { ...this.#probe, counts }, from, way, 1, GAP);
  }

  near(at: Vec3, margin: number): Piece[] {
    return piecesNear(this.#space, this.#probe, at, margin);
  }

  contact(at: Vec3, piece: Piece, margin: number): (Meeting & { distance: number }) | undefined {
    return contactWith(this.#space, this.#probe, at, piece, margin);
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
