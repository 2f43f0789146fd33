// What a follower keeps out of. It needs no physics: the meshes themselves are the walls.
import { billboardsOf } from '../../components/billboard.ts';
import type { FollowOptions } from '../../components/follow.ts';
import { layerOf } from '../../components/inherited.ts';
import type { World } from '../../components/world.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { Layer } from '../../src/raster/layout/index.ts';
import { castThrough } from '../queries/cast-ray.ts';
import { type SceneIndex, sceneIndexOf } from '../queries/scene-index.ts';
import { sweepSphere } from '../queries/sweep-sphere.ts';

export class Walls {
  readonly #world: World;
  readonly #index: SceneIndex;
  readonly #ignored: ReadonlySet<number>;
  readonly #layers: readonly string[];
  readonly #clearance: number;

  /** `own` are the follower and its target, which are no walls, and nor is anything below them. */
  constructor(world: World, own: readonly number[], { clearance = 0, walls = ['default'] }: FollowOptions) {
    this.#world = world;
    this.#index = sceneIndexOf(world);
    this.#ignored = new Set(own.flatMap((id) => world.hierarchy.subtreeOf(id)));
    this.#layers = walls;
    this.#clearance = clearance;
  }

  /** A deformed mesh is as the last frame left it, and a tick must not depend on frames. */
  readonly #includes = (id: number): boolean => {
    const world = this.#world;
    if (this.#ignored.has(id) || world.components.Deformed[id] || billboardsOf(world)[id]) return false;
    let part = world.raster.assets.parts.get(world.components.Mesh.part[id]);
    while (part && part.layer !== Layer.SOLID && part.layer !== Layer.CUTOUT) part = part.next;
    return part !== undefined && this.#layers.includes(layerOf(world, id));
  };

  /** The share of the way that the follower can go, and keep its clearance. */
  freeShare(from: Vec3, to: Vec3): number {
    return sweepSphere(this.#index, [from, to], this.#clearance, this.#includes);
  }

  /** The share of a straight line before the first face that looks towards its start. */
  sightShare(from: Vec3, to: Vec3): number {
    const far = vec3.distance(from, to);
    if (far === 0) return 1;
    const ray = { origin: from, direction: vec3.normalize(vec3.subtract(to, from)), far };
    const hit = castThrough(this.#index, ray, { body: this.#includes, triangle: (_, { front }) => front });
    return hit ? hit.distance / far : 1;
  }

  /** `above`, or a point short of the ceiling between. The target may stand in the floor, whose face looks away. */
  pivot(anchor: Vec3, above: Vec3): Vec3 {
    const share = this.sightShare(anchor, above);
    if (share === 1) return above;
    return vec3.lerp(anchor, above, Math.max(share - this.#clearance / vec3.distance(anchor, above), share / 2));
  }
}
