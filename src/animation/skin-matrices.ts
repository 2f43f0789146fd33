import type { Skin } from '../description/model.ts';
import { IDENTITY } from '../math/mat4.ts';

const product = new Float64Array(16);

function multiplyInto(out: Float32Array | Float64Array, at: number, a: ArrayLike<number>, b: ArrayLike<number>): void {
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      let sum = 0;
      for (let i = 0; i < 4; i++) sum += a[4 * i + row] * b[column + i];
      out[at + column + row] = sum;
    }
  }
}

/**
 * Writes `toMesh` · world · inverse bind for each joint. `worldOf` is given a node's index in the model.
 * A skin ignores its own node's transform: to draw under that node, pass the inverse of its world matrix as `toMesh`.
 */
export function skinMatrices(
  { joints, inverseBindMatrices }: Skin,
  worldOf: (node: number) => ArrayLike<number>,
  out: Float32Array = new Float32Array(16 * joints.length),
  toMesh: ArrayLike<number> = IDENTITY,
): Float32Array {
  for (let joint = 0; joint < joints.length; joint++) {
    multiplyInto(product, 0, worldOf(joints[joint]), inverseBindMatrices[joint]);
    multiplyInto(out, 16 * joint, toMesh, product);
  }
  return out;
}
