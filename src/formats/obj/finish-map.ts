import type { Image } from '../../base/image.ts';
import { lerp } from '../../math/elementary.ts';
import { CHANNEL, channelOf } from '../image/channel-of.ts';
import { derive } from '../image/image-store.ts';
import { roughnessOfExponent } from '../mesh/gloss.ts';

/** MTL's grey maps of how a surface shines, and the numbers that stand in for those that are missing. */
export interface Finish {
  roughness: number;
  metallic: number;
  /** What white means in `exponentMap`. */
  exponent: number;
  roughnessMap?: Image;
  exponentMap?: Image;
  /** Black takes the highlight away. */
  specularMap?: Image;
  metalMap?: Image;
}

/** Packs them into one `metalRoughnessMap`, as large as the largest. */
export function packFinish(finish: Finish): Image {
  const { roughness, metallic, exponent } = finish;
  const images = [finish.roughnessMap, finish.exponentMap, finish.specularMap, finish.metalMap];
  return derive(`finish ${roughness} ${metallic} ${exponent}`, images, () => {
    const [width, height] = (['width', 'height'] as const).map((side) =>
      Math.max(...images.map((image) => image?.[side] ?? 1)),
    );
    const [roughs, exponents, speculars, metals] = images.map(
      (image) => image && channelOf(image, CHANNEL.green, { width, height }),
    );
    const data = new Uint8Array(3 * width * height).fill(255);
    for (let at = 0; at < width * height; at++) {
      let own = roughness;
      if (roughs) own = roughs[at] / 255;
      else if (exponents) own = roughnessOfExponent((exponent * exponents[at]) / 255);
      data[3 * at + 1] = 255 * (speculars ? lerp(1, own, speculars[at] / 255) : own) + 0.5;
      data[3 * at + 2] = metals ? metals[at] : 255 * metallic + 0.5;
    }
    return { width, height, data, channels: 3 };
  });
}
