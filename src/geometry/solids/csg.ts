import type { Brep } from '../brep.ts';
import type { CsgEvaluator } from './csg-evaluator.ts';
import type { CsgTree } from './csg-tree.ts';

let loading: Promise<CsgEvaluator> | undefined;

export function loadCsg(): Promise<CsgEvaluator> {
  loading ??= import('./csg-evaluator.ts')
    .then(({ createCsgEvaluator }) => createCsgEvaluator())
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/**
 * The boundary of a tree's solid, which is regularised: bodies that only touch have an empty intersection. Each face
 * keeps the normals, uvs, colours and material of the face that it was cut from.
 */
export const csg = async (tree: CsgTree): Promise<Brep> => (await loadCsg())(tree);
