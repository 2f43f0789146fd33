// Opens a model and flies at it from where it fills the picture, so the first frames have all of it in view.
import { openScene, savePng } from 'frusta/node';
import { answer } from '../harness/child.ts';
import { startEngine } from '../harness/engines.ts';
import { peakBytes } from '../harness/memory.ts';
import { picturePath } from '../harness/places.ts';
import { median } from '../harness/race.ts';
import { frameOf } from '../harness/turns.ts';

export interface Flight {
  /** From the first byte read to the first frame drawn. */
  openMs: number;
  frameMs: number;
  slowestMs: number;
  peakBytes: number;
  /** Building the levels of detail, if they are asked for. */
  buildMs: number;
}

const FRAMES = 40;
/** Of the way to the model's centre. */
const SHARE_FLOWN = 0.6;

const start = performance.now();
const [path, detailError] = [process.argv[2], Number(process.argv[3])];
const scene = await openScene(path, { up: 'z' });
const engine = await startEngine({ scene, settings: { antialias: false, supersample: 1 } });
const openMs = performance.now() - start;

engine.configure({ detailError });
if (detailError) await engine.prepareDetail();
const buildMs = performance.now() - start - openMs;

engine.step();
const radius = engine.camera?.get('orbit')?.radius;
if (!radius) throw new Error('the model was staged without an orbiting camera');
engine.camera?.set({ orbit: null, freeFlight: { speed: (SHARE_FLOWN * radius) / (FRAMES * engine.time.delta) } });
engine.input.press('KeyW');
const times = Array.from({ length: FRAMES }, () => frameOf(engine)(1));

answer({
  openMs,
  frameMs: median(times),
  slowestMs: Math.max(...times),
  peakBytes: peakBytes(),
  buildMs,
} satisfies Flight);
await savePng(picturePath(detailError ? 'huge-simplified' : 'huge'), engine.world.picture);
engine.dispose();
