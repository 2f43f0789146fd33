import { STRESS_NAMES, stressScene } from 'frusta/experiments';
import { SCALE } from '../harness/effort.ts';
import { raceEngines, withEngines } from '../harness/engines.ts';
import { geometricMean, median, ratioOf } from '../harness/race.ts';
import type { Findings } from '../report/results.ts';

export default async function measure(): Promise<Findings> {
  const rows: [scene: string, oneMs: number, twoMs: number, ratio: number][] = [];
  for (const name of STRESS_NAMES) {
    const scene = stressScene(name, { scale: SCALE });
    const entries = [1, 2].map((threads) => ({ scene, threads }));
    const [one, two] = await withEngines(entries, (engines) => raceEngines(engines, 2.5));
    rows.push([name, median(one), median(two), ratioOf(one, two)]);
  }
  const value = geometricMean(rows.map(([, , , ratio]) => ratio));
  return {
    figures: [{ measure: 'Two threads against one, geometric mean', value }],
    tables: [{ title: 'Threads', columns: ['Scene', 'One, ms', 'Two, ms', 'Times as fast'], rows }],
  };
}
