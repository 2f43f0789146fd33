import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import type { TextDescription } from '../../description/text.ts';
import { layOutText } from '../../geometry/solids/lay-out-text.ts';
import { toRgb } from '../../math/color.ts';
import { clamp, lerp } from '../../math/elementary.ts';
import { type GlyphField, glyphField, OUTLINE_WIDTH } from './glyph-field.ts';
import { PEN_LETTERS } from './pen-letters.ts';
import { typefaceOf } from './typeface.ts';

/** An image, and where its edges lie from the text's middle, in ems. */
export interface PaintedText {
  image: Image;
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** About half the height of a capital, in ems. */
const MIDDLE = 0.35;
const MOST_TEXELS_A_SIDE = 4096;

/** All the glyphs in one field. Where their outlines meet, the nearer letter counts. */
function unite(fields: readonly GlyphField[]): GlyphField {
  const left = Math.min(...fields.map((field) => field.left));
  const bottom = Math.min(...fields.map((field) => field.bottom));
  const width = Math.max(...fields.map((field) => field.left + field.width)) - left;
  const height = Math.max(...fields.map((field) => field.bottom + field.height)) - bottom;
  if (!(Math.max(width, height) <= MOST_TEXELS_A_SIDE)) {
    throw new FrustaError(
      `it would take ${width}×${height} texels, and the limit is ${MOST_TEXELS_A_SIDE} a side: break its lines, or lower its "resolution"`,
    );
  }
  const distances = new Float32Array(width * height).fill(Infinity);
  for (const field of fields) {
    for (let row = 0, from = 0; row < field.height; row++) {
      const start = (field.bottom - bottom + row) * width + field.left - left;
      for (let to = start; to < start + field.width; to++)
        distances[to] = Math.min(distances[to], field.distances[from++]);
    }
  }
  return { left, bottom, width, height, distances };
}

/** Clear texels have the colour of the edge, or filtering would leave a dark fringe. */
function colorIn(
  { width, height, distances }: GlyphField,
  { color = 1, outline }: TextDescription,
  rim: number,
): Image {
  const [ink, edge] = [color, outline ?? color].map(toRgb);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const distance = distances[(height - 1 - row) * width + column];
      const inked = clamp(0.5 - distance, 0, 1);
      for (let channel = 0; channel < 3; channel++) data[at++] = 255 * lerp(edge[channel], ink[channel], inked);
      data[at++] = 255 * clamp(0.5 + rim - distance, 0, 1);
    }
  }
  return { width, height, data: new Uint8Array(data.buffer) };
}

/** Nothing, if no character leaves a mark. */
export function paintText(text: TextDescription): PaintedText | undefined {
  const { value, font, outline, align = 'center', resolution = 48 } = text;
  const typeface = font ? typefaceOf(font) : PEN_LETTERS;
  const { letters, lines } = layOutText(value, typeface, align);
  const fields = letters
    .map(({ character, x, line }) => {
      const field = glyphField(typeface, character, resolution);
      const y = ((lines - 1) / 2 - line) * typeface.lineHeight - MIDDLE;
      return {
        ...field,
        left: field.left + Math.round(x * resolution),
        bottom: field.bottom + Math.round(y * resolution),
      };
    })
    .filter(({ width }) => width > 0);
  if (fields.length === 0) return undefined;

  const whole = unite(fields);
  return {
    image: colorIn(whole, text, outline === undefined ? 0 : OUTLINE_WIDTH * resolution),
    left: whole.left / resolution,
    right: (whole.left + whole.width) / resolution,
    bottom: whole.bottom / resolution,
    top: (whole.bottom + whole.height) / resolution,
  };
}
