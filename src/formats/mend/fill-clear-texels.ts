// Filtering mixes in the colour of clear texels, which is black or left over from editing, and shows as a fringe.
// They are given the colour of what is near, by pulling a pyramid and pushing it back (Gortler et al., 1996).

import type { Image } from '../../base/image.ts';
import { toRgba } from '../image/to-rgba.ts';

/** Half the size. Each texel is the mean of those under it that are not clear, and is clear only if all are. */
function pull({ width, height, data }: Image): Image {
  const half = { width: (width + 1) >> 1, height: (height + 1) >> 1 };
  const halved = new Uint8Array(4 * half.width * half.height);
  for (let y = 0, to = 0; y < height; y += 2) {
    const down = y + 1 < height ? 4 * width : 0;
    for (let x = 0; x < width; x += 2, to += 4) {
      const a = 4 * (y * width + x);
      const b = x + 1 < width ? a + 4 : a;
      const [c, d] = [a + down, b + down];
      const weight = data[a + 3] + data[b + 3] + data[c + 3] + data[d + 3];
      if (weight === 0) continue;
      for (let i = 0; i < 3; i++) {
        const above = data[a + i] * data[a + 3] + data[b + i] * data[b + 3];
        halved[to + i] = (above + data[c + i] * data[c + 3] + data[d + i] * data[d + 3]) / weight + 0.5;
      }
      halved[to + 3] = (weight + 3) >> 2;
    }
  }
  return { ...half, data: halved };
}

const ALPHA = 24;
const RGB = 0xffffff;

/** A clear texel takes the colour of a neighbour that is not, or else the one over it in the pyramid. In place. */
function fill(image: Image): void {
  const { width, height } = image;
  if (width * height === 1) return;
  const coarse = pull(image);
  fill(coarse);
  const [texels, above] = [new Int32Array(image.data.buffer), new Int32Array(coarse.data.buffer)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (texels[at] >>> ALPHA) continue;
      let color = above[(y >> 1) * coarse.width + (x >> 1)];
      if (x > 0 && texels[at - 1] >>> ALPHA) color = texels[at - 1];
      else if (x + 1 < width && texels[at + 1] >>> ALPHA) color = texels[at + 1];
      else if (y > 0 && texels[at - width] >>> ALPHA) color = texels[at - width];
      else if (y + 1 < height && texels[at + width] >>> ALPHA) color = texels[at + width];
      texels[at] = color & RGB;
    }
  }
}

export function fillClearTexels(image: Image): Image {
  const filled: Image = { width: image.width, height: image.height, data: new Uint8Array(toRgba(image)), channels: 4 };
  fill(filled);
  return filled;
}
