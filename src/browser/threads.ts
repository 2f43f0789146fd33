import { dismiss, type RunningWorker, reportDeath, type Threads, type WorkerOrders } from '../raster/threads.ts';
import WORKER_TEXT from './worker.js?raw';

let textAddress: string | undefined;

const fromFile = (): Worker => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

function fromText(): Worker {
  textAddress ??= URL.createObjectURL(new Blob([WORKER_TEXT], { type: 'text/javascript' }));
  return new Worker(textAddress);
}

/**
 * A bundler that ships the worker's file also rewrites its address, and then the file is best: a strict content
 * security policy allows it. One that does neither, as esbuild, gets the text, with the file as a last resort.
 */
const WAYS = /["'`]\.\/worker\.js/.test(String(fromFile)) ? [fromText, fromFile] : [fromFile];

function start(orders: WorkerOrders): RunningWorker {
  // No event tells of a worker's end, but a lock that it held comes free.
  const lock = `frusta-worker-${crypto.randomUUID()}`;
  const watch = new AbortController();
  let worker: Worker | undefined;

  function launch([create, ...others]: typeof WAYS): Promise<void> {
    const started = new Promise<void>((resolve, reject) => {
      worker = create();
      worker.onmessage = ({ data: holdsLock }) => {
        if (holdsLock)
          navigator.locks.request(lock, { signal: watch.signal }, () => reportDeath(orders)).catch(() => {});
        resolve();
      };
      worker.onerror = (event) => reject(new Error(event.message || 'its script did not load'));
      worker.postMessage({ ...orders, lock });
    });
    return started.catch((error) =>
      others.length > 0 && !watch.signal.aborted ? launch(others) : Promise.reject(error),
    );
  }

  return {
    ready: launch(WAYS),
    stop() {
      watch.abort();
      // Chromium never ends a worker that sleeps inside WebAssembly, and so would keep its thread and the memory.
      dismiss(orders);
      worker?.terminate();
    },
  };
}

export const threads: Threads = {
  cores: navigator.hardwareConcurrency,
  obstacle: globalThis.crossOriginIsolated ? undefined : 'the page is not cross-origin isolated',
  canBlock: typeof document === 'undefined',
  start,
};
