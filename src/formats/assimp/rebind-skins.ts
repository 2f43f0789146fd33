// Assimp's glTF has one skin, with the bind matrices of whichever mesh names a bone first. A second mesh that was
// bound elsewhere, such as a hat, would fly off. The dump has each mesh's own.
import type { GLTF } from '@gltf-transform/core';
import type { Model } from '../../description/model.ts';
import { transpose } from '../../math/mat4.ts';
import type { Dump } from './dump.ts';

export const sharesSkin = ({ nodes = [] }: GLTF.IGLTF): boolean =>
  nodes.filter(({ skin }) => skin !== undefined).length > 1;

export function rebindSkins(model: Model, { rootnode, meshes }: Dump): Model {
  const dumpedNodes = [rootnode];
  for (const { children = [] } of dumpedNodes) dumpedNodes.push(...children);
  const nodes = model.nodes.map((node) => {
    const { skin, parent } = node;
    if (!skin) return node;
    // The parts of a mesh with several materials are nameless children of its node.
    const name = node.name ?? model.nodes[parent ?? 0].name;
    const owners = dumpedNodes.filter((other) => other.name === name && other.meshes?.length);
    if (owners.length !== 1) return node;
    const bones = owners[0].meshes?.flatMap((mesh) => meshes[mesh].bones ?? []) ?? [];
    const inverseBindMatrices = skin.joints.map((joint, index) => {
      const bone = bones.find((other) => other.name === model.nodes[joint].name);
      return bone ? transpose(bone.offsetmatrix) : skin.inverseBindMatrices[index];
    });
    return { ...node, skin: { ...skin, inverseBindMatrices } };
  });
  return { ...model, nodes };
}
