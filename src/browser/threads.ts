import { reportDeath, type Threads } from '../raster/threads.ts';

export const threads: Threads = {
  cores: navigator.hardwareConcurrency,
  obstacle: globalThis.crossOriginIsolated ? undefined : 'the page is not cross-origin isolated',
  canBlock: typeof document === 'undefined',
  start(orders) {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    // No event tells of a worker's end, but a lock that it held comes free.
    const lock = `frusta-worker-${crypto.randomUUID()}`;
    const watch = new AbortController();
    const ready = new Promise<void>((resolve, reject) => {
      worker.onmessage = ({ data: holdsLock }) => {
        if (holdsLock)
          navigator.locks.request(lock, { signal: watch.signal }, () => reportDeath(orders)).catch(() => {});
        resolve();
      };
      worker.onerror = (event) => reject(new Error(event.message || 'its script did not load'));
    });
    worker.postMessage({ ...orders, lock });
    return {
      ready,
      stop() {
        watch.abort();
        worker.terminate();
      },
    };
  },
};
