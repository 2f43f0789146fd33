import { reportDeath, type Threads } from '../raster/threads.ts';
import { CORES, takeIdleWorker } from './idle-workers.ts';

export const threads: Threads = {
  cores: CORES,
  canBlock: true,
  start(orders) {
    const worker = takeIdleWorker();
    worker.postMessage(orders);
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
