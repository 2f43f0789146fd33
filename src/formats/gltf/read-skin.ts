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

/** Keeps every joint of each vertex, with weights that sum to 1. A part with no weights has no skin. */
export function readSkin(part: Part, skeleton: Skeleton): Skin | undefined {
  const given = readInfluences(part);
  if (given.length === 0 || skeleton.joints.length === 0) return undefined;
  const { length } = given[0].joints;
  const sets = given.map(() => ({ vertexJoints: new Uint16Array(length), vertexWeights: new Float32Array(length) }));

  let mostUsed = 1;
  for (let first = 0; first < length; first += 4) {
    let sum = 0;
    for (const { weights } of given) for (let i = first; i < first + 4; i++) if (weights[i] > 0) sum += weights[i];
    if (sum === 0) sets[0].vertexWeights[first] = 1;
    let used = 0;
    for (const { joints, weights } of given) {
      for (let i = first; i < first + 4; i++) {
        if (!(weights[i] > 0)) continue;
        if (!(joints[i] >= 0 && joints[i] < skeleton.joints.length)) {
          const fault = `vertex ${first / 4} uses joint ${joints[i]} of ${skeleton.joints.length}`;
          throw new FrustaError(`${part.place}: ${fault}`);
        }
        sets[used >> 2].vertexJoints[first + (used & 3)] = joints[i];
        sets[used >> 2].vertexWeights[first + (used & 3)] = weights[i] / Math.fround(sum);
        used++;
      }
    }
    mostUsed = Math.max(mostUsed, used);
  }
  const [firstFour, ...moreJoints] = sets.slice(0, Math.ceil(mostUsed / 4));
  return { ...skeleton, ...firstFour, ...(moreJoints.length > 0 && { moreJoints }) };
}
