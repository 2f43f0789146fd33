import type { MaterialDescription } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';

/** Both sides are drawn, because real files mix their windings and leave surfaces open. */
const PLAIN: MaterialDescription = { shading: 'phong', cull: 'none', ambient: 0.8 };

/** Whether a material says no more than a reader would give a mesh that has none. */
export function isPlain({ shading, cull, vertexColors, blend, ...rest }: MaterialDescription): boolean {
  return Object.entries(rest).every(([name, value]) => value === undefined || value === Reflect.get(PLAIN, name));
}

/** Lines and points without normals have nothing to be lit by. */
export const canBeLit = (mesh: Brep): boolean => mesh.corners.length > 0 || mesh.normals !== undefined;

function isTranslucent(colors: Float32Array): boolean {
  for (let alpha = 3; alpha < colors.length; alpha += 4) if (colors[alpha] < 0.99) return true;
  return false;
}

/** `look`, which holds what the file says, completed by what the mesh has: something to light, and colours. */
export function plainMaterial(mesh: Brep, look?: MaterialDescription): MaterialDescription {
  const material: MaterialDescription = { ...PLAIN, ...look };
  const colors = mesh.faceColors ?? mesh.colors;
  if (!canBeLit(mesh)) material.shading = 'unlit';
  if (colors && !material.texture) material.vertexColors = true;
  if (colors && material.vertexColors && isTranslucent(colors)) material.blend = 'alpha';
  return material;
}

/** A node for a mesh of one material. */
export function plainNode(mesh: Brep, name?: string, look?: MaterialDescription): ModelNode {
  const material = plainMaterial(mesh, look);
  return name ? { name, mesh, material } : { mesh, material };
}
