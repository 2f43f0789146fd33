import { MessageChannel } from 'node:worker_threads';

/** Gives the memory back now, and not at some later collection: a closed port drops what it is sent. */
export function discard(buffers: readonly ArrayBufferLike[]): void {
  const { port1 } = new MessageChannel();
  port1.close();
  for (const buffer of buffers) port1.postMessage(buffer, [buffer as ArrayBuffer]);
}
