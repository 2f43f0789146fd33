// `frusta/experiments`: timing and comparing systems, the same in Node and in a page.

export { type CompareOptions, compareImages, type ImageComparison } from '../formats/image/compare-images.ts';
export { addLoad } from './add-load.ts';
export { type Comparison, compare } from './compare.ts';
export { countWork, type Work } from './count-work.ts';
export { differenceImage } from './difference-image.ts';
export type { Load } from './load.ts';
export { measure } from './measure.ts';
export type { Measurement, Span, Times } from './recording.ts';
export { type Report, type Summary, summaryOf, type Table } from './report/report.ts';
export { type SweepSummary, sweepSummaryOf } from './report/sweep-summary.ts';
export { type ReportFormat, writeReport } from './report/write-report.ts';
export type { ExperimentOptions, Progress, Setup, Subject } from './rig.ts';
export type { Ratio } from './statistics.ts';
export { STRESS_NAMES, type StressOptions, stressScene } from './stress/index.ts';
export { type Experiment, type Result, type Sweep, sweep } from './sweep.ts';
