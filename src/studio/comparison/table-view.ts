import type { Table } from 'frusta/experiments';
import { element } from '../ui/element.ts';

/** A table that can be scrolled sideways, and the note that explains it, if there is one. */
export function tableView(label: string, [headings, ...rows]: Table, note?: string): HTMLElement[] {
  const cellOf = (text: string): HTMLElement =>
    element('td', { className: text === 'faster' || text === 'slower' ? text : '' }, text);
  const rowOf = ([name, ...figures]: string[]): HTMLElement =>
    element('tr', {}, element('th', { scope: 'row' }, name), ...figures.map(cellOf));
  const head = element('tr', {}, ...headings.map((heading) => element('th', { scope: 'col' }, heading)));
  const table = element(
    'table',
    { ariaLabel: label },
    element('thead', {}, head),
    element('tbody', {}, ...rows.map(rowOf)),
  );
  return [element('div', { className: 'table' }, table), ...(note ? [element('small', {}, note)] : [])];
}
