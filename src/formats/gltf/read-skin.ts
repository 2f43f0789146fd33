import type { Skin as GltfSkin, Node } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';
import type { Skin } from '../../description/model.ts';
import { vertexCount } from '../../geometry/brep.ts';
import { IDENTITY } from '../../math/mat4.ts';
import { checkShape, readFloats } from './read-floats.ts';
import type { Part } from './read-parts.ts';

type Skeleton = Pick<Skin, 'joints' | 'inverseBindMatrices'>;

export function readSkeleton(place: string, skin: GltfSkin, indexOf: (node: Node) => number): Skeleton {
  const joints = skin.listJoints().map(indexOf);
  const accessor = skin.getInverseBindMatrices();
  if (!accessor) return { joints, inverseBindMatrices: joints.map(() => IDENTITY) };
  const count = Math.max(accessor.getCount(), joints.length);
  const numbers = readFloats(checkShape(`${place}: inverseBindMatrices`, accessor, count, 16));
  return { joints, inverseBindMatrices: joints.map((_, joint) => [...numbers.subarray(16 * joint, 16 * joint + 16)]) };
}

function readInfluences({ place, primitive, mesh }: Part): { joints: Float32Array; weights: Float32Array }[] {
  const sets = [];
  for (let set = 0; ; set++) {
    const [joints, weights] = [`JOINTS_${set}`, `WEIGHTS_${set}`].map((semantic) => {
      const accessor = primitive.getAttribute(semantic);
      return accessor && readFloats(checkShape(`${place}: ${semantic}`, accessor, vertexCount(mesh), 4));
    });
    if (!joints || !weights) return sets;
    sets.push({ joints, weights });
  }
}

/** Keeps each vertex's four strongest joints, with weights that sum to 1. A part with no weights has no skin. */
export function readSkin(part: Part, skeleton: Skeleton): Skin | undefined {
  const sets = readInfluences(part);
  if (sets.length === 0 || skeleton.joints.length === 0) return undefined;
  const vertexJoints = new Uint16Array(sets[0].joints.length);
  const vertexWeights = new Float32Array(vertexJoints.length);

  const offer = (first: number, joint: number, weight: number): void => {
    let weakest = first;
    for (let slot = first + 1; slot < first + 4; slot++)
      if (vertexWeights[slot] < vertexWeights[weakest]) weakest = slot;
    if (!(weight > vertexWeights[weakest])) return;
    if (!(joint >= 0 && joint < skeleton.joints.length)) {
      throw new FrustaError(`${part.place}: vertex ${first / 4} uses joint ${joint} of ${skeleton.joints.length}`);
    }
    vertexJoints[weakest] = joint;
    vertexWeights[weakest] = weight;
  };

  for (let first = 0; first < vertexJoints.length; first += 4) {
    for (const { joints, weights } of sets) for (let i = first; i < first + 4; i++) offer(first, joints[i], weights[i]);
    const sum = vertexWeights[first] + vertexWeights[first + 1] + vertexWeights[first + 2] + vertexWeights[first + 3];
    if (sum === 0) vertexWeights[first] = 1;
    else for (let i = first; i < first + 4; i++) vertexWeights[i] /= sum;
  }
  return { ...skeleton, vertexJoints, vertexWeights };
}
