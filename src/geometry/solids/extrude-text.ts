import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import * as mat4 from '../../math/mat4.ts';
import type { Brep } from '../brep.ts';
import { checkSegments } from '../grid.ts';
import { mergeBreps } from '../merge-breps.ts';
import { transformBrep } from '../transform-brep.ts';
import { extrude } from './extrude.ts';
import type { Font } from './font.ts';
import { layOutText, SHARE_BEFORE_ORIGIN } from './lay-out-text.ts';

/** How `extrudeText` sets its letters. Lengths are in the units of the world. */
export interface TextOptions {
  /** The height of an em. [1] */
  size?: number;
  /** The thickness along Z. [a fifth of `size`] */
  depth?: number;
  /** Lines for each curve of an outline. [6] */
  segments?: number;
  /** Which part of each line lies at x = 0. [left] */
  align?: 'left' | 'center' | 'right';
}

/** Text as closed bodies that face +Z. The first baseline lies on the X axis, and further lines go below it. */
export function extrudeText(text: string, font: Font, options: TextOptions = {}): Brep {
  const {
    size = 1,
    depth = size / 5,
    segments = 6,
    align = 'left',
  } = checkOptions('extrudeText', options, ['size', 'depth', 'segments', 'align']);
  checkSegments('text', segments, 1);
  if (!(size > 0 && depth > 0 && size + depth < Infinity)) {
    throw new FrustaError(`text: size and depth must be finite and above 0, not ${size} and ${depth}`);
  }
  if (!Object.hasOwn(SHARE_BEFORE_ORIGIN, align)) {
    throw new FrustaError(`text: align must be left, center or right, not ${align}`);
  }
  const letters = new Map<string, Brep>();
  const letterFor = (character: string): Brep => {
    const letter = letters.get(character) ?? extrude(font.contoursOf(character, segments), depth);
    letters.set(character, letter);
    return letter;
  };

  const placed = layOutText(text, font, align).letters.map(({ character, x, line }) => {
    const matrix = mat4.compose({ position: [size * x, -size * line * font.lineHeight, 0], scale: [size, size, 1] });
    return transformBrep(letterFor(character), matrix);
  });
  return mergeBreps(placed);
}
