import { FrustaError } from '../base/error.ts';
import { parseCssColor } from './css-color.ts';
import { pow } from './elementary.ts';
import type { Vec3 } from './vec3.ts';

/** Red, green and blue in 0..1, one number for a grey, or a CSS colour. */
export type Color = Vec3 | number | string;

/** Any colour as red, green and blue. Numbers may exceed 1, as a bright light's do. A CSS colour's alpha is dropped. */
export function toRgb(color: Color): Vec3 {
  const rgb =
    typeof color === 'string' ? parseCssColor(color) : typeof color === 'number' ? [color, color, color] : color;
  if (Array.isArray(rgb) && rgb.length === 3 && rgb.every(Number.isFinite)) return [rgb[0], rgb[1], rgb[2]];
  const shown = typeof color === 'number' ? color : JSON.stringify(color);
  throw new FrustaError(`${shown} is not a colour: use [r, g, b], a grey level, a CSS name, #rrggbb, rgb() or hsl()`);
}

/** Decodes one sRGB channel to linear light. */
export function srgbToLinear(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

/** Encodes one channel of linear light as sRGB. */
export function linearToSrgb(linear: number): number {
  // This is 1.055·p − 0.055, arranged so that white stays exactly 1.
  return linear <= 0.0031308 ? linear * 12.92 : 1 + 1.055 * (pow(linear, 1 / 2.4) - 1);
}
