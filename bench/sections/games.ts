import { readFileSync } from 'node:fs';
import { createEngine, type Engine } from 'frusta';
import { playReplay, readReplay, replayTicks } from 'frusta/game';
import { GAMES } from '../../scenes/games/index.ts';
import { PAINT, spawnCourse } from '../../scenes/games/platformer/course.ts';
import platformer from '../../scenes/games/platformer/index.ts';
import { loadKit } from '../../scenes/games/platformer/kit.ts';
import { Run } from '../../scenes/games/shell/index.ts';
import { median as medianOf, quantile, sum } from '../../src/experiments/statistics.ts';
import { SCALE } from '../harness/effort.ts';
import { liveScriptBytes } from '../harness/memory.ts';
import { inProject } from '../harness/places.ts';
import { frameOf, THREADS, timed } from '../harness/turns.ts';
import type { Figure, Findings, Table } from '../report/results.ts';

const SIZE = { width: 960, height: 540 };
const [FEW, MANY] = [10, 100];

/** What each tick of the recorded run costs, with its frame. None is left out, so the start and its compiling count. */
function replayCosts(engine: Engine, name: string): number[] {
  const file = inProject(`test/games/fixtures/${name}.json`);
  const replay = readReplay({ name: file, bytes: readFileSync(file) });
  const playback = playReplay(engine, replay);
  const frame = frameOf(engine);
  const costs = Array.from({ length: Math.ceil(SCALE * replayTicks(replay)) }, () => frame(1));
  playback.stop();
  return costs;
}

/** Megabytes. Node's `external` has array buffers, and the memory of WebAssembly that is not shared, such as Rapier's. */
function weighAfterRestarts(engine: Engine, restarts: number): number[] {
  for (let restart = 0; restart < restarts; restart++) {
    engine.input.press('KeyR');
    engine.input.release('KeyR');
    engine.step(3);
    if (engine.time.ticks !== 2) throw new Error('the game did not restart');
    engine.draw();
  }
  liveScriptBytes();
  const { heapUsed, external } = process.memoryUsage();
  return [engine.stats.memoryBytes, heapUsed, external].map((bytes) => bytes / 1e6);
}

/** Milliseconds for the platformer to start again, and to spawn its course and hero while a copy of them is alive. */
async function restartCosts(): Promise<[restart: number, spawn: number]> {
  const engine = await createEngine({ ...SIZE, threads: THREADS });
  try {
    await platformer(engine);
    const { game } = Run.of(engine) as Run;
    const rounds = (round: () => number): number => medianOf(Array.from({ length: Math.ceil(SCALE * MANY) }, round));
    const restart = rounds(() => {
      frameOf(engine)(2);
      return timed(() => {
        engine.reset();
        new Run(engine, game, false).open();
      });
    });

    const kit = await loadKit();
    const spawnAll = (): void => {
      spawnCourse(engine, kit);
      engine.spawn({ model: kit.fox, paint: PAINT });
    };
    spawnAll();
    const first = new Set(engine.entities);
    const spawn = rounds(() => {
      frameOf(engine)(0);
      const cost = timed(spawnAll);
      for (const entity of engine.entities) if (entity.alive && !first.has(entity)) entity.remove();
      return cost;
    });
    return [restart, spawn];
  } finally {
    engine.dispose();
  }
}

export default async function measure(): Promise<Findings> {
  const figures: Figure[] = [];
  const times: Table['rows'] = [];
  const weights: Table['rows'] = [];
  for (const { name, title, load } of GAMES) {
    const engine = await createEngine({ ...SIZE, threads: THREADS });
    try {
      await (await load()).default(engine);
      const costs = replayCosts(engine, name);
      const [median, slow, worst] = [0.5, 0.95, 1].map((share) => quantile(costs, share));
      const [early, late] = [FEW, MANY - FEW].map((restarts) => weighAfterRestarts(engine, restarts));
      const growth = sum(late) / sum(early);
      figures.push(
        { measure: `${title}: a tick and a frame, median`, value: median, unit: ' ms' },
        { measure: `${title}: a tick and a frame, 95th percentile`, value: slow, unit: ' ms' },
        { measure: `${title}: memory after ${MANY} restarts against ${FEW}`, value: growth },
      );
      times.push([name, costs.length, median, slow, worst]);
      weights.push([name, FEW, ...early], [name, MANY, ...late]);
    } finally {
      engine.dispose();
    }
  }
  const [restart, spawn] = await restartCosts();
  figures.push(
    { measure: 'Foxhop: a restart', value: restart, unit: ' ms' },
    { measure: 'Foxhop: a restart against spawning what is already loaded', value: restart / spawn },
  );
  return {
    figures,
    tables: [
      {
        title: 'Games at 960×540',
        columns: ['Game', 'Ticks', 'Median, ms', '95th percentile, ms', 'Worst, ms'],
        rows: times,
      },
      { title: 'Restarts', columns: ['Game', 'Restarts', 'Kernels, MB', 'JS heap, MB', 'External, MB'], rows: weights },
    ],
    notes: ['The games run headless, so their times leave out the HUD and the sound.'],
  };
}
