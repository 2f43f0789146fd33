import type { Image } from '../../base/image.ts';
import { toRgba } from './to-rgba.ts';

export const CHANNEL = { red: 0, green: 1, blue: 2, alpha: 3 } as const;

/** One channel of an image as RGBA, stretched to a size by the nearest texel. */
export function channelOf(image: Image, channel: number, { width, height }: Omit<Image, 'data'> = image): Uint8Array {
  const rgba = toRgba(image);
  const levels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * image.height) / height) * image.width;
    for (let x = 0; x < width; x++) {
      levels[y * width + x] = rgba[4 * (row + Math.floor(((x + 0.5) * image.width) / width)) + channel];
    }
  }
  return levels;
}

export function hasAlpha({ data, channels = 4 }: Image): boolean {
  for (let at = channels - 1; channels % 2 === 0 && at < data.length; at += channels) if (data[at] < 255) return true;
  return false;
}
