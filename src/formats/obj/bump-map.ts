// `bump` was meant for heights, but Blender and most others put a normal map there. Only the pixels tell which.

import type { Image } from '../../base/image.ts';
import { lerp } from '../../math/elementary.ts';
import { CHANNEL, channelOf } from '../image/channel-of.ts';
import { derive } from '../image/image-store.ts';

const SAMPLED_TEXELS = 4096;
/**
 * MTL gives heights no unit. A map that runs from black to white gets slopes of this root mean square: steep for
 * broad shapes, and less for a fine grain, which would look like noise.
 */
const [BROAD_SLOPE, FINE_SLOPE] = [1.2, 0.4];
/** A map that climbs or falls through its range this many times in its width is halfway between the two. */
const CLIMBS = 16;

/** Normals lean to all sides of straight up, so they average to a light blue. */
function holdsNormals({ width, height, data, channels = 4 }: Image): boolean {
  const stride = channels * (Math.floor((width * height) / SAMPLED_TEXELS) | 1);
  let [count, blue, lead] = [0, 0, 0];
  for (let at = 0; channels >= 3 && at < data.length; at += stride, count++) {
    blue += data[at + 2];
    lead += data[at + 2] - (data[at] + data[at + 1]) / 2;
  }
  return blue > 160 * count && lead > 32 * count;
}

function normalsOfHeights(image: Image): Image {
  const { width, height } = image;
  const heights = channelOf(image, CHANNEL.green);
  // Along +u and along +v, which runs up the image. An edge is not taken to meet the opposite one.
  const slopes = new Int16Array(2 * heights.length);
  let [squares, lowest, highest] = [0, 255, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const across = heights[x + 1 < width ? at + 1 : at] - heights[x > 0 ? at - 1 : at];
      const upward = heights[y > 0 ? at - width : at] - heights[y + 1 < height ? at + width : at];
      slopes[2 * at] = across;
      slopes[2 * at + 1] = upward;
      squares += across * across + upward * upward;
      lowest = Math.min(lowest, heights[at]);
      highest = Math.max(highest, heights[at]);
    }
  }
  const [range, meanStep] = [highest - lowest, Math.sqrt(squares / heights.length)];
  const climbs = (meanStep * width) / (2 * range);
  const scale = (lerp(BROAD_SLOPE, FINE_SLOPE, climbs / (climbs + CLIMBS)) * range) / 255 / meanStep || 0;
  const data = new Uint8Array(3 * heights.length);
  for (let at = 0; at < heights.length; at++) {
    const x = -scale * slopes[2 * at];
    const y = -scale * slopes[2 * at + 1];
    const toByte = 127.5 / Math.sqrt(x * x + y * y + 1);
    data[3 * at] = 128 + x * toByte;
    data[3 * at + 1] = 128 + y * toByte;
    data[3 * at + 2] = 128 + toByte;
  }
  return { width, height, data, channels: 3 };
}

export const toNormalMap = (bump: Image): Image =>
  holdsNormals(bump) ? bump : derive('normals', [bump], () => normalsOfHeights(bump));
