import { asFrustaError } from '../messages.ts';
import type { ModelReader } from '../source.ts';
import { openGltf } from './open-gltf.ts';
import { readAnimations } from './read-animations.ts';
import { readNodes } from './read-nodes.ts';
import { variantNames } from './read-variants.ts';

/** Reads the default scene of a glTF 2 or GLB file, told apart by content. */
export const readGltf: ModelReader = async (source) => {
  try {
    const file = await openGltf(source);
    const hierarchy = await readNodes(file);
    const animations = readAnimations(file, hierarchy);
    const variants = variantNames(file);
    return {
      nodes: hierarchy.nodes,
      animations,
      ...(variants.length > 0 && { variants }),
      warnings: [...file.warnings],
    };
  } catch (error) {
    throw asFrustaError(error, `${source.name}: the glTF file cannot be read`);
  }
};
