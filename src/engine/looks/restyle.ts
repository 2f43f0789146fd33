import { addComponent, hasComponent, isNested, observe, onAdd, onRemove, query, removeComponent } from 'bitecs';
import { concealedOf } from '../../../components/hidden.ts';
import { paintsOf, tintsOf } from '../../../components/inherited.ts';
import { setFirstPart } from '../../../components/veil.ts';
import { perWorld, type World } from '../../../components/world.ts';
import { installationsOf } from '../../../systems/programs/installations.ts';
import { within } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { looksOf } from './looks.ts';
import { mirrorPlanesOf } from './mirror-planes.ts';
import { tinted } from './tinted.ts';

/** The entities whose mesh and material are both about to change. */
const changingOf = perWorld(() => new Set<number>());

export function show(world: World, id: number): void {
  setFirstPart(world, id, concealedOf(world).has(id) ? 0 : looksOf(world).firstPart(id));
}

/** Shows the meshes of the entity and of all below it, unless they or something above them is hidden. */
export function updateVisibility(world: World, root: number, rootHidden?: boolean): void {
  const { Transform, Hidden } = world.components;
  const concealed = concealedOf(world);
  const isConcealed = (id: number): boolean =>
    ((id === root ? rootHidden : undefined) ?? hasComponent(world, id, Hidden)) || concealed.has(Transform.parent[id]);
  if (isConcealed(root) === concealed.has(root)) return;
  for (const id of world.hierarchy.subtreeOf(root)) {
    if (isConcealed(id)) concealed.add(id);
    else concealed.delete(id);
    show(world, id);
  }
}

/** At least one: the entity's own, unless it has inherited a paint; with any tint. */
function materialsOf(world: World, id: number): MaterialDescription[] {
  const given = [paintsOf(world).of(id) ?? world.components.Material[id] ?? []].flat();
  const materials = given.length > 0 ? given : [{}];
  const tint = tintsOf(world).of(id);
  return tint === undefined ? materials : materials.map((material) => tinted(material, tint));
}

/** Makes the entity look as its Mesh and Material components now say. */
export function restyle(world: World, id: number): void {
  const { Transform, Mesh, Mirror } = world.components;
  const brep = Mesh.brep[id] && hasComponent(world, id, Transform) ? Mesh.brep[id] : undefined;
  const materials = materialsOf(world, id);
  if (brep) looksOf(world).dress(id, brep, materials);
  else looksOf(world).undress(id);
  show(world, id);

  const planes = brep && mirrorPlanesOf(brep, materials);
  if (planes) {
    addComponent(world, id, Mirror);
    Mirror[id] = planes;
  } else if (Mirror[id]) {
    removeComponent(world, id, Mirror);
  }
}

export function restyleSubtree(world: World, root: number): void {
  for (const id of world.hierarchy.subtreeOf(root)) if (world.components.Mesh.brep[id]) restyle(world, id);
}

/** Takes up the edits of materials' programs, which may now need other parts. */
export function restyleEdited(world: World): void {
  const stale = installationsOf(world).ofMaterials.filter(({ program, build }) => program.build !== build);
  if (stale.length === 0) return;
  const isEdited = (material: MaterialDescription): boolean =>
    stale.some(({ program }) => program === material.program);
  for (const id of Array.from(query(world, [world.components.Mesh], isNested)))
    if (materialsOf(world, id).some(isEdited)) restyle(world, id);
}

/** Restyles an entity whenever it gains or loses the component, also through bitecs itself. */
export function restyleOnChange(world: World, component: object): void {
  const { Mesh } = world.components;
  const update = (id: number): void => {
    if ((component === Mesh || Mesh.brep[id]) && !changingOf(world).has(id)) restyle(world, id);
  };
  observe(world, onAdd(component), update);
  // An entity that is being removed still has all of its components, and need only lose its look once.
  observe(
    world,
    onRemove(component),
    (id) => (component === Mesh || !hasComponent(world, id, component)) && update(id),
  );
}

/** Restyles once, after all that `change` does. A fault in that is laid to `field`. */
export function restyleAfter(world: World, id: number, field: string, change: () => void): void {
  changingOf(world).add(id);
  try {
    change();
  } finally {
    changingOf(world).delete(id);
  }
  within([field], () => restyle(world, id));
}

/** Takes up changes to a mesh's arrays, also those that call for other parts, such as a new face material. */
export function refreshMesh(world: World, brep: Brep): void {
  const { Mesh, Mirror } = world.components;
  const users = query(world, [looksOf(world).reconsider(brep) ? Mesh : Mirror], isNested);
  for (const id of Array.from(users)) if (Mesh.brep[id] === brep) restyle(world, id);
  world.raster.assets.refresh(brep);
}
