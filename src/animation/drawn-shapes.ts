import type { Model } from '../description/model.ts';
import type { Brep } from '../geometry/brep.ts';
import { IDENTITY, type Mat4 } from '../math/mat4.ts';
import { deform } from './deform.ts';
import { skinMatrices } from './skin-matrices.ts';
import { worldMatrices } from './world-matrices.ts';

/** Each instance of a mesh with its positions morphed and skinned, and its matrix to the model's frame. */
export function* drawnShapes(model: Pick<Model, 'nodes'>): Generator<{ shape: Brep; matrix: Mat4 }> {
  const worlds = worldMatrices(model);
  for (const [index, { mesh, morph, skin }] of model.nodes.entries()) {
    if (!mesh) continue;
    const shape = morph || skin ? { ...mesh, positions: new Float32Array(mesh.positions.length) } : mesh;
    const jointMatrices = skin && skinMatrices(skin, (node) => worlds[node]);
    if (shape !== mesh) deform(mesh, { morph, skin, jointMatrices }, { positions: shape.positions });
    yield { shape, matrix: skin ? IDENTITY : worlds[index] };
  }
}
