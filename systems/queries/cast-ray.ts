import { type Ray, traceRay } from '../../src/geometry/bvh-queries.ts';
import type { TriangleHit } from '../../src/geometry/triangle-bvh.ts';
import { blankHit } from '../../src/geometry/triangle-bvh.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { type Body, cornersOf, intersectBody } from './body.ts';
import type { SceneIndex } from './scene-index.ts';

/** Where a ray meets a mesh, in world space. */
export interface SurfaceHit {
  /** The number of the polygon in the entity's mesh. */
  face: number;
  point: Vec3;
  /** The face's own, of length 1, on the side that the ray came from. */
  normal: Vec3;
  /** From the ray's origin. */
  distance: number;
  /** Whether the ray struck the outside. */
  front: boolean;
}

export interface CastFilters {
  body?: (entity: number) => boolean;
  triangle?: (entity: number, hit: Readonly<TriangleHit>) => boolean;
}

/** The nearest hit of a ray whose direction has length 1. */
export function castThrough(
  index: SceneIndex,
  ray: Ray,
  filters: CastFilters,
): (SurfaceHit & { entity: number }) | undefined {
  const [hit, candidate] = [blankHit(), blankHit()];
  let struck: Body | undefined;

  function distanceTo(body: Body | undefined, far: number): number {
    if (!body || filters.body?.(body.entity) === false) return Infinity;
    const distance = intersectBody(
      body,
      ray,
      far,
      candidate,
      (found) => filters.triangle?.(body.entity, found) ?? true,
    );
    // The lower id wins a tie, so that the answer does not depend on when the tree was last built.
    if (distance < hit.distance || (struck && distance === hit.distance && body.entity < struck.entity)) {
      Object.assign(hit, candidate);
      struck = body;
    }
    return distance;
  }

  index.search((tree, bodyOf) => traceRay(tree, ray, (item, far) => distanceTo(bodyOf(item), far)));
  if (!struck) return undefined;

  const { matrix, entity } = struck;
  const [a, b, c] = cornersOf(struck, hit.triangle).map((corner) => mat4.transformPoint(matrix, corner));
  const normal = vec3.normalize(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)));
  return {
    entity,
    face: hit.face,
    point: vec3.addScaled(ray.origin, ray.direction, hit.distance),
    normal: vec3.dot(normal, ray.direction) > 0 ? vec3.negate(normal) : normal,
    distance: hit.distance,
    front: hit.front,
  };
}
