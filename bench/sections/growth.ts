import type { Engine } from 'frusta';
import { stressScene } from 'frusta/experiments';
import { SCALE } from '../harness/effort.ts';
import { raceEngines, startEngine } from '../harness/engines.ts';
import { liveScriptBytes } from '../harness/memory.ts';
import { median, ratioOf } from '../harness/race.ts';
import type { Figure, Findings, Table } from '../report/results.ts';

const SUBJECTS = [
  { what: 'triangles', name: 'braid', scale: 0.25, count: 200_000 },
  { what: 'entities', name: 'galaxy', scale: 0.5, count: 10_000 },
];

/** An engine, and all that it holds: the kernels' memory, and objects and arrays, the scene's own among them. */
async function weigh(name: string, scale: number): Promise<{ engine: Engine; megabytes: number }> {
  const before = liveScriptBytes();
  const engine = await startEngine({ scene: stressScene(name, { scale: scale * SCALE }) });
  return { engine, megabytes: (liveScriptBytes() - before + engine.stats.memoryBytes) / 1e6 };
}

export default async function measure(): Promise<Findings> {
  const figures: Figure[] = [];
  const rows: Table['rows'] = [];
  // All are weighed before any is disposed of, since memory that is given back late would be taken off the next.
  const pairs = [];
  for (const subject of SUBJECTS) {
    const { name, scale } = subject;
    pairs.push({ ...subject, small: await weigh(name, scale), large: await weigh(name, 10 * scale) });
  }
  for (const { what, name, count, small, large } of pairs) {
    const [smallCosts, largeCosts] = await raceEngines([small.engine, large.engine], 3);
    figures.push(
      { measure: `Ten times the ${what}: time`, value: ratioOf(largeCosts, smallCosts) },
      { measure: `Ten times the ${what}: memory`, value: large.megabytes / small.megabytes },
    );
    rows.push(
      [`${name}, ${what}`, count * SCALE, median(smallCosts), small.megabytes],
      [`${name}, ${what}`, 10 * count * SCALE, median(largeCosts), large.megabytes],
    );
    for (const { engine } of [small, large]) engine.dispose();
  }
  return { figures, tables: [{ title: 'Growth', columns: ['Scene', 'Count', 'Frame, ms', 'Memory, MB'], rows }] };
}
