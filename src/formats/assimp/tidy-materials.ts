// Assimp copies a classic material's numbers into glTF's fields, where they mean something else.
import type { GLTF } from '@gltf-transform/core';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Model } from '../../description/model.ts';
import { srgbToLinear } from '../../math/color.ts';
import { clamp } from '../../math/elementary.ts';
import { toRgba } from '../image/to-rgba.ts';

const toLinear = (color: readonly number[]): number[] =>
  color.slice(0, 3).map((channel) => srgbToLinear(clamp(channel, 0, 1)));

/** In these formats colours are sRGB, a map takes the place of its colour, and both sides of a face show. */
export function tidyMaterial(material: GLTF.IMaterial, hasImage: (map?: GLTF.ITextureInfo) => boolean): void {
  material.pbrMetallicRoughness ??= {};
  const { pbrMetallicRoughness: surface, emissiveFactor = [0, 0, 0], extensions } = material;
  const { baseColorFactor = [1, 1, 1, 1], metallicFactor = 0, roughnessFactor = 1 } = surface;
  // Exporters disagree on which way transparency runs, but none means a material to be invisible.
  const opacity = baseColorFactor[3] > 0 ? Math.min(baseColorFactor[3], 1) : 1;
  surface.baseColorFactor = [...(hasImage(surface.baseColorTexture) ? [1, 1, 1] : toLinear(baseColorFactor)), opacity];
  surface.metallicFactor = clamp(metallicFactor, 0, 1);
  surface.roughnessFactor = clamp(roughnessFactor, 0, 1);
  material.emissiveFactor = hasImage(material.emissiveTexture) ? [1, 1, 1] : toLinear(emissiveFactor);
  material.alphaMode = opacity < 1 ? 'BLEND' : 'OPAQUE';
  material.doubleSided = true;
  material.extensions = extensions?.KHR_materials_unlit ? { KHR_materials_unlit: {} } : undefined;
}

/** Whether an image's alpha cuts out a shape, as of a leaf. Alpha that holds gloss or height is mostly in between. */
function isCutOut(image: Image): boolean {
  if (image.channels === 1 || image.channels === 3) return false;
  const rgba = toRgba(image);
  let [clear, solid] = [0, 0];
  for (let alpha = 3; alpha < rgba.length; alpha += 4) {
    if (rgba[alpha] <= 16) clear++;
    if (rgba[alpha] >= 240) solid++;
  }
  return clear > 0 && solid > 0 && clear + solid > 0.75 * image.width * image.height;
}

/** Assimp does not pass on which textures are masks, so their pixels have to tell. */
export function withCutOuts(model: Model): Model {
  const cutsOut = memoize(isCutOut);
  const tested = memoize((material: MaterialDescription): MaterialDescription => {
    const { texture, opacity = 1 } = material;
    return texture && opacity === 1 && cutsOut(texture.image) ? { ...material, alphaTest: 0.5 } : material;
  });
  const nodes = model.nodes.map((node) =>
    node.material ? { ...node, material: tested(node.material as MaterialDescription) } : node,
  );
  return { ...model, nodes };
}
