import { execFileSync } from 'node:child_process';
import { QUICK, SCALE } from '../harness/effort.ts';
import { inProject } from '../harness/places.ts';
import { SIZE, THREADS } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';

export default async function measure(): Promise<Findings> {
  const options = {
    size: `${SIZE.width}x${SIZE.height}`,
    threads: THREADS,
    scale: SCALE,
    ...(QUICK && { frames: 12, 'warm-up': 0 }),
  };
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const command = [inProject('dist/cli.js'), 'bench', 'stress:town', '--timer-cost', '--json'];
  const output = execFileSync(process.execPath, [...command, ...flags], { encoding: 'utf8' });
  const { frameMs, timersMs, share, tracing } = JSON.parse(output);
  const columns = ['Scene', 'Frame, ms', 'Timers, µs', 'With a trace, times as long', '99% interval, from', 'to'];
  const row = ['town', frameMs, 1000 * timersMs, tracing.value, tracing.low, tracing.high];
  return {
    figures: [{ measure: 'Share of a frame spent on its timers', value: 100 * share, unit: '%' }],
    tables: [{ title: 'Timers', columns, rows: [row] }],
  };
}
