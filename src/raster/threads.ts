import { Board, Scratch } from './layout/index.ts';

/** All that a worker is told. It instantiates `module` on `memory`, says that it is ready, and calls `serve`. */
export interface WorkerOrders {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  board: number;
  scratch: number;
  /** The size of its table of compiled programs. */
  slots: number;
}

export interface RunningWorker {
  /** Rejects if the worker cannot start. */
  ready: Promise<void>;
  stop(): void;
}

/** What each platform supplies. */
export interface Threads {
  readonly cores: number;
  /** Why threads cannot share memory here, if they cannot. */
  readonly obstacle?: string;
  /** Whether the calling thread may sleep. A page's main thread may not. */
  readonly canBlock: boolean;
  start(orders: WorkerOrders): RunningWorker;
}

/** Resigns for a worker that was ended from outside, and so could not. */
export function reportDeath({ memory, scratch }: WorkerOrders): void {
  Atomics.store(new Int32Array(memory.buffer), (scratch + Scratch.offsets.crashed) / 4, 1);
}

/** Makes a worker return from `serve`, and wakes it for that. */
export function dismiss({ memory, board, scratch }: WorkerOrders): void {
  const words = new Int32Array(memory.buffer);
  const postings = (board + Board.offsets.postings) / 4;
  Atomics.store(words, (scratch + Scratch.offsets.dismissed) / 4, 1);
  Atomics.add(words, postings, 1);
  Atomics.notify(words, postings);
}

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();
