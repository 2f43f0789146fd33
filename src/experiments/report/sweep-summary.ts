import type { Comparison } from '../compare.ts';
import { frameTimesOf } from '../recording.ts';
import { estimateMedian } from '../statistics.ts';
import { isComparison, measurementsOf, type Sweep } from '../sweep.ts';
import type { Markup } from './markup.ts';
import { linePlot } from './plots.ts';
import { explainRows, rowsOf, sweepTable, type Table } from './report.ts';

/** A sweep as text, for a page to lay out. */
export interface SweepSummary {
  /** For comparisons, a sentence on time and one on the pictures. */
  verdict: string[];
  /** An `<svg>` with each set-up's curve and interval. It has no colours: its groups have the classes `side-0` and `side-1`. */
  plot: string;
  /** How to read it. */
  plotNote: string;
  table: Table;
  /** What `none found` means, if `table` says so anywhere. */
  tableNote?: string;
}

const OUTCOMES = { faster: 'B is faster', slower: 'B is slower', same: 'no difference was found' } as const;

export function sweepPlot({ parameter, points }: Sweep, width?: number): Markup {
  const measured = points.map(({ result }) => measurementsOf(result));
  return linePlot(
    { title: `Sweep over ${parameter}`, axis: parameter, width },
    points.map(({ value }) => value),
    measured[0].map((_, side) => measured.map((point) => estimateMedian(frameTimesOf(point[side].samples)))),
  );
}

function sweepVerdict({ parameter, points }: Sweep): string[] {
  if (!points.every(({ result }) => isComparison(result))) return [];
  function where(holds: (result: Comparison) => boolean, all = 'every'): string {
    const values = points.filter(({ result }) => holds(result as Comparison)).map(({ value }) => value);
    if (values.length === points.length) return `at ${all} value`;
    return values.length > 0 ? `at ${new Intl.ListFormat('en-GB').format(values)}` : '';
  }
  const outcomes = Object.entries(OUTCOMES).flatMap(([verdict, words]) => {
    const values = where(({ ratio }) => ratio.verdict === verdict, verdict === 'same' ? 'any' : 'every');
    return values ? `${words} ${values}` : [];
  });
  const differing = where(({ pictures }) => !pictures.same);
  return [
    `By ${parameter}: ${outcomes.join('; ')}.`,
    differing ? `The pictures differ ${differing}.` : 'The pictures are the same at every value, byte for byte.',
  ];
}

/** The words, the table and the plot that the written reports have. `width` is the plot's, in pixels. [860] */
export function sweepSummaryOf(sweep: Sweep, width?: number): SweepSummary {
  return {
    verdict: sweepVerdict(sweep),
    plot: sweepPlot(sweep, width).text,
    plotNote: 'Each dot is the median frame, and the band around it the 99% interval of that median.',
    table: sweepTable(sweep),
    tableNote: explainRows(sweep.points.flatMap(({ result }) => rowsOf(result).slice(-1))),
  };
}
