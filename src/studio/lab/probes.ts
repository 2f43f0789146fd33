// The pixel and the vertex that the user is following.
import type { Engine, Entity, Vec3 } from 'frusta';
import { vertexCount } from 'frusta/geometry';
import { type Vec2, vec3 } from 'frusta/math';
import type { Lab } from './lab.ts';

/** The sample of the main view at a place in the picture, which is given as shares of its sides. */
export function sampleAt({ world, width, height }: Engine, [across, down]: Vec2): Vec2 {
  const { pass, left, top } = world.view;
  const middleOf = (share: number, side: number): number =>
    Math.floor(share * side) * pass.samples + (pass.samples >> 1);
  return [middleOf(across, width) - left, middleOf(down, height) - top];
}

/** The entity, and then all below it. */
export function familyOf(root: Entity): Entity[] {
  const family = [root];
  for (const { children } of family) for (const child of children) family.push(child);
  return family;
}

export const meshesUnder = (root: Entity): number[] =>
  familyOf(root)
    .filter(({ world, id }) => world.components.Mesh.brep[id])
    .map(({ id }) => id);

export const selectedMeshes = ({ entities, outlook: { body } }: Lab): number[] =>
  entities[body] ? meshesUnder(entities[body]) : [];

export interface FollowedVertex {
  entity: number;
  index: number;
  count: number;
  position: Vec3;
}

/** A vertex of the selected body, or of its first part. */
export function followedVertex(lab: Lab): FollowedVertex | undefined {
  const [entity] = selectedMeshes(lab);
  const mesh = entity === undefined ? undefined : lab.engine.world.components.Mesh.brep[entity];
  if (!mesh || vertexCount(mesh) === 0) return undefined;
  const count = vertexCount(mesh);
  const index = Math.min(lab.outlook.vertex, count - 1);
  return { entity, index, count, position: vec3.at(mesh.positions, index) };
}
