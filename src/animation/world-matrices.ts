import type { Model } from '../description/model.ts';
import { compose, IDENTITY, type Mat4, multiply } from '../math/mat4.ts';

/** Each node's matrix from its own frame to the model's, at rest. */
export function worldMatrices({ nodes }: Pick<Model, 'nodes'>): Mat4[] {
  const matrices: Mat4[] = [];
  for (const { parent, transform } of nodes) {
    const above = parent === undefined ? IDENTITY : matrices[parent];
    if (!transform) matrices.push(above);
    else matrices.push(above === IDENTITY ? compose(transform) : multiply(above, compose(transform)));
  }
  return matrices;
}
