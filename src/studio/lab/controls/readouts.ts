import type { Color } from 'frusta';
import { type Mat4, mat4 } from 'frusta/math';
import { element } from '../../ui/element.ts';
import { toHex } from './fields.ts';

export type Cell = Node | string | number;

/** With a true minus sign, and none before a zero. */
export const fixed = (value: number, digits = 3): string =>
  (Number(value.toFixed(digits)) + 0).toFixed(digits).replace('-', '−');

export const tuple = (values: readonly number[], digits = 3): string =>
  `(${values.map((value) => fixed(value, digits)).join(', ')})`;

export const note = (text: string): HTMLElement => element('p', { className: 'note' }, text);

/** A patch of colour before some words. A colour well needs no inline style, which a strict policy would refuse. */
export const swatch = (color: Color, words: string): HTMLElement =>
  element(
    'span',
    { className: 'swatch' },
    element('input', { type: 'color', value: toHex(color), disabled: true, ariaHidden: 'true' }),
    words,
  );

const contentOf = (cell: Cell): Node | string => (typeof cell === 'number' ? cell.toLocaleString('en') : cell);

/** The first cell of each row is its heading. */
export function table(name: string, rows: readonly (readonly Cell[])[], columns: readonly Cell[] = []): HTMLElement {
  const head = element('tr', {}, ...columns.map((column) => element('th', { scope: 'col' }, contentOf(column))));
  const body = rows.map(([heading, ...cells]) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, contentOf(heading)),
      ...cells.map((cell) => element('td', {}, contentOf(cell))),
    ),
  );
  return element('table', { className: 'facts', ariaLabel: name }, ...(columns.length > 0 ? [head] : []), ...body);
}

export function matrixTable(name: string, matrix: Mat4, written: (value: number) => string = fixed): HTMLElement {
  const cell = (value: number): HTMLElement =>
    element('td', { className: Math.abs(value) < 5e-4 ? 'zero' : '' }, written(value));
  const rows = [0, 1, 2, 3].map((place) => element('tr', {}, ...mat4.row(matrix, place).map(cell)));
  return element('table', { className: 'matrix', ariaLabel: name }, ...rows);
}

export const captioned = (caption: string, matrix: Mat4): HTMLElement =>
  element('figure', {}, element('figcaption', {}, caption), matrixTable(caption, matrix));
