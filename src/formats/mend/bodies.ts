import { memoize } from '../../base/memoize.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';

/** The part of a node that is drawn. Mending never changes one in place, and returns the same one if all is well. */
export type Body = Pick<ModelNode, 'material' | 'skin' | 'morph'> & { mesh: Brep };

const PLAIN: readonly MaterialDescription[] = [{}];
const MOST_SLOTS = 65_536;

export function materialsOf({ material }: Pick<Body, 'material'>): readonly MaterialDescription[] {
  const listed = [material ?? []].flat();
  return listed.length > 0 ? listed : PLAIN;
}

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

export const bodyOf = ({ mesh, material, skin, morph }: ModelNode): Body | undefined =>
  mesh && { mesh, material, skin, morph };

export function withBody(node: ModelNode, body: Body): ModelNode {
  const changes = Object.entries(body).filter(([key, value]) => value !== node[key as keyof Body]);
  return changes.length > 0 ? { ...node, ...Object.fromEntries(changes) } : node;
}

/** Mends each body once, so that nodes that shared a mesh still do. */
export function mapBodies(nodes: readonly ModelNode[], mend: (body: Body) => Body): ModelNode[] {
  const mendRigid = memoize((mesh: Brep) => memoize((material: Body['material']) => mend({ mesh, material })));
  return nodes.map((node) => {
    const body = bodyOf(node);
    if (!body) return node;
    return withBody(node, body.skin || body.morph ? mend(body) : mendRigid(body.mesh)(body.material));
  });
}

export function mapMaterials(body: Body, change: (material: MaterialDescription) => MaterialDescription): Body {
  const { material } = body;
  if (!material) return body;
  const changed = materialsOf(body).map(change);
  if (materialsOf(body).every((one, slot) => one === changed[slot])) return body;
  return { ...body, material: Array.isArray(material) ? changed : changed[0] };
}

/** Changes the material of the faces that are marked with 1. It gets a new slot if others keep the old one. */
export function restyleFaces(
  body: Body,
  marks: Uint8Array,
  change: (material: MaterialDescription) => MaterialDescription,
): Body {
  if (!marks.includes(1)) return body;
  const [{ mesh }, old] = [body, materialsOf(body)];
  const isKept = new Uint8Array(old.length);
  const isMarked = new Uint8Array(old.length);
  for (let face = 0; face < marks.length; face++) (marks[face] ? isMarked : isKept)[slotOf(mesh, face, old.length)] = 1;

  const materials = [...old];
  const targets = old.map((material, slot) => {
    const changed = isMarked[slot] ? change(material) : material;
    const target = isKept[slot] && changed !== material ? materials.length : slot;
    materials[target] = changed;
    return target;
  });
  if (materials.length > MOST_SLOTS || materials.every((material, slot) => material === old[slot])) return body;
  if (materials.length === old.length) return { ...body, material: old.length > 1 ? materials : materials[0] };
  const faceMaterials = new Uint16Array(marks.length);
  for (let face = 0; face < marks.length; face++) {
    const slot = slotOf(mesh, face, old.length);
    faceMaterials[face] = marks[face] ? targets[slot] : slot;
  }
  return { ...body, mesh: { ...mesh, faceMaterials }, material: materials };
}
