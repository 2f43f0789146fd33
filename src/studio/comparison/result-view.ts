import type { Comparison, Measurement, Report } from 'frusta/experiments';
import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { saveFile } from '../ui/save-file.ts';
import { pictureCanvas } from './picture-canvas.ts';

const DOWNLOADS = [
  { label: 'JSON', ending: 'json', type: 'application/json', format: 'json' },
  { label: 'CSV', ending: 'csv', type: 'text/csv', format: 'csv' },
  { label: 'HTML', ending: 'html', type: 'text/html', format: 'html' },
  { label: 'Trace', ending: 'trace.json', type: 'application/json', format: 'trace' },
] as const;

function tableView(label: string, [headings, ...rows]: string[][]): HTMLElement {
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
  return element('div', { className: 'table' }, table);
}

function figureOf(letter: string, { name, picture }: Measurement): HTMLElement {
  const caption = element('figcaption', {}, element('b', {}, letter), ` ${name}`);
  return element('figure', {}, pictureCanvas(picture, `The last frame with ${name}`), caption);
}

async function downloadsOf(report: Report, stem: string): Promise<HTMLElement> {
  const { writeReport } = await import('frusta/experiments');
  const buttons = DOWNLOADS.map(({ label, ending, type, format }) =>
    button(label, () => saveFile(`${stem}.${ending}`, new TextEncoder().encode(writeReport(report, format)), type)),
  );
  return element('div', { className: 'downloads', role: 'group', ariaLabel: 'Save' }, 'Save', ...buttons);
}

/** The verdict first, and then what it rests on. */
export async function resultView(report: Report & { result: Comparison }): Promise<HTMLElement[]> {
  const { summaryOf } = await import('frusta/experiments');
  const { scene, result } = report;
  const { baseline, candidate, ratio } = result;
  const { verdict, conditions, systems, work } = summaryOf(result);
  const [onTime, onPictures] = verdict;
  return [
    element('p', { className: `verdict ${ratio.verdict}` }, element('strong', {}, onTime), onPictures),
    await downloadsOf(report, `${scene} ${candidate.name}`.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-/, '')),
    tableView('Time in each system', systems),
    element('div', { className: 'pictures' }, figureOf('A', baseline), figureOf('B', candidate)),
    tableView('Work', work),
    element('small', {}, `${scene}: ${conditions}`),
  ];
}
