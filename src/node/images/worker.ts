// A thread that decodes images before they are asked for.
import { workerData } from 'node:worker_threads';
import { startMozjpeg } from '../../formats/image/decode-jpeg.ts';
import { claim, decode, type Job, MOST_AHEAD, type Orders, State } from './jobs.ts';
import { lendZlib } from './lend-zlib.ts';

const { port, ahead }: Orders = workerData;
lendZlib();
const mozjpeg = await startMozjpeg();

port.on('message', (job: Job) => {
  for (let bytes = Atomics.load(ahead, 0); bytes >= MOST_AHEAD; bytes = Atomics.load(ahead, 0))
    Atomics.wait(ahead, 0, bytes);
  if (!claim(job, ahead)) return;
  const result = decode(job, mozjpeg);
  port.postMessage(result, result.data && [result.data.buffer as ArrayBuffer]);
  Atomics.store(job.state, 0, State.DONE);
  Atomics.notify(job.state, 0);
});
