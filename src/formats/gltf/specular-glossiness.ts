// Specular-glossiness materials, restated exactly. A non-metal of a very high index mirrors all of the light, so its
// specular tint is its reflectance, and what that leaves is what its diffuse colour gets.

import type { Image } from '../../base/image.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { CHANNEL, channelOf, hasAlpha } from '../image/channel-of.ts';
import { derive } from '../image/image-store.ts';
import { HIGHEST_IOR, toSrgb } from './conventions.ts';

export interface SpecularGlossiness {
  /** Linear, as `specular` is. */
  diffuse: readonly number[];
  specular: readonly number[];
  glossiness: number;
  diffuseMap?: TextureDescription;
  /** Its alpha scales `glossiness`. */
  specularMap?: TextureDescription;
}

/** A grey image, whose green a `metalRoughnessMap` takes. */
function roughnessOfGloss(image: Image, glossiness: number): Image {
  const data = channelOf(image, CHANNEL.alpha).map((gloss) => 255.5 - glossiness * gloss);
  return { width: image.width, height: image.height, data, channels: 1 };
}

function roughnessOf({ specularMap: map, glossiness }: SpecularGlossiness): MaterialDescription {
  if (!map || !hasAlpha(map.image)) return { roughness: 1 - glossiness };
  const image = derive(`roughness ${glossiness}`, [map.image], () => roughnessOfGloss(map.image, glossiness));
  return { roughness: 1, metalRoughnessMap: { ...map, image } };
}

export function fromSpecularGlossiness(surface: SpecularGlossiness): MaterialDescription {
  return {
    diffuse: toSrgb(surface.diffuse),
    texture: surface.diffuseMap,
    metallic: 0,
    ior: HIGHEST_IOR,
    specularTint: toSrgb(surface.specular),
    specularTintMap: surface.specularMap,
    ...roughnessOf(surface),
  };
}
