import { memoize } from '../base/memoize.ts';
import type { MaterialDescription } from '../description/material.ts';
import type { Model } from '../description/model.ts';
import { mapMaterials } from '../formats/mend/bodies.ts';
import { roughnessOf } from '../formats/mesh/gloss.ts';

function toPbr(material: MaterialDescription): MaterialDescription {
  const { shading, vertexColors, texture, textureMode } = material;
  if (shading === 'pbr' || shading === 'unlit') return material;
  // These replace a classic material's colour, where under `pbr` they multiply it.
  const isReplaced = vertexColors || (texture && textureMode === 'replace');
  return { ...material, shading: 'pbr', roughness: roughnessOf(material), ...(isReplaced && { diffuse: 1 }) };
}

/** The model with its lit classic materials as the nearest non-metals, since only `pbr` sees an environment. */
export function asPbr(model: Model): Model {
  const convert = memoize(toPbr);
  const nodes = model.nodes.map((node) =>
    node.mesh ? mapMaterials({ ...node, material: node.material ?? {} }, convert) : node,
  );
  return { ...model, nodes };
}
