// SVG plots. Their colours come from the page's style sheet, by the class of each set-up.
import type { Estimate } from '../statistics.ts';
import { type Markup, markup } from './markup.ts';
import type { Row } from './report.ts';

const WIDTH = 860;
/** An axis reaches at most this many times as far as the longest median. */
const WIDEST_VIEW = 1.5;
export const classOfSide = (side: number): string => `side-${side}`;

/** Round values from 0 to at least `most`. */
function ticksUpTo(most: number): number[] {
  const rough = (most || 1) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= rough) ?? 10);
  return Array.from({ length: Math.ceil((most || 1) / step) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

const greatest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

const svg = (title: string, height: number, content: Markup[], width = WIDTH): Markup =>
  markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">${content}</svg>`;

/** A bar to each median, and a whisker on to each 95th percentile. */
export function barPlot(title: string, rows: readonly Row[]): Markup {
  const [left, right, bar, gap, axis] = [96, WIDTH - 30, 13, 12, 24];
  const ticks = ticksUpTo(greatest(rows.flatMap(({ times }) => times.map(({ p95 }) => p95))));
  const xOf = (ms: number): number => left + ((right - left) * ms) / greatest(ticks);
  const pitch = bar * (rows[0]?.times.length ?? 1) + gap;
  const bottom = pitch * rows.length;
  const grid = ticks.map(
    (ms) => markup`<path class="grid" d="M${xOf(ms)} 0V${bottom}"/>
<text x="${xOf(ms)}" y="${bottom + 14}" text-anchor="middle">${String(ms)} ms</text>`,
  );
  const groups = rows.map(({ slot = 'frame', times }, row) => {
    const bars = times.map(({ median, p95 }, side) => {
      const middle = row * pitch + gap / 2 + (side + 0.5) * bar;
      return markup`<g class="${classOfSide(side)}">
<path class="bar" d="M${left} ${middle}H${Math.max(xOf(median), left + 1)}"/>
<path class="whisker" d="M${xOf(median)} ${middle}H${xOf(p95)}m0 -3v6"/></g>`;
    });
    return markup`<text class="name" x="${left - 12}" y="${(row + 0.5) * pitch}" text-anchor="end">${slot}</text>${bars}`;
  });
  return svg(title, bottom + axis, [...grid, ...groups]);
}

/** Each label's share of the way along an axis: by its value if all are numbers, and else evenly. */
function placesOf(labels: readonly string[]): number[] {
  const numbers = labels.map(Number);
  const values = numbers.every(Number.isFinite) && new Set(numbers).size > 1 ? numbers : [...labels.keys()];
  const least = values.reduce((low, value) => Math.min(low, value));
  const span = greatest(values) - least;
  return values.map((value) => (span > 0 ? (value - least) / span : 0.5));
}

/** A line of milliseconds for each set-up. Estimates get a dot, and a band for their intervals. */
export function linePlot(
  { title, axis, width = WIDTH }: { title: string; axis: string; width?: number },
  labels: readonly string[],
  lines: readonly (readonly number[])[] | readonly (readonly Estimate[])[],
): Markup {
  const [left, right, top, bottom, inset, letterWidth] = [60, width - 8, 10, 220, 22, 8];
  const medians = lines.map((line) => line.map((point) => (typeof point === 'number' ? point : point.value)));
  const highs = lines.flatMap((line) => line.map((point) => (typeof point === 'number' ? point : point.high)));
  // One wild interval runs off the top, and does not flatten the curves.
  const ticks = ticksUpTo(Math.min(greatest(highs), WIDEST_VIEW * greatest(medians.flat())));
  const xs = placesOf(labels).map((share) => left + inset + (right - left - 2 * inset) * share);
  const yOf = (ms: number): number => bottom - (bottom - top) * Math.min(ms / greatest(ticks), 1);
  const order = [...xs.keys()].sort((a, b) => xs[a] - xs[b]);
  const through = (indices: readonly number[], msOf: (index: number) => number): Markup[] =>
    indices.map((index) => markup`${xs[index]},${yOf(msOf(index))} `);

  const grid = ticks.map(
    (ms) => markup`<path class="grid" d="M${left} ${yOf(ms)}H${right}"/>
<text x="${left - 8}" y="${yOf(ms)}" text-anchor="end">${String(ms)} ms</text>`,
  );
  const room = letterWidth * (1 + greatest(labels.map(({ length }) => length)));
  let taken = -Infinity;
  const captions = order.flatMap((index) => {
    if (xs[index] < taken + room) return [];
    taken = xs[index];
    return markup`<text x="${xs[index]}" y="${bottom + 14}" text-anchor="middle">${labels[index]}</text>`;
  });
  const name = markup`<text class="name" x="${(left + right) / 2}" y="${bottom + 34}" text-anchor="middle">${axis}</text>`;
  const intervalsOf = (line: readonly Estimate[]): Markup =>
    markup`<polygon class="band" points="${[
      through(order, (index) => line[index].high),
      through(order.toReversed(), (index) => line[index].low),
    ]}"/>${line.map(
      ({ value, low, high }, index) => markup`<path class="whisker" d="M${xs[index]} ${yOf(low)}V${yOf(high)}"/>
<circle cx="${xs[index]}" cy="${yOf(value)}" r="3.5"/>`,
    )}`;
  const curves = lines.map((line, side) => {
    const intervals = typeof line[0] === 'object' ? intervalsOf(line as Estimate[]) : [];
    const points = through(order, (index) => medians[side][index]);
    return markup`<g class="${classOfSide(side)}">${intervals}<polyline points="${points}"/></g>`;
  });
  return svg(title, bottom + 46, [...grid, ...captions, name, ...curves], width);
}
