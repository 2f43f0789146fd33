import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { between, distanceTo } from '../../systems/clip/plain.ts';
import { PLANE_NAMES, unguardedPlanes } from '../../systems/clip/six-planes.ts';
import * as mat4 from '../math/mat4.ts';
import { clipPolygon } from '../math/sutherland-hodgman.ts';
import type { Vec3, Vec4 } from '../math/vec3.ts';

/** What one plane does to a polygon, in clip space. A vertex that stays is the same object in every list. */
export interface ClipStep {
  /** `near`, `far`, `left`, `right`, `bottom`, `top`, or `cutting plane N`. */
  name: string;
  /** What the planes before it left. */
  given: Vec4[];
  /** For each of `given`: it is outside if this is negative. */
  distances: number[];
  /** The piece inside the plane, which goes on to the next. It is empty if there is none, as is `cutOff`. */
  kept: Vec4[];
  cutOff: Vec4[];
  /** Those of `kept` that this plane made. */
  newVertices: Vec4[];
}

/** Takes a polygon of an entity through each plane of the latest frame's main view, as the `six-planes` variant would. */
export function traceClip(world: World, entity: number, corners: readonly Vec3[]): ClipStep[] {
  const { pass } = world.view;
  const toClip = mat4.multiply(pass.projection, pass.view, drawnMatrixOf(world.components.Transform, entity));
  let kept = corners.map((corner) => mat4.transform(toClip, [...corner, 1]));
  return unguardedPlanes(pass).map((plane, index) => {
    const given = kept;
    const distances = given.map((vertex) => distanceTo(plane, vertex));
    kept = clipPolygon(given, (vertex) => distanceTo(plane, vertex), between);
    const isCut = distances.some((distance) => distance < 0);
    return {
      name: PLANE_NAMES[index] ?? `cutting plane ${index - PLANE_NAMES.length + 1}`,
      given,
      distances,
      kept,
      cutOff: isCut ? clipPolygon(given, (vertex) => -distanceTo(plane, vertex), between) : [],
      newVertices: kept.filter((vertex) => !given.includes(vertex)),
    };
  });
}
