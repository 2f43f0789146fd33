import type { Measurement } from '../recording.ts';
import { isComparison, type Result } from '../sweep.ts';
import { type Report, verdictOf } from './report.ts';

const figuresOf = ({ picture, spans, ...figures }: Measurement): object => figures;

function plainResult(result: Result): object {
  if (!isComparison(result)) return figuresOf(result);
  const { baseline, candidate } = result;
  return {
    frameMs: baseline.frameMs,
    systems: baseline.systems,
    verdict: verdictOf(result).join(' '),
    ...result,
    baseline: figuresOf(baseline),
    candidate: figuresOf(candidate),
    difference: undefined,
  };
}

/** Every figure of a report, without its pictures and spans. `frameMs` and `systems` at the top are the baseline's. */
export function toJson({ scene, machine, result, sweeps = [] }: Report): string {
  const plainSweeps = sweeps.map(({ parameter, points }) => ({
    parameter,
    points: points.map((point) => ({ value: point.value, ...plainResult(point.result) })),
  }));
  const withoutNoise = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
  return `${JSON.stringify({ scene, machine, ...plainResult(result), sweeps: plainSweeps }, withoutNoise, 2)}\n`;
}
