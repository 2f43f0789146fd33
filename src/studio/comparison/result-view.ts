// A finished comparison. It needs no engine, so a report that came as a message will do.
import './comparison.css';
import type { Image } from 'frusta';
import type { Comparison, Report, Sweep } from 'frusta/experiments';
import { button, chooser } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { saveFile } from '../ui/save-file.ts';
import { pictureCanvas } from './picture-canvas.ts';
import { tableView } from './table-view.ts';

type Experiments = typeof import('frusta/experiments');

const DOWNLOADS = [
  { label: 'JSON', ending: 'json', type: 'application/json', format: 'json' },
  { label: 'CSV', ending: 'csv', type: 'text/csv', format: 'csv' },
  { label: 'HTML', ending: 'html', type: 'text/html', format: 'html' },
  { label: 'Trace', ending: 'trace.json', type: 'application/json', format: 'trace' },
] as const;
const LETTERS = ['A', 'B'];

const verdictView = (kind: string, [onTime, onPictures]: string[]): HTMLElement =>
  element('p', { className: `verdict ${kind}` }, element('strong', {}, onTime), onPictures);

const figureOf = (picture: Image, label: string, ...caption: (Node | string)[]): HTMLElement =>
  element('figure', {}, pictureCanvas(picture, label), element('figcaption', {}, ...caption));

function downloadsOf({ writeReport }: Experiments, report: Report, name: string): HTMLElement {
  const stem = name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-/, '');
  const buttons = DOWNLOADS.map(({ label, ending, type, format }) =>
    button(label, () => saveFile(`${stem}.${ending}`, new TextEncoder().encode(writeReport(report, format)), type)),
  );
  return element('div', { className: 'downloads', role: 'group', ariaLabel: 'Save' }, 'Save', ...buttons);
}

/** The verdict first, and then what it rests on. */
function comparisonView({ summaryOf }: Experiments, scene: string, result: Comparison): HTMLElement[] {
  const { baseline, candidate, ratio, difference } = result;
  const { verdict, conditions, systems, systemsNote, work, differenceNote = '' } = summaryOf(result);
  const figures = [baseline, candidate].map(({ name, picture }, side) =>
    figureOf(picture, `The last frame with ${name}`, element('b', {}, LETTERS[side]), ` ${name}`),
  );
  if (difference) figures.push(figureOf(difference, 'Where the pictures differ', element('small', {}, differenceNote)));
  return [
    verdictView(ratio.verdict, verdict),
    ...tableView('Time in each system', systems, systemsNote),
    element('div', { className: 'pictures' }, ...figures),
    ...tableView('Work', work),
    element('small', {}, `${scene}: ${conditions}`),
  ];
}

/** It is drawn for the width that it has, so that its type keeps its size. */
function plotView({ sweepSummaryOf }: Experiments, sweep: Sweep): HTMLElement {
  const plot = element('div', { className: 'plot' });
  let drawnWidth = 0;
  const watcher = new ResizeObserver(() => {
    if (!plot.isConnected) watcher.disconnect();
    if (plot.clientWidth === 0 || plot.clientWidth === drawnWidth) return;
    drawnWidth = plot.clientWidth;
    const { body } = new DOMParser().parseFromString(sweepSummaryOf(sweep, drawnWidth).plot, 'text/html');
    plot.replaceChildren(...body.children);
  });
  watcher.observe(plot);
  return plot;
}

/** The curves, and under them the comparison at whichever value is chosen. */
function sweepView(experiments: Experiments, scene: string, sweep: Sweep): HTMLElement[] {
  const { verdict, plotNote, table, tableNote } = experiments.sweepSummaryOf(sweep);
  const results = sweep.points.map(({ result }) => result as Comparison);
  const kinds = new Set(results.map(({ ratio }) => ratio.verdict));
  const keys = [results[0].baseline, results[0].candidate].map(({ name }, side) =>
    element('span', { className: `side-${side}` }, `● ${LETTERS[side]} ${name}`),
  );
  const detail = element('div', { className: 'outcome' });
  const showPoint = (place: number): void =>
    detail.replaceChildren(...comparisonView(experiments, scene, results[place]));
  showPoint(results.length - 1);
  const points = sweep.points.map(({ value }) => `${sweep.parameter}: ${value}`);
  return [
    verdictView(kinds.size === 1 ? [...kinds][0] : 'same', verdict),
    element(
      'figure',
      { className: 'curves' },
      element('div', { className: 'sides' }, ...keys),
      plotView(experiments, sweep),
      element('figcaption', {}, element('small', {}, plotNote)),
    ),
    ...tableView('Time at each value', table, tableNote),
    element('h2', {}, 'One value in detail'),
    chooser('Value to show in detail', points, results.length - 1, showPoint),
    detail,
  ];
}

/** What to put in a container of the class `comparison`. A report's sweeps are shown in place of its one result. */
export async function resultView(report: Report & { result: Comparison }): Promise<HTMLElement[]> {
  const experiments = await import('frusta/experiments');
  const { scene, result, sweeps = [] } = report;
  const [verdict, ...grounds] =
    sweeps.length > 0
      ? sweeps.flatMap((sweep) => sweepView(experiments, scene, sweep))
      : comparisonView(experiments, scene, result);
  return [verdict, downloadsOf(experiments, report, `${scene} ${result.candidate.name}`), ...grounds];
}
