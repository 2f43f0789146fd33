import type { Image } from '../../base/image.ts';
import { CHANNEL, channelOf, hasAlpha } from '../image/channel-of.ts';
import { derive } from '../image/image-store.ts';
import { toRgba } from '../image/to-rgba.ts';

function withAlpha(color: Image | undefined, mask: Image): Image {
  const { width, height } = color ?? mask;
  const data = color ? toRgba(color).slice() : new Uint8Array(4 * width * height).fill(255);
  const alphas = channelOf(mask, hasAlpha(mask) ? CHANNEL.alpha : CHANNEL.green, { width, height });
  for (let texel = 0; texel < alphas.length; texel++) data[4 * texel + 3] = alphas[texel];
  return { width, height, data };
}

/**
 * `color`, or white, with the alpha of `mask`, or with its grey level if it is opaque. `isCutOut` says that nearly all
 * of it is either clear or solid, so that it needs no blending.
 */
export function applyAlphaMap(color: Image | undefined, mask: Image): { image: Image; isCutOut: boolean } {
  const image = derive('masked', [color, mask], () => withAlpha(color, mask));
  let partial = 0;
  for (let at = 3; at < image.data.length; at += 4) if (image.data[at] > 16 && image.data[at] < 240) partial++;
  return { image, isCutOut: partial < (image.width * image.height) / 10 };
}
