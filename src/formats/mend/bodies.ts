import { memoize } from '../../base/memoize.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';

/** The part of a node that is drawn. Mending never changes one in place, and returns the same one if all is well. */
export type Body = Pick<ModelNode, 'material' | 'variants' | 'skin' | 'morph'> & { mesh: Brep };

type Looks = Pick<Body, 'material' | 'variants'>;

/** A material for each of a mesh's slots. */
export type Outfit = readonly MaterialDescription[];

const PLAIN: readonly MaterialDescription[] = [{}];
const MOST_SLOTS = 65_536;

export function materialsOf({ material }: Pick<Body, 'material'>): readonly MaterialDescription[] {
  const listed = [material ?? []].flat();
  return listed.length > 0 ? listed : PLAIN;
}

/** A body's own materials, and then those of each variant. One mesh serves them all, so mending has to suit each. */
export const outfitsOf = ({ material, variants = [] }: Looks): Outfit[] =>
  [material, ...variants].map((one) => materialsOf({ material: one }));

export const everyMaterialOf = (looks: Looks): MaterialDescription[] => outfitsOf(looks).flat();

/** A face's place in a list of this many materials, which is used round and round. */
export const slotOf = (mesh: Brep, face: number, count: number): number =>
  mesh.faceMaterials ? mesh.faceMaterials[face] % count : 0;

/** Equal for materials whose faces look the same wherever they coincide. There is none if a face's look varies. */
export const uniformLookOf = (material: MaterialDescription): string | undefined =>
  material.vertexColors || TEXTURE_FIELDS.some((field) => material[field]) ? undefined : JSON.stringify(material);

export function lookAlike(materials: readonly MaterialDescription[]): boolean {
  const look = materials.length > 0 && uniformLookOf(materials[0]);
  return look !== undefined && materials.every((material) => uniformLookOf(material) === look);
}

export const isBlended = ({ blend = 'none' }: MaterialDescription): boolean => blend !== 'none';

export const bodyOf = ({ mesh, material, variants, skin, morph }: ModelNode): Body | undefined =>
  mesh && { mesh, material, ...(variants && { variants }), skin, morph };

export function withBody(node: ModelNode, body: Body): ModelNode {
  const changes = Object.entries(body).filter(([key, value]) => value !== node[key as keyof Body]);
  return changes.length > 0 ? { ...node, ...Object.fromEntries(changes) } : node;
}

/** Mends each body once, so that nodes that shared a mesh still do. */
export function mapBodies(nodes: readonly ModelNode[], mend: (body: Body) => Body): ModelNode[] {
  const mendRigid = memoize((mesh: Brep) =>
    memoize((material: Body['material']) =>
      memoize((variants: Body['variants']) => mend({ mesh, material, variants })),
    ),
  );
  return nodes.map((node) => {
    const body = bodyOf(node);
    if (!body) return node;
    return withBody(node, body.skin || body.morph ? mend(body) : mendRigid(body.mesh)(body.material)(body.variants));
  });
}

/** The opposite of `outfitsOf`. */
export function wearing(outfits: readonly Outfit[], asLists: boolean): Looks {
  const [material, ...variants] = outfits.map((outfit) => (asLists ? outfit : outfit[0]));
  return { material, ...(variants.length > 0 && { variants }) };
}

export function mapMaterials<Holder extends Looks>(
  holder: Holder,
  change: (material: MaterialDescription) => MaterialDescription,
): Holder {
  if (!holder.material) return holder;
  const changed = outfitsOf(holder).map((outfit) => outfit.map(change));
  const old = everyMaterialOf(holder);
  if (changed.flat().every((material, i) => material === old[i])) return holder;
  return { ...holder, ...wearing(changed, changed.some(({ length }) => length > 1) || Array.isArray(holder.material)) };
}

/** Changes the material of the faces that are marked with 1. It gets a new slot if others keep the old one. */
export function restyleFaces(
  body: Body,
  marks: Uint8Array,
  change: (material: MaterialDescription) => MaterialDescription,
): Body {
  if (!marks.includes(1)) return body;
  const [{ mesh }, old] = [body, outfitsOf(body)];
  const slots = old[0].length;
  const isKept = new Uint8Array(slots);
  const isMarked = new Uint8Array(slots);
  for (let face = 0; face < marks.length; face++) (marks[face] ? isMarked : isKept)[slotOf(mesh, face, slots)] = 1;

  const outfits = old.map((outfit) => [...outfit]);
  let isChanged = false;
  const targets = old[0].map((_, slot) => {
    const changed = old.map((outfit) => (isMarked[slot] ? change(outfit[slot]) : outfit[slot]));
    if (changed.every((material, i) => material === old[i][slot])) return slot;
    isChanged = true;
    const target = isKept[slot] ? outfits[0].length : slot;
    for (const [i, outfit] of outfits.entries()) outfit[target] = changed[i];
    return target;
  });
  const { length } = outfits[0];
  if (length > MOST_SLOTS || !isChanged) return body;
  if (length === slots) return { ...body, ...wearing(outfits, slots > 1) };
  const faceMaterials = new Uint16Array(marks.length);
  for (let face = 0; face < marks.length; face++) {
    const slot = slotOf(mesh, face, slots);
    faceMaterials[face] = marks[face] ? targets[slot] : slot;
  }
  return { ...body, mesh: { ...mesh, faceMaterials }, ...wearing(outfits, true) };
}
