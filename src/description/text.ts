import * as v from 'valibot';
import { shown } from '../base/shown.ts';
import type { Font } from '../geometry/solids/font.ts';
import type { Color } from '../math/color.ts';
import { color, objectOr, positive, share, wholeNumber } from './values.ts';

/** Unlit text on a flat rectangle. */
export interface TextDescription {
  value: string;
  /** The height of an em, in the entity's units. [0.5] */
  size?: number;
  /** [white] */
  color?: Color;
  /** The colour of a rim around the letters. [none] */
  outline?: Color;
  /** [1] */
  opacity?: number;
  /** Which part of each line lies at x = 0. [center] */
  align?: 'left' | 'center' | 'right';
  /** What `readFont` gives. [a built-in one, for Latin letters] */
  font?: Font;
  /** Texels to an em. [48] */
  resolution?: number;
}

const MOST_CHARACTERS = 4000;
const value = v.pipe(v.string(), v.maxLength(MOST_CHARACTERS));

/** A scene file has the path of a font, where a program gives it. */
export const textSchemaWith = (font: v.GenericSchema): v.GenericSchema =>
  objectOr(
    v.strictObject({
      value,
      size: v.optional(positive),
      color: v.optional(color),
      outline: v.optional(color),
      opacity: v.optional(share),
      align: v.optional(v.picklist(['left', 'center', 'right'])),
      font: v.optional(font),
      resolution: v.optional(wholeNumber(8, 256)),
    }),
    value,
  );

export const textSchema = textSchemaWith(
  v.custom(
    (font) => typeof (font as Font | undefined)?.contoursOf === 'function',
    ({ input }) => `expected a font, such as readFont gives, found ${shown(input)}`,
  ),
) as v.GenericSchema<string | TextDescription>;
