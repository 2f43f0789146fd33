import type { Deformed } from '../../components/model.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { lerp } from '../../src/math/elementary.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';

export const drawnWeightsOf = ({ time }: World, { weights, previousWeights }: Deformed): number[] =>
  weights.map((weight, i) => lerp(weight, previousWeights[i], time.lag));

/**
 * Joints place vertices in the world, so the node's own matrix, which will be applied too, is undone first.
 * Nothing if it cannot be: such a node is not drawn.
 */
export function toMeshOf({ components }: World, id: number): Mat4 | undefined {
  const own = drawnMatrixOf(components.Transform, id);
  return mat4.isInvertible(own) ? mat4.invert(own) : undefined;
}
