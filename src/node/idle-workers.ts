// Threads that wait for their `WorkerOrders`. This knows nothing of the engine, so they can start before it is loaded.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { cpuQuota } from './cpu-quota.ts';

/** As text, so that the package needs no second file to survive a bundler. An `import` would start a module loader. */
const WORKER = `
const { parentPort } = process.getBuiltinModule('node:worker_threads');
parentPort.once('message', ({ module: kernels, memory, board, scratch, slots }) => {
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
  }
});`;

/** As many as an engine has by default. */
const MOST_EARLY_WORKERS = 7;

export const CORES = Math.min(availableParallelism(), cpuQuota());

const early = new Set<Worker>();

// Without the parent's flags, a worker does not load the parent's loaders and hooks again.
const startWorker = (): Worker => new Worker(WORKER, { eval: true, execArgv: [], env: {} });

/** Starts the next engine's workers now, while the other cores have nothing to do. */
export function startWorkersEarly(): void {
  try {
    while (early.size < Math.min(CORES - 1, MOST_EARLY_WORKERS)) {
      const worker = startWorker();
      const forget = (): boolean => early.delete(worker);
      worker.on('error', forget).once('exit', forget).unref();
      early.add(worker);
    }
  } catch {
    // The engine will try again, and say what went wrong.
  }
}

export function takeIdleWorker(): Worker {
  const [worker = startWorker()] = early;
  early.delete(worker);
  worker.ref();
  return worker;
}
