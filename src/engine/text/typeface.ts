import type { Font } from '../../geometry/solids/font.ts';
import type { Vec2 } from '../../math/vec3.ts';

/** Lines in ems, with +Y up from the baseline. */
export interface Glyph {
  lines: readonly (readonly Vec2[])[];
  /** The radius of the pen that draws them. Without one they are closed, and filled by the non-zero rule. */
  pen?: number;
}

/** What setting text needs of a font. */
export interface Typeface extends Pick<Font, 'lineHeight' | 'advanceOf'> {
  glyphOf(character: string): Glyph;
}

const SEGMENTS_PER_CURVE = 6;
const typefaces = new WeakMap<Font, Typeface>();

export function typefaceOf(font: Font): Typeface {
  const typeface = typefaces.get(font) ?? {
    lineHeight: font.lineHeight,
    advanceOf: (character, next) => font.advanceOf(character, next),
    glyphOf: (character) => ({
      lines: font.contoursOf(character, SEGMENTS_PER_CURVE).map((contour) => [...contour, ...contour.slice(0, 1)]),
    }),
  };
  typefaces.set(font, typeface);
  return typeface;
}
