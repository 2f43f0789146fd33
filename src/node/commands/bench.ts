import { cpus } from 'node:os';
import { FrustaError } from '../../base/error.ts';
import { type Report, writeReport } from '../../experiments/index.ts';
import { measurementsOf, runExperiment, type Sweep, sweep } from '../../experiments/sweep.ts';
import { measureTimerCost } from '../../experiments/timer-cost.ts';
import { BENCH, type BenchOptions, STRESS_PREFIX, SWEPT } from '../bench/options.ts';
import { planExperiment } from '../bench/plan-experiment.ts';
import { savePng } from '../files/save.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { parseCommand } from '../options/parse-command.ts';
import { blame, print, printJson } from '../terminal.ts';

function checkOptions(file: string, options: BenchOptions): void {
  const { scale, vs, sweep: sweeps, out, csv, html, trace } = options;
  const scales = scale !== undefined || sweeps.some(({ parameter }) => parameter === 'scale');
  if (scales && !file.startsWith(STRESS_PREFIX)) throw new FrustaError('only a stress scene has a scale');
  if (options['timer-cost'] && [vs.length, sweeps.length, out, csv, html, trace].some(Boolean))
    throw new FrustaError('--timer-cost does not go with --vs, --sweep, --out, --csv, --html or --trace');
}

async function printTimerCost(file: string, options: BenchOptions): Promise<void> {
  const experiment = await planExperiment(file, options, file);
  const cost = await measureTimerCost(experiment.subject, experiment.baseline, experiment.options);
  if (options.json) return printJson(cost);
  const { frameMs, timersMs, share, tracing } = cost;
  const [value, low, high] = [tracing.value, tracing.low, tracing.high].map((ratio) => ratio.toFixed(3));
  print([
    `The timers take ${timersMs.toFixed(4)} ms of a ${frameMs.toFixed(2)} ms frame: ${(100 * share).toFixed(3)}%.`,
    `With a trace a frame takes ${value} times as long (99% interval ${low} to ${high}).`,
  ]);
}

async function gatherReport(file: string, options: BenchOptions): Promise<Report> {
  const result = await runExperiment(await planExperiment(file, options, file));
  const sweeps: Sweep[] = [];
  for (const { parameter, values } of options.sweep) {
    const optionsAt = (value: string): BenchOptions => ({
      ...options,
      trace: undefined,
      [parameter]: SWEPT[parameter](value),
    });
    sweeps.push(
      await sweep(parameter, values, (value) => planExperiment(file, optionsAt(value), `${parameter} ${value}`)),
    );
  }
  const cores = cpus();
  const machine = `${cores[0]?.model.trim() ?? process.arch} × ${cores.length}, Node ${process.versions.node}`;
  return { scene: file, machine, result, sweeps };
}

async function publish(report: Report, { json, out, csv, html, trace }: BenchOptions): Promise<void> {
  // Printed first, so that a file which cannot be written does not lose a long run.
  if (json) printJson(JSON.parse(writeReport(report, 'json')));
  else print(writeReport(report, 'text').trimEnd().split('\n'));
  if (out) await savePng(out, measurementsOf(report.result).slice(-1)[0].picture);
  if (csv) await writeAtomically(csv, writeReport(report, 'csv'));
  if (html) await writeAtomically(html, writeReport(report, 'html'));
  if (trace) await writeAtomically(trace, writeReport(report, 'trace'));
}

/** `frusta bench`. */
export async function bench(args: string[]): Promise<void> {
  const parsed = parseCommand(BENCH, args);
  if (!parsed) return;
  const { options } = parsed;
  const [file] = parsed.files;
  try {
    checkOptions(file, options);
    if (options['timer-cost']) await printTimerCost(file, options);
    else await publish(await gatherReport(file, options), options);
  } catch (error) {
    throw blame(file, error);
  }
}
