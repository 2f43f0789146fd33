// Leaves entities out of one pass. They have no parts while it lasts, which every variant of every slot understands.
import { perWorld, type World } from './world.ts';

/** The first part of each entity that is left out now. */
const veiledOf = perWorld(() => new Map<number, number>());

/** Sets what an entity shows, or will show when its veil is lifted. */
export function setFirstPart(world: World, id: number, part: number): void {
  if (veiledOf(world).has(id)) veiledOf(world).set(id, part);
  else world.components.Mesh.part[id] = part;
}

/** Runs `action` without the entities for which `isLeftOut` is true. */
export function without<Result>(world: World, isLeftOut: (id: number) => boolean, action: () => Result): Result {
  const { Mesh } = world.components;
  const veiled = veiledOf(world);
  const ids: number[] = [];
  for (let id = 1; id < world.raster.entities.count; id++) if (Mesh.part[id] !== 0 && isLeftOut(id)) ids.push(id);
  for (const id of ids) {
    veiled.set(id, Mesh.part[id]);
    Mesh.part[id] = 0;
  }
  try {
    return action();
  } finally {
    for (const id of ids) {
      Mesh.part[id] = veiled.get(id) ?? 0;
      veiled.delete(id);
    }
  }
}
