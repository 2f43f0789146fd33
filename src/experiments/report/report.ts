// What all the written forms of a report share.
import type { Comparison } from '../compare.ts';
import type { Work } from '../count-work.ts';
import { DIFFERENCE_KEY } from '../difference-image.ts';
import type { Measurement, Times } from '../recording.ts';
import { NEGLIGIBLE, type Ratio, RESOLUTION_MS } from '../statistics.ts';
import { isComparison, measurementsOf, type Result, type Sweep } from '../sweep.ts';

/** A result, with what was drawn and on what machine. */
export interface Report {
  /** What was drawn. */
  scene: string;
  /** What drew it. */
  machine?: string;
  result: Result;
  sweeps?: readonly Sweep[];
}

/** Rows of text under a row of headings. The first column names the row, and the others are figures. */
export type Table = string[][];

/** A slot, or the whole frame. */
export interface Row {
  slot?: string;
  /** For each set-up. */
  times: { median: number; p95: number }[];
  ratio?: Ratio;
}

/** An interval whose ends are further apart than this factor could hide a difference that matters. */
const WIDE_INTERVAL = 1.2;
/** A slot that takes less than this share of a frame is not worth a row. */
const IDLE_SHARE = 0.002;

const WORK_LABELS: Record<keyof Work, string> = {
  entities: 'entities',
  visibleEntities: 'entities after cull',
  clusters: 'clusters after cull',
  faces: 'faces after cull',
  projectedFaces: 'faces after project',
  pixels: 'pixels covered',
};

export const milliseconds = (ms: number): string => ms.toFixed(ms < 10 ? 3 : ms < 100 ? 2 : 1);
const count = (value: number): string => value.toLocaleString('en-US');
const factor = (value: number): string => value.toFixed(value < 0.1 ? 3 : 2);
const interval = ({ low, high }: Ratio): string => `${factor(low)} to ${factor(high)}`;

/** Every slot, and then the whole frame. */
export function rowsOf(result: Result): Row[] {
  const measurements = measurementsOf(result);
  const slots = new Set(measurements.flatMap(({ systems }) => Object.keys(systems)));
  return [...slots, undefined].map((slot) => {
    const pick = (times: Times): number => (slot === undefined ? times.frameMs : (times.systems[slot] ?? 0));
    const pickRatio = ({ ratio, systemRatios }: Comparison): Ratio => (slot === undefined ? ratio : systemRatios[slot]);
    return {
      slot,
      times: measurements.map((measurement) => ({ median: pick(measurement), p95: pick(measurement.p95) })),
      ratio: isComparison(result) ? pickRatio(result) : undefined,
    };
  });
}

/** Leaves out slots that took no time to speak of, unless they are what is being compared. */
export function busyRowsOf(result: Result): Row[] {
  const variantsIn = (slot: string): number => new Set(measurementsOf(result).map((m) => m.variants[slot])).size;
  const leastMs = Math.max(RESOLUTION_MS, IDLE_SHARE * measurementsOf(result)[0].frameMs);
  return rowsOf(result).filter(
    ({ slot, times }) => slot === undefined || variantsIn(slot) > 1 || times.some((t) => t.median >= leastMs),
  );
}

export const lettersOf = (result: Result): string[] => (isComparison(result) ? ['A ', 'B '] : ['']);

function timeTableOf(heading: string, result: Result, rows: readonly [name: string, row: Row][]): Table {
  const ratioHeadings = isComparison(result) ? ['B ÷ A', '99% interval', 'difference'] : [];
  return [
    [heading, ...lettersOf(result).flatMap((letter) => [`${letter}median`, `${letter}p95`]), ...ratioHeadings],
    ...rows.map(([name, { times, ratio }]) => [
      name,
      ...times.flatMap(({ median, p95 }) => [median, p95].map(milliseconds)),
      ...(ratio ? [factor(ratio.value), interval(ratio), ratio.verdict === 'same' ? 'none found' : ratio.verdict] : []),
    ]),
  ];
}

export const systemTable = (result: Result): Table =>
  timeTableOf(
    'ms',
    result,
    busyRowsOf(result).map((row) => [row.slot ?? 'frame', row]),
  );

export const sweepTable = ({ parameter, points }: Sweep): Table =>
  timeTableOf(
    parameter,
    points[0].result,
    points.map(({ value, result }) => [value, rowsOf(result).slice(-1)[0]]),
  );

export function workTable(result: Result): Table {
  return [
    ['last frame', ...lettersOf(result).map((letter) => letter.trim() || 'count')],
    ...(Object.keys(WORK_LABELS) as (keyof Work)[]).map((key) => [
      WORK_LABELS[key],
      ...measurementsOf(result).map(({ work }) => count(work[key])),
    ]),
  ];
}

export function describeConditions({ width, height, threads, samples }: Measurement): string {
  const counted = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  return `${width}x${height}, ${counted(threads, 'thread')}, ${counted(samples.length, 'timed frame')}`;
}

function describeRatio(name: string, ratio: Ratio): string {
  const { verdict, value, low, high } = ratio;
  if (verdict !== 'same')
    return `With ${name} a frame is ${verdict}: it takes ${factor(value)} times as long (99% interval ${interval(ratio)}).`;
  const caution =
    high / low > WIDE_INTERVAL ? ' That interval is wide: time more frames, or on a quieter machine.' : '';
  return `No difference was found: with ${name} a frame takes ${interval(ratio)} times as long.${caution}`;
}

function describePictures({ same, pixels, share, largestStep, frame }: Comparison['pictures']): string {
  if (same) return 'The pictures are the same, byte for byte.';
  const extent = `${count(pixels)} of the pixels (${Number((100 * share).toPrecision(2))}%)`;
  return `The pictures differ: at worst, in frame ${frame}, ${extent}, by up to ${largestStep} of 255.`;
}

/** The result in plain words: a sentence on time, and for a comparison one on the pictures. */
export function verdictOf(result: Result): string[] {
  if (isComparison(result))
    return [describeRatio(result.candidate.name, result.ratio), describePictures(result.pictures)];
  return [`A frame takes ${milliseconds(result.frameMs)} ms: ${(1000 / result.frameMs).toFixed(1)} a second.`];
}

const NONE_FOUND = [
  '“None found” does not mean that A and B are equally fast.',
  `It means that this run cannot tell them apart: the 99% interval of B ÷ A comes within ${Math.round(100 * (NEGLIGIBLE - 1))}% of 1, or the two times are less than ${RESOLUTION_MS} ms apart.`,
  'The true ratio may lie anywhere in that interval, which more frames make narrower.',
].join(' ');

/** What the words `none found` mean, if any of the rows has them. */
export const explainRows = (rows: readonly Row[]): string | undefined =>
  rows.some(({ ratio }) => ratio?.verdict === 'same') ? NONE_FOUND : undefined;

/** How to read the picture of the differences, if there is one. */
export const explainDifference = (result: Result): string | undefined =>
  isComparison(result) && result.difference
    ? `Where A and B differ, in frame ${result.pictures.frame}. ${DIFFERENCE_KEY}`
    : undefined;

/** A result as text, for a page to lay out. */
export interface Summary {
  /** A sentence on time, and for a comparison one on the pictures. */
  verdict: string[];
  /** The size, the threads and the number of frames, in one line. */
  conditions: string;
  systems: Table;
  /** What `none found` means, if `systems` says so anywhere. */
  systemsNote?: string;
  work: Table;
  /** A caption for the comparison's `difference`, if it has one. */
  differenceNote?: string;
}

/** The words and tables that the written reports have. */
export function summaryOf(result: Result): Summary {
  return {
    verdict: verdictOf(result),
    conditions: describeConditions(measurementsOf(result)[0]),
    systems: systemTable(result),
    systemsNote: explainRows(busyRowsOf(result)),
    work: workTable(result),
    differenceNote: explainDifference(result),
  };
}
