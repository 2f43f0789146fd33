import type { Image } from '../../base/image.ts';

/** An image's pixels with four channels: its own `data` if it has them already. */
export function toRgba({ width, height, data, channels = 4 }: Image): Uint8Array {
  if (channels === 4) return data;
  const rgba = new Uint8Array(4 * width * height);
  const colorStep = channels === 3 ? 1 : 0;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    rgba[to] = data[from];
    rgba[to + 1] = data[from + colorStep];
    rgba[to + 2] = data[from + 2 * colorStep];
    rgba[to + 3] = channels === 2 ? data[from + 1] : 255;
  }
  return rgba;
}
