import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { box, type Engine, sphere } from 'frusta';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createEngineOn } from '../../src/engine/create-engine.ts';
import { threads } from '../../src/node/threads.ts';
import { Board, Kernel, Pass, Scratch, Tile } from '../../src/raster/layout/index.ts';
import type { Threads } from '../../src/raster/threads.ts';
import { addScene, checker, picture, smallEngine } from '../engine/support.ts';

const SIZE = { width: 640, height: 480 };

/** A traced worker reads the clock before its first job and after each, still holding it: `inJob` strikes there. */
const script = ({ atStart = '', inJob = '' }) => `
  const { parentPort, workerData: { module, memory, board, scratch, slots } } = require('node:worker_threads');
  const word = (address) => new Int32Array(memory.buffer)[address / 4];
  let looks = 0;
  ${atStart};
  const now = () => { ${inJob}; return 1; };
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: slots });
  const link = (slot, bytes, length) => {
    const program = new WebAssembly.Module(new Uint8Array(memory.buffer, bytes, length).slice());
    table.set(slot, new WebAssembly.Instance(program, { env: { memory } }).exports.run);
  };
  const { serve, resign } = new WebAssembly.Instance(module, { env: { memory, table }, index: { now }, stage: { link } }).exports;
  parentPort.postMessage('ready');
  try { serve(board, scratch); } catch { resign(scratch); }`;

const scripted =
  (source: string): Threads['start'] =>
  (orders) => {
    const worker = new Worker(source, { eval: true, workerData: orders, execArgv: [] });
    return { ready: once(worker, 'message').then(() => {}), stop: () => void worker.terminate() };
  };

/** Three threads, of which one worker comes from `startFirst`. */
async function engineWith(startFirst: Threads['start']) {
  const starts = [startFirst, threads.start];
  const warnings: string[] = [];
  const platform: Threads = { ...threads, start: (orders) => (starts.shift() ?? threads.start)(orders) };
  const engine = await createEngineOn(platform, { ...SIZE, threads: 3, onWarning: (text) => warnings.push(text) });
  onTestFinished(() => engine.dispose());
  const alone = await smallEngine(SIZE);
  for (const one of [engine, alone]) addScene(one);
  return { engine, alone, warnings, expected: picture(alone) };
}

it.each<[string, Threads['start']]>([
  ['fails as it starts', scripted(script({ atStart: 'throw new Error("no room")' }))],
  [
    'cannot be made',
    () => {
      throw new Error('no room');
    },
  ],
])('draws on the others when a worker %s', async (_, start) => {
  const { engine, warnings, expected } = await engineWith(start);
  expect([picture(engine), engine.stats.threads]).toEqual([expected, 2]);
  expect(warnings).toEqual(['1 of 2 workers did not start (no room); drawing on 2 threads']);
});

it.each([
  ['traps', 'throw new Error()', 'crashed'],
  ['dies without a word', 'process.exit()', 'stalled'],
  ['stalls', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', 'stalled'],
])('finishes the frame when a worker %s with a job in hand', async (_, inJob, fate) => {
  const { engine, warnings, expected } = await engineWith(scripted(script({ inJob })));
  engine.world.raster.pool.onBusy = () => {};
  for (let frame = 0; frame < 2000 && engine.stats.threads === 3; frame++) expect(picture(engine)).toBe(expected);
  expect([picture(engine), engine.stats.threads]).toEqual([expected, 2]);
  expect(warnings).toEqual([`a worker ${fate}; drawing on 2 threads`]);
});

/** Many jobs for every kernel, with all that a job could apply twice: spinning, cut-outs, blending and smoothing. */
function addCrowd(engine: Engine, withShader: boolean) {
  engine.configure({ antialias: true, supersample: 2 });
  const [mesh, image] = [box(), checker()];
  image.data[15] = 0;
  for (let i = 0; i < 6000; i++) {
    const position = [(i % 100) / 20 - 2.5, Math.floor(i / 100) / 20 - 1, -1] as const;
    engine.spawn({ mesh, transform: { position, scale: 0.04 }, spin: [i % 90, 200, 0] });
  }
  engine.spawn({ mesh, material: { texture: { image }, alphaTest: 0.5 }, transform: { scale: [9, 9, 0.1] } });
  engine.spawn({ mesh, material: { blend: 'alpha', opacity: 0.4 }, transform: { scale: [9, 9, 3] } });
  if (withShader) engine.spawn({ mesh: sphere(), material: { shader: ({ red }) => void red.fill(1) } });
}

describe('the same pixels through a fault', () => {
  const during = (kernel: string, fault: string) =>
    `if (word(board + ${Board.offsets.kernel}) === ${Kernel[kernel]}) { ${fault} }`;

  /** Compares frames with those of one thread, until the worker is lost and then for `framesAfter` more. */
  async function compareThrough(start: Threads['start'], withShader: boolean, framesAfter: number) {
    const { engine, alone, warnings } = await engineWith(start);
    for (const one of [engine, alone]) addCrowd(one, withShader);
    engine.world.raster.pool.onBusy = () => {};
    const compare = () => {
      for (const one of [engine, alone]) one.step();
      expect(picture(engine)).toBe(picture(alone));
    };
    // A worker may be too slow to get any job of a short kernel, so ticks are tried far more often than frames.
    for (let round = 0; round < 200 && engine.stats.threads === 3; round++) {
      for (let tick = 0; tick < 50 && engine.stats.threads === 3; tick++) for (const one of [engine, alone]) one.step();
      compare();
    }
    for (let frame = 0; frame < framesAfter; frame++) compare();
    return { engine, warnings, compare };
  }

  // A worker cannot be struck inside a kernel, so it takes back its last store: that which marks the tile finished.
  const unfinishTile = `
    const finishedTiles = word(word(board + ${Board.offsets.argument}) + ${Pass.offsets.finishedTiles});
    new Uint8Array(memory.buffer)[finishedTiles + word(scratch + ${Scratch.offsets.tile + Tile.offsets.number})] = 0`;

  it.each([
    ['SPIN', ''],
    ['SHADE', unfinishTile],
    ['SHADE_SOLID', ''],
    ['SHADE_LAYERS', unfinishTile],
    ['SMOOTH_EDGES', ''],
  ])('when a worker traps at the end of a job of %s', async (kernel, lastAct) => {
    const start = scripted(script({ inJob: during(kernel, `if (++looks === 2) { ${lastAct}; throw new Error(); }`) }));
    const { warnings } = await compareThrough(start, kernel.startsWith('SHADE_'), 2);
    expect(warnings).toEqual(['a worker crashed; drawing on 2 threads']);
  });

  it('when a stalled worker wakes before it can be stopped', async () => {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    // What it writes on waking stands for a job that reads a later frame's records.
    const stall = `const { gate } = require('node:worker_threads').workerData;
      Atomics.wait(gate, 0, 0);
      new Uint8Array(memory.buffer).fill(255);
      Atomics.store(gate, 0, 2);
      process.exit();`;
    const start: Threads['start'] = (orders) => {
      const worker = scripted(script({ inJob: during('SHADE', stall) }))({ ...orders, gate } as typeof orders);
      onTestFinished(worker.stop);
      return { ...worker, stop() {} };
    };
    const { engine, warnings, compare } = await compareThrough(start, false, 0);
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    await expect.poll(() => Atomics.load(gate, 0), { timeout: 30_000 }).toBe(2);
    compare();
    expect(warnings).toEqual(['a worker stalled; drawing on 2 threads']);

    // The other worker has come along to the new memory.
    const busy = new Set<number>();
    engine.world.raster.pool.onBusy = (thread) => busy.add(thread);
    await expect.poll(() => picture(engine) && [...busy].sort(), { timeout: 30_000 }).toEqual([0, 2]);
  });
});

it('notices a worker that was killed while idle', async () => {
  let kill = () => {};
  const { engine, warnings, expected } = await engineWith((orders) => {
    const worker = threads.start(orders);
    kill = worker.stop;
    return worker;
  });
  kill();
  await expect.poll(() => [picture(engine), engine.stats.threads], { timeout: 30_000 }).toEqual([expected, 2]);
  expect(warnings).toHaveLength(1);
});

it('lets idle workers sleep, and a script that forgets to dispose exit', async () => {
  const program = `
    import { createEngine } from 'frusta';
    const engine = await createEngine({ threads: 3, width: 256, height: 256 });
    engine.spawn({ camera: {} });
    engine.draw();
    const pause = () => new Promise((resolve) => setTimeout(resolve, 500));
    await pause();
    const before = process.cpuUsage();
    await pause();
    console.log(JSON.stringify([engine.stats.threads, process.cpuUsage(before).user / 500_000]));`;
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', program];
  const [threadCount, busyShare] = JSON.parse((await promisify(execFile)(process.execPath, flags)).stdout);
  expect(threadCount).toBe(3);
  expect(busyShare).toBeLessThan(0.1);
});
