import type { Font } from './font.ts';

export const SHARE_BEFORE_ORIGIN = { left: 0, center: 0.5, right: 1 };

/** Where the pen stands for each character, in ems along its line; and how many lines there are. */
export function layOutText(
  text: string,
  font: Pick<Font, 'advanceOf'>,
  align: keyof typeof SHARE_BEFORE_ORIGIN,
): { letters: { character: string; x: number; line: number }[]; lines: number } {
  const lines = text.normalize().split(/\r\n?|\n/);
  const letters = lines.flatMap(([...characters], line) => {
    const advances = characters.map((character, i) => font.advanceOf(character, characters[i + 1]));
    let pen = -SHARE_BEFORE_ORIGIN[align] * advances.reduce((width, advance) => width + advance, 0);
    return characters.map((character, i) => {
      const x = pen;
      pen += advances[i];
      return { character, x, line };
    });
  });
  return { letters, lines: lines.length };
}
