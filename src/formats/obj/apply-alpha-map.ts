import type { Image } from '../../base/image.ts';
import { toRgba } from '../image/to-rgba.ts';

const hasAlpha = (rgba: Uint8Array): boolean => rgba.some((value, i) => i % 4 === 3 && value < 255);

/**
 * `color`, or white, with the alpha of `mask`, or with its grey level if it is opaque. `isCutOut` says that nearly all
 * of it is either clear or solid, so that it needs no blending.
 */
export function applyAlphaMap(color: Image | undefined, mask: Image): { image: Image; isCutOut: boolean } {
  const { width, height } = color ?? mask;
  const data = color ? toRgba(color).slice() : new Uint8Array(4 * width * height).fill(255);
  const maskData = toRgba(mask);
  const channel = hasAlpha(maskData) ? 3 : 1;
  let partial = 0;
  for (let y = 0; y < height; y++) {
    const maskRow = Math.floor(((y + 0.5) * mask.height) / height) * mask.width;
    for (let x = 0; x < width; x++) {
      const alpha = maskData[4 * (maskRow + Math.floor(((x + 0.5) * mask.width) / width)) + channel];
      data[4 * (y * width + x) + 3] = alpha;
      if (alpha > 16 && alpha < 240) partial++;
    }
  }
  return { image: { width, height, data }, isCutOut: partial < (width * height) / 10 };
}
