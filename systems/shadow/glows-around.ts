import { paintsOf } from '../../components/inherited.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import type { MaterialDescription } from '../../src/description/material.ts';
import { blankHit } from '../../src/geometry/triangle-bvh.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import { intersectBody, placeBody } from '../queries/body.ts';
import { meshIndexOf } from '../queries/mesh-index.ts';

/** Overhead and all round, a little upwards and off the axes, along which a mesh has its seams and poles. */
const SKYWARD: readonly Vec3[] = [
  [0.11, 1, 0.07],
  [1, 0.3, 0.13],
  [-1, 0.3, -0.13],
  [0.13, 0.3, -1],
  [-0.13, 0.3, 1],
];

const mayGlow = ({ shading, castShadows }: MaterialDescription): boolean =>
  shading === 'unlit' && castShadows === undefined;

/** Whether an unlit body closes over a point, as a sky does over the eye and a bulb over its light. */
export function glowsAround(world: World, id: number, point: Vec3): boolean {
  const { Transform, Mesh, Material } = world.components;
  const material = paintsOf(world).of(id) ?? Material[id];
  if (!material || !Mesh.brep[id]) return false;
  if (!('length' in material ? material.length > 0 && material.every(mayGlow) : mayGlow(material))) return false;
  const body = placeBody(id, meshIndexOf(world, Mesh.brep[id]), drawnMatrixOf(Transform, id));
  if (!body) return false;

  // This rules out a roof, and most other bodies before their triangles are looked at.
  const { min, max } = body.mesh.bounds;
  return (
    mat4.transformPoint(body.inverse, point).every((value, axis) => value > min[axis] && value < max[axis]) &&
    SKYWARD.every((direction) => intersectBody(body, { origin: point, direction }, Infinity, blankHit()) < Infinity)
  );
}
