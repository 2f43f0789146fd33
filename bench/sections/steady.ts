import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from 'frusta';
import { stressScene } from 'frusta/experiments';
import { QUICK, SCALE } from '../harness/effort.ts';
import { withEngines } from '../harness/engines.ts';
import { liveScriptBytes, scriptBytes } from '../harness/memory.ts';
import { type Contestant, median, race } from '../harness/race.ts';
import { frameOf, turnOf } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';

const SETTLING_MS = 1000;
const IDLE_MS = QUICK ? 300 : 2000;

/** The share of one core that the whole process uses while an engine, with its workers, is not asked to draw. */
async function idleShare(): Promise<number> {
  // The collector and the compiler work in the background for a while after a scene has been loaded.
  liveScriptBytes();
  await sleep(SETTLING_MS);
  const before = process.cpuUsage();
  await sleep(IDLE_MS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / IDLE_MS;
}

/** Its cost is in bytes. The odd frame in which the collector runs seems to free some, and medians leave it out. */
function allocationTurn(engine: Engine): Contestant {
  const frame = frameOf(engine);
  const held = (): number => scriptBytes() + engine.world.raster.heap.bytesInUse;
  return turnOf((ticks) => {
    const before = held();
    frame(ticks);
    return held() - before;
  });
}

export default async function measure(): Promise<Findings> {
  const idle = await withEngines([{ scene: stressScene('galaxy', { scale: SCALE }) }], idleShare);
  const rows: [scene: string, smallBytes: number, largeBytes: number][] = [];
  for (const name of ['braid', 'town', 'galaxy']) {
    const entries = [0.1, 1].map((scale) => ({ scene: stressScene(name, { scale: scale * SCALE }) }));
    const [small, large] = await withEngines(entries, (engines) => race(engines.map(allocationTurn), 1.5));
    rows.push([name, median(small), median(large)]);
  }
  const growth = Math.max(...rows.map(([, small, large]) => large / small));
  return {
    figures: [
      { measure: 'Ten times the scene: bytes allocated by a steady frame', value: growth },
      { measure: 'An idle engine: share of one core', value: 100 * idle, unit: '%' },
    ],
    tables: [
      { title: 'Allocated by a steady frame', columns: ['Scene', 'A tenth of it, bytes', 'All of it, bytes'], rows },
    ],
  };
}
