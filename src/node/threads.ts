import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { reportDeath, type Threads } from '../raster/threads.ts';
import { cpuQuota } from './cpu-quota.ts';

/** As text, so that the package needs no second file to survive a bundler. An `import` would start a module loader. */
const WORKER = `
const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
const { module: kernels, memory, board, scratch, slots } = workerData;
const now = () => performance.timeOrigin + performance.now();
const table = new WebAssembly.Table({ element: 'anyfunc', initial: slots });
const link = (slot, bytes, length) => {
  const program = new WebAssembly.Module(new Uint8Array(memory.buffer, bytes >>> 0, length).slice());
  table.set(slot, new WebAssembly.Instance(program, imports).exports.run);
};
const imports = { env: { memory, table }, index: { now }, stage: { link } };
const { serve, resign } = new WebAssembly.Instance(kernels, imports).exports;
parentPort.postMessage('ready');
try {
  serve(board, scratch);
} catch {
  resign(scratch);
}`;

export const threads: Threads = {
  cores: Math.min(availableParallelism(), cpuQuota()),
  canBlock: true,
  start(orders) {
    // Without the parent's flags, a worker does not load the parent's loaders and hooks again.
    const worker = new Worker(WORKER, { eval: true, workerData: orders, execArgv: [], env: {} });
    const ready = new Promise<void>((resolve, reject) => {
      worker.on('error', reject);
      worker.once('exit', () => {
        reportDeath(orders);
        reject(new Error('it ended at once'));
      });
      worker.once('message', () => {
        // A script that forgets to dispose its engine still exits.
        worker.unref();
        resolve();
      });
    });
    return { ready, stop: () => void worker.terminate() };
  },
};
