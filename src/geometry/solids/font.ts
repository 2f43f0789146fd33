import type { Font as OpenTypeFont, PathCommand } from 'opentype.js';
import { FrustaError } from '../../base/error.ts';
import type { Vec2, Vec3 } from '../../math/vec3.ts';
import { bezierCurve } from '../curves/bezier.ts';
import type { Contour } from './extrude.ts';

/** The shapes of letters. All lengths are in ems, with +Y up from the baseline. */
export interface Font {
  readonly lineHeight: number;
  /** A character's outline, with each of its curves cut into `segments` lines. */
  contoursOf(character: string, segments: number): Contour[];
  /** How far the pen moves from a character to the `next`, kerning included. */
  advanceOf(character: string, next?: string): number;
}

function flatten(commands: readonly PathCommand[], segments: number, unitsPerEm: number): Contour[] {
  const inEms = (x: number, y: number): Vec3 => [x / unitsPerEm, y / unitsPerEm, 0];
  const contours: Vec2[][] = [];
  let pen: Vec3 = [0, 0, 0];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M' || contours.length === 0) contours.push([]);
    const controls = [pen];
    if (command.type === 'Q' || command.type === 'C') controls.push(inEms(command.x1, command.y1));
    if (command.type === 'C') controls.push(inEms(command.x2, command.y2));
    pen = inEms(command.x, command.y);
    const curve = bezierCurve([...controls, pen]);
    const steps = controls.length > 1 ? segments : 1;
    for (let step = 1; step <= steps; step++) {
      const [x, y] = curve.pointAt(step / steps);
      contours[contours.length - 1].push([x, y]);
    }
  }
  return contours;
}

/** Reads a TrueType, OpenType or WOFF font. `name` is for error messages. */
export async function readFont({ name, bytes }: { name: string; bytes: Uint8Array }): Promise<Font> {
  // Node gets the package's CommonJS build, whose exports arrive as the default; bundlers may get its ES module.
  const imported = await import('opentype.js');
  const { parse } = 'parse' in imported ? imported : (imported as { default: typeof imported }).default;

  // Glyphs are parsed when first used, so damage can come to light at any call.
  const reading = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      const cause = (error as Error).message.replaceAll(/[^ -~]+/g, '?');
      throw new FrustaError(`${name}: not a readable TrueType, OpenType or WOFF font (${cause})`);
    }
  };
  const font: OpenTypeFont = reading(() => parse(new Uint8Array(bytes).slice().buffer));
  const { unitsPerEm } = font;
  return {
    lineHeight: (font.ascender - font.descender + (font.tables.hhea?.lineGap ?? 0)) / unitsPerEm,
    contoursOf: (character, segments) =>
      reading(() => flatten(font.charToGlyph(character).path.commands, segments, unitsPerEm)),
    advanceOf: (character, next) =>
      reading(() => {
        const glyph = font.charToGlyph(character);
        const kerning = next ? font.getKerningValue(glyph, font.charToGlyph(next)) : 0;
        return ((glyph.advanceWidth ?? 0) + kerning) / unitsPerEm;
      }),
  };
}
