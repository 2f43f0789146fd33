import type { Engine } from 'frusta';
import { mount } from 'frusta/browser';

/** What a page with automatic quality comes to. */
export interface Settled {
  framesPerSecond: number;
  /** Of the engine's own work, without presenting. */
  frameMs: number;
  scale: number;
  isCoarse: boolean;
  detailError: number;
  /** From mounting until the levels of detail were built and the quality held still. */
  settlingSeconds: number;
}

const STEADY_MS = 5000;
const LONGEST_SETTLING_MS = 120_000;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Mounts an engine in the window, waits for its quality to settle, and counts frames. It stays mounted. */
export async function settle(engine: Engine, frameRate: number, seconds: number): Promise<Settled> {
  const stage = await mount(engine, document.body, { frameRate });
  let quality = { scale: 1, isCoarse: false, detailError: 0 };
  engine.systems.add(
    'note quality',
    ({ isHurried = false, hurriedError = 0 }) => {
      quality = { scale: stage.scale, isCoarse: isHurried, detailError: hurriedError };
    },
    { after: 'blit' },
  );

  const start = await nextFrame();
  let [now, changedAt, state] = [start, start, ''];
  while (now - changedAt < STEADY_MS && now - start < LONGEST_SETTLING_MS) {
    now = await nextFrame();
    // Memory grows for as long as levels are being built.
    const latest = JSON.stringify([quality, engine.stats.memoryBytes]);
    if (latest !== state) [changedAt, state] = [now, latest];
  }

  const [from, times] = [now, [] as number[]];
  for (; now - from < 1000 * seconds; times.push(engine.stats.frameMs)) now = await nextFrame();
  return {
    framesPerSecond: (1000 * times.length) / (now - from),
    frameMs: times.sort((a, b) => a - b)[times.length >> 1],
    ...quality,
    settlingSeconds: (changedAt - start) / 1000,
  };
}
