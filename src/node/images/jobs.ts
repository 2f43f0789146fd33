// What the main thread and the workers that decode images have in common.
import type { MessagePort } from 'node:worker_threads';
import type { Mozjpeg } from '../../formats/image/decode-jpeg.ts';
import { openJpeg } from '../../formats/image/decode-jpeg.ts';
import { decodePng } from '../../formats/image/decode-png.ts';

export interface Job {
  id: number;
  kind: 'JPEG' | 'PNG';
  bytes: Uint8Array;
  /** Of the decoded pixels. */
  size: number;
  /** One shared word, a `State`. */
  state: Int32Array;
}

export const State = { OPEN: 0, TAKEN: 1, DONE: 2 } as const;

export interface Result {
  id: number;
  /** Nothing, if the file is broken. */
  data?: Uint8Array;
}

export interface Orders {
  port: MessagePort;
  /** One shared word: the bytes that have been decoded, or are being, and that nobody has asked for yet. */
  ahead: Int32Array;
}

/** With this many bytes `ahead`, no thread starts on an image before it is asked for. */
export const MOST_AHEAD = 48 << 20;

/** Whether the job is now this thread's. */
export function claim({ state, size }: Job, ahead: Int32Array): boolean {
  if (Atomics.compareExchange(state, 0, State.OPEN, State.TAKEN) !== State.OPEN) return false;
  Atomics.add(ahead, 0, size);
  return true;
}

export function decode({ id, kind, bytes, size }: Job, mozjpeg?: Mozjpeg): Result {
  try {
    const image = kind === 'PNG' ? decodePng(kind, bytes) : mozjpeg?.(openJpeg(kind, bytes).tidy()).image;
    return { id, data: image?.data.length === size ? image.data : undefined };
  } catch {
    return { id };
  }
}
