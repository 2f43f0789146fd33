import type { Capsule, ColliderDesc, Cuboid, Shape, TriMesh } from '@dimforge/rapier3d-deterministic-compat';
import type { World } from '../../components/world.ts';
import { drawnShapes } from '../animation/drawn-shapes.ts';
import { FrustaError } from '../base/error.ts';
import type { Model } from '../description/model.ts';
import { type Brep, boundsOf } from '../geometry/brep.ts';
import { mergeBreps } from '../geometry/merge-breps.ts';
import { transformBrep } from '../geometry/transform-brep.ts';
import { triangulate } from '../geometry/triangulate.ts';
import * as bounds from '../math/bounds.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { ColliderDescription } from './description.ts';
import { hullOf } from './hull.ts';
import { fromVector, type Rapier, toVector } from './rapier.ts';

/** A flat mesh, or one that is scaled to nothing, still needs some thickness to have a mass and a side. */
export const THINNEST = 1e-3;

const mergedMeshes = new WeakMap<Model, Brep>();

/** The entity's own mesh; or else its model's meshes, at rest and as one. */
export function meshOf({ components }: World, id: number): Brep | undefined {
  const model = components.Model[id]?.model;
  if (components.Mesh.brep[id] || !model) return components.Mesh.brep[id];
  const bare = ({ positions, corners, faceStarts }: Brep): Brep => ({ positions, corners, faceStarts });
  const merged =
    mergedMeshes.get(model) ??
    mergeBreps(Array.from(drawnShapes(model), ({ shape, matrix }) => transformBrep(bare(shape), matrix)));
  mergedMeshes.set(model, merged);
  return merged;
}

export function meshFor(shape: string, mesh: Brep | undefined): Brep {
  if (!mesh?.corners.length)
    throw new FrustaError(`the shape "${shape}" needs a mesh or a model with faces on the same entity`);
  return mesh;
}

function fromMesh(rapier: Rapier, shape: string, mesh: Brep, scale: Vec3): ColliderDesc {
  const stretch = scale.map((factor) => (Math.abs(factor) < THINNEST ? THINNEST : factor));
  const points = mesh.positions.map((value, i) => value * stretch[i % 3]);
  if (shape === 'hull') return hullOf(rapier, points, THINNEST);
  const { indices } = triangulate(mesh);
  const mirrored = scale[0] * scale[1] * scale[2] < 0;
  // Without the flag a ball trips over the seams of a flat floor.
  const flag = rapier.TriMeshFlags.FIX_INTERNAL_EDGES_TWO_SIDED;
  return rapier.ColliderDesc.trimesh(points, mirrored ? indices.toReversed() : indices, flag);
}

/** At least as far as a shape reaches from its origin. */
export function radiusOf(shape: Shape): number {
  const { halfExtents, vertices = [], radius = 0, halfHeight = 0 } = shape as Partial<Cuboid & TriMesh & Capsule>;
  let most = halfExtents ? vec3.length(fromVector(halfExtents)) : radius + halfHeight;
  for (let i = 0; i < vertices.length / 3; i++) most = Math.max(most, vec3.length(vec3.at(vertices, i)) || 0);
  return most;
}

/** The shape at the entity's scale. Its translation is where its middle lies from the entity's origin. */
export function shapeOf(
  rapier: Rapier,
  collider: ColliderDescription,
  mesh: Brep | undefined,
  scale: Vec3,
): ColliderDesc {
  const { shape = 'box', size = mesh ? undefined : 1, center } = collider;
  if (shape === 'hull' || shape === 'triangles') return fromMesh(rapier, shape, meshFor(shape, mesh), scale);

  const box = mesh && size === undefined ? boundsOf(mesh) : bounds.EMPTY;
  const extent = typeof size === 'number' ? vec3.scale([1, 1, 1], size) : (size ?? bounds.size(box));
  const [x, y, z] = vec3.multiply(extent, scale).map((side) => Math.max(Math.abs(side), THINNEST) / 2);
  const radius = Math.max(x, z);
  const { ColliderDesc } = rapier;
  const description = {
    box: () => ColliderDesc.cuboid(x, y, z),
    sphere: () => ColliderDesc.ball(Math.max(radius, y)),
    capsule: () => (y > radius ? ColliderDesc.capsule(y - radius, radius) : ColliderDesc.ball(radius)),
    cylinder: () => ColliderDesc.cylinder(y, radius),
  }[shape]();
  description.translation = toVector(vec3.multiply(center ?? bounds.center(box), scale));
  return description;
}
