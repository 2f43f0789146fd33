import type { Image } from '../../base/image.ts';
import { writePng } from '../../formats/image/write-png.ts';
import { toDataUrl } from '../../formats/scene/data-url.ts';
import { frameTimesOf, type Measurement } from '../recording.ts';
import { isComparison, measurementsOf, type Result, type Sweep } from '../sweep.ts';
import { type Markup, markup } from './markup.ts';
import { barPlot, classOfSide, linePlot } from './plots.ts';
import {
  busyRowsOf,
  describeConditions,
  explainDifference,
  explainRows,
  lettersOf,
  type Report,
  systemTable,
  type Table,
  verdictOf,
  workTable,
} from './report.ts';
import { STYLE } from './style.ts';
import { sweepPlot, sweepSummaryOf } from './sweep-summary.ts';

function tableOf([headings, ...rows]: Table): Markup {
  const cellOf = (text: string, column: number): Markup =>
    column > 0 && /^(faster|slower)$/.test(text) ? markup`<td class="${text}">${text}</td>` : markup`<td>${text}</td>`;
  return markup`<table><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>
${rows.map((row) => markup`<tr>${row.map(cellOf)}</tr>\n`)}</table>`;
}

const addressOf = (picture: Image): string => toDataUrl('image/png', writePng(picture));

function figureOf({ name, picture }: Measurement, letter: string, side: number): Markup {
  return markup`<figure><img alt="The last frame" src="${addressOf(picture)}">
<figcaption class="${classOfSide(side)}">${letter && `${letter}= `}${name}</figcaption></figure>`;
}

function legendOf(result: Result): Markup {
  const keys = measurementsOf(result).map(
    ({ name }, side) => markup`<span class="${classOfSide(side)}">■ ${name}</span>`,
  );
  return markup`<p class="legend">${keys}</p>`;
}

const sectionOf = (title: string, note: string, ...content: Markup[]): Markup =>
  markup`<section><h2>${title}</h2><p>${note}</p>${content}</section>\n`;

const noteOf = (text?: string): Markup => (text ? markup`<p>${text}</p>` : markup``);

function sweepSection(sweep: Sweep): Markup {
  const { plotNote, verdict, table } = sweepSummaryOf(sweep);
  return sectionOf(
    `Sweep over ${sweep.parameter}`,
    [...verdict, plotNote].join(' '),
    legendOf(sweep.points[0].result),
    sweepPlot(sweep),
    tableOf(table),
  );
}

function differenceOf(result: Result): Markup {
  if (!isComparison(result) || !result.difference) return markup``;
  return markup`<figure class="difference"><img alt="Where the pictures differ" src="${addressOf(result.difference)}">
<figcaption>${explainDifference(result) ?? ''}</figcaption></figure>`;
}

/** A page that stands alone: it has no script, and fetches nothing. */
export function toHtml({ scene, machine, result, sweeps = [] }: Report): string {
  const measurements = measurementsOf(result);
  const [verdict, ...remarks] = verdictOf(result);
  const figures = lettersOf(result).map((letter, side) => figureOf(measurements[side], letter, side));
  const frameTimes = measurements.map(({ samples }) => frameTimesOf(samples));
  const frameNumbers = frameTimes[0].map((_, frame) => String(frame));
  const slotRows = busyRowsOf(result).filter(({ slot }) => slot !== undefined);
  const sections = [
    sectionOf(
      'Systems',
      'Bars end at the median, and whiskers at the 95th percentile.',
      legendOf(result),
      barPlot('Time in each system', slotRows),
      tableOf(systemTable(result)),
      noteOf(explainRows(busyRowsOf(result))),
    ),
    sectionOf(
      'Frames',
      'Each timed frame, in order.',
      legendOf(result),
      linePlot({ title: 'Time of each frame', axis: 'frame' }, frameNumbers, frameTimes),
    ),
    ...sweeps.map(sweepSection),
    sectionOf('Work', 'What went down the pipeline.', tableOf(workTable(result))),
  ];
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${scene} · Frusta bench</title>
<style>${STYLE}</style>
<main>
<h1>${scene}</h1>
<p>${describeConditions(measurements[0])}${machine ? ` · ${machine}` : ''}</p>
<section><p class="verdict">${verdict}</p>${remarks.map((remark) => markup`<p>${remark}</p>`)}
<div class="pictures">${figures}</div>${differenceOf(result)}</section>
${sections}</main>
</html>
`.text;
}
