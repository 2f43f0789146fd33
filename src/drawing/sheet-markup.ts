// A sheet's border, captions and title block.
import { escapeXml } from '../base/escape-xml.ts';
import { element, INK, rectangle } from './markup.ts';
import type { Sheet } from './sheet-layout.ts';

/** The title block is laid out in tenths of the sheet's unit, as is the rest of this file's lettering. */
const BLOCK = { width: 660, height: 90, fold: 46, symbol: 520, scale: 290 };
const CAPTION = { size: 19, drop: 32 };
const MAX_TITLE = 32;

const brief = (value: number): number => Number(value.toPrecision(4));

function text(content: string, x: number, y: number, size: number, attributes: Record<string, string> = {}): string {
  return element('text', { x, y, 'font-size': size, fill: INK, stroke: 'none', ...attributes }, escapeXml(content));
}

/** A cut cone from its narrow end and from the side, as third-angle projection places them. */
function thirdAngleSymbol(): string {
  return element('g', { transform: `translate(${BLOCK.symbol + 42} 36)` }, [
    element('circle', { r: 20 }),
    element('circle', { r: 10 }),
    element('path', { d: 'M36 -10L76 -20V20L36 10Z' }),
    element('path', { d: 'M-26 0H82M0 -26V26', 'stroke-width': 0.7, 'stroke-dasharray': '10 3 2 3' }),
    text('THIRD ANGLE', 28, 43, 12, { 'text-anchor': 'middle' }),
  ]);
}

function titleBlock({ size, scale }: Sheet, title: string): string[] {
  const { width, height, fold, symbol } = BLOCK;
  const letters = [...title];
  const shown = letters.length > MAX_TITLE ? `${letters.slice(0, MAX_TITLE - 1).join('')}…` : title;
  const field = (label: string, value: string, x: number): string[] => [
    text(label, x + 12, fold + 15, 10),
    text(value, x + 12, fold + 35, 16),
  ];
  return [
    element('path', {
      d: `M0 ${height}V0H${width}M${symbol} 0V${height}M0 ${fold}H${symbol}M${BLOCK.scale} ${fold}V${height}`,
    }),
    text(shown, 12, 32, 24, { 'font-weight': 'bold' }),
    ...field('SIZE X × Y × Z', size.map(brief).join(' × '), 0),
    ...field('SCALE', `1 unit = ${brief(scale)} px`, BLOCK.scale),
    thirdAngleSymbol(),
  ];
}

export function sheetMarkup(sheet: Sheet, title: string): string {
  const tenth = sheet.unit / 10;
  const captions = sheet.views.map(({ caption, left, top, width, height }) =>
    text(caption, left + width / 2, top + height + CAPTION.drop * tenth, CAPTION.size * tenth, {
      'text-anchor': 'middle',
    }),
  );
  const transform = `translate(${sheet.titleBlock.left} ${sheet.titleBlock.top}) scale(${tenth})`;
  return element('g', { class: 'sheet', 'font-family': 'Helvetica, Arial, sans-serif' }, [
    rectangle(sheet.border, { 'stroke-width': 2.5 * tenth }),
    ...captions,
    element('g', { transform, 'stroke-width': 1.4 }, titleBlock(sheet, title)),
  ]);
}
