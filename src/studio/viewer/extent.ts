// How much room a part of a scene takes.
import type { Engine, Entity } from 'frusta';
import { boundsOf } from 'frusta/geometry';
import { type Bounds, bounds, type Mat4, mat4 } from 'frusta/math';

/** The entities that have a mesh: all of a scene's, or one and those below it. Hidden ones below it are left out. */
export function meshesUnder(root: Engine | Entity): Entity[] {
  const isShown = (entity: Entity): boolean => entity.get('visible') !== false;
  const found = 'entities' in root ? root.entities.filter((entity) => !entity.parent && isShown(entity)) : [root];
  // An array's iterator also visits what is added along the way.
  for (const entity of found) for (const child of entity.children) if (isShown(child)) found.push(child);
  return found.filter((entity) => entity.get('mesh'));
}

/** The box around some entities' meshes, in the space that `fromWorld` leads to. */
export function boxAround(entities: readonly Entity[], fromWorld: Mat4 = mat4.IDENTITY): Bounds {
  const boxes = new Map<unknown, Bounds>();
  return entities.reduce((whole, entity) => {
    const brep = entity.world.components.Mesh.brep[entity.id];
    const own = boxes.get(brep) ?? boundsOf(brep);
    boxes.set(brep, own);
    const matrix = mat4.multiply(fromWorld, entity.worldMatrix);
    const placed = bounds.around(bounds.corners(own).map((corner) => mat4.transformPoint(matrix, corner)));
    return [...placed.min, ...placed.max].every(Number.isFinite) ? bounds.union(whole, placed) : whole;
  }, bounds.EMPTY);
}
