import { FrustaError } from '../base/error.ts';
import { type Comparison, compare } from './compare.ts';
import { measure } from './measure.ts';
import type { Measurement } from './recording.ts';
import type { ExperimentOptions, Setup, Subject } from './rig.ts';

/** What `measure` or `compare` gives. */
export type Result = Measurement | Comparison;

/** A subject and how to draw it. With a candidate it is a comparison. */
export interface Experiment {
  subject: Subject;
  baseline: Setup;
  candidate?: Setup;
  options?: ExperimentOptions;
}

/** One experiment, repeated for each value of one parameter. */
export interface Sweep {
  parameter: string;
  points: { value: string; result: Result }[];
}

export const isComparison = (result: Result): result is Comparison => 'candidate' in result;

/** The baseline first. */
export const measurementsOf = (result: Result): Measurement[] =>
  isComparison(result) ? [result.baseline, result.candidate] : [result];

export const runExperiment = ({ subject, baseline, candidate, options }: Experiment): Promise<Result> =>
  candidate ? compare(subject, baseline, candidate, options) : measure(subject, baseline, options);

/** Runs the experiment that `vary` makes for each value, one after another. */
export async function sweep<Value extends string | number>(
  parameter: string,
  values: readonly Value[],
  vary: (value: Value) => Experiment | Promise<Experiment>,
): Promise<Sweep> {
  if (values.length === 0) throw new FrustaError(`a sweep over ${parameter} needs at least one value`);
  const points: Sweep['points'] = [];
  for (const value of values) points.push({ value: String(value), result: await runExperiment(await vary(value)) });
  return { parameter, points };
}
