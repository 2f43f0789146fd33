import { readFileSync } from 'node:fs';
import { createEngine } from 'frusta';
import { playReplay, readReplay, replayTicks } from 'frusta/game';
import marble from '../../scenes/games/marble/index.ts';
import type { Journey } from '../../scenes/games/marble/journey.ts';
import { Run } from '../../scenes/games/shell/index.ts';
import { median } from '../../src/experiments/statistics.ts';
import { QUICK } from '../harness/effort.ts';
import { inProject } from '../harness/places.ts';
import { frameOf, THREADS } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';

/** A change of level takes in the break before it and the unrolling of the course after it, in ticks. */
const [BEFORE, AFTER] = [110, 50];

export default async function measure(): Promise<Findings> {
  const engine = await createEngine({
    ...(QUICK ? { width: 32, height: 18 } : { width: 960, height: 540 }),
    threads: THREADS,
  });
  try {
    await marble(engine);
    const file = inProject('test/games/fixtures/marble.json');
    const replay = readReplay({ name: file, bytes: readFileSync(file) });
    playReplay(engine, replay);
    const frame = frameOf(engine);
    const ticks = Array.from({ length: replayTicks(replay) }, () => ({
      cost: frame(1),
      level: Run.of<Journey>(engine)?.data?.level ?? 0,
    }));
    const costs = ticks.map(({ cost }) => cost);
    const ordinary = median(costs);
    const rows = ticks.flatMap(({ level }, tick) =>
      tick > 0 && level > ticks[tick - 1].level
        ? [[level + 1, ordinary, Math.max(...costs.slice(tick - BEFORE, tick + AFTER))]]
        : [],
    );
    const value = Math.max(...rows.map(([, , slowest]) => slowest)) / ordinary;
    return {
      figures: [{ measure: 'Marble: the slowest frame at a change of level against an ordinary one', value }],
      tables: [
        { title: 'Changes of level in Marble', columns: ['To level', 'Ordinary frame, ms', 'Slowest, ms'], rows },
      ],
    };
  } finally {
    engine.dispose();
  }
}
