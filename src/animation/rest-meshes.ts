import type { Model } from '../description/model.ts';
import type { Brep } from '../geometry/brep.ts';
import { invert, isInvertible } from '../math/mat4.ts';
import { deform } from './deform.ts';
import { skinMatrices } from './skin-matrices.ts';
import { worldMatrices } from './world-matrices.ts';

/** Each node's mesh in the node's own frame, as the model's own morph weights and joints bend it. */
export function restMeshes(model: Pick<Model, 'nodes'>): (Brep | undefined)[] {
  const worlds = worldMatrices(model);
  return model.nodes.map(({ mesh, morph, skin }, index) => {
    const isBent = skin || morph?.weights.some((weight) => weight !== 0);
    if (!mesh || !isBent || !isInvertible(worlds[index])) return mesh;
    const { positions, normals, tangents } = mesh;
    const bent = { ...mesh, positions: positions.slice(), normals: normals?.slice(), tangents: tangents?.slice() };
    const jointMatrices = skin && skinMatrices(skin, (node) => worlds[node], undefined, invert(worlds[index]));
    deform(mesh, { morph, skin, jointMatrices }, bent);
    return bent;
  });
}
