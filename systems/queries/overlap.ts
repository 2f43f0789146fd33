import { overlapBox } from '../../src/geometry/bvh-queries.ts';
import type { Bounds } from '../../src/math/bounds.ts';
import * as bounds from '../../src/math/bounds.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import { type Body, cornersOf } from './body.ts';
import type { SceneIndex } from './scene-index.ts';

/** A part of world space. */
export interface Region {
  /** A box around it. */
  bounds: Bounds;
  touches(triangle: readonly Vec3[]): boolean;
}

/** The bodies whose boxes meet a box. */
export function bodiesNear(index: SceneIndex, box: Bounds): Body[] {
  const nearby: Body[] = [];
  index.search((tree, bodyOf) =>
    overlapBox(tree, box, (item) => {
      const body = bodyOf(item);
      if (body) nearby.push(body);
    }),
  );
  return nearby;
}

/** Visits, in world space, at least those of a body's triangles that meet a box. */
export function visitTriangles(body: Body, box: Bounds, visit: (triangle: Vec3[]) => void): void {
  const local = bounds.around(bounds.corners(box).map((corner) => mat4.transformPoint(body.inverse, corner)));
  overlapBox(body.mesh.tree, local, (triangle) =>
    visit(cornersOf(body, triangle).map((corner) => mat4.transformPoint(body.matrix, corner))),
  );
}

function touchesBody(region: Region, body: Body): boolean {
  let touched = false;
  visitTriangles(body, region.bounds, (triangle) => {
    touched ||= region.touches(triangle);
  });
  return touched;
}

/** The entities that have a triangle in the region, by rising id. */
export function entitiesIn(index: SceneIndex, region: Region, filter: (entity: number) => boolean): number[] {
  return bodiesNear(index, region.bounds)
    .filter((body) => filter(body.entity) && touchesBody(region, body))
    .map(({ entity }) => entity)
    .sort((a, b) => a - b);
}
