import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { DeferredImage } from '../../base/deferred-image.ts';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { type Mozjpeg, openJpeg, startMozjpeg } from '../../formats/image/decode-jpeg.ts';
import { shapeOfPng } from '../../formats/image/decode-png.ts';
import { discard } from '../discard.ts';
import { claim, decode, type Job, MOST_AHEAD, type Orders, type Result, State } from './jobs.ts';

/** Both builds of the command have their chunks one folder down. */
const WORKER = new URL('../cli/image-worker.js', import.meta.url);
/** Each takes about 60 MB, and the main thread could not keep up with more. */
const MOST_WORKERS = 3;
/** A worker takes about as long to start as this many pixels take to decode. */
const PIXELS_A_WORKER = 1 << 21;
/** After this long, an image that a worker has taken is decoded here. */
const PATIENCE_MS = 4000;

const sharedWord = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Nothing, for a file that only the ordinary reader can decode, or find fault with. */
function shapeOf(kind: Job['kind'], bytes: Uint8Array): Omit<Image, 'data'> | undefined {
  try {
    if (kind === 'PNG') return shapeOfPng(kind, bytes);
    const { width, height, isCmyk, hasEnd } = openJpeg(kind, bytes);
    return hasEnd && !isCmyk ? { width, height, channels: 4 } : undefined;
  } catch {
    return undefined;
  }
}

/** Decodes one model's images in their order, on workers while the main thread is busy and on all when it is not. */
export class DecodingTeam {
  /** Whether an image has turned out to be broken. Asking for its pixels throws. */
  hasFailed = false;
  readonly #workerCount: number;
  readonly #members: { worker: Worker; port: MessagePort }[] = [];
  readonly #ahead = sharedWord();
  /** Those that have not been asked for. */
  readonly #pending = new Set<Job>();
  readonly #unoffered: Job[] = [];
  readonly #results = new Map<number, Result>();
  #mozjpeg?: Mozjpeg;
  #jobCount = 0;
  #pixelCount = 0;

  constructor(threadCount: number) {
    this.#workerCount = Math.min(threadCount - 1, MOST_WORKERS);
  }

  /** A deferred image, unless the file is an odd one or has fewer pixels than `leastPixels`. */
  async add(kind: Job['kind'], bytes: Uint8Array, leastPixels: number): Promise<DeferredImage | undefined> {
    const shape = shapeOf(kind, bytes);
    if (!shape || shape.width * shape.height < leastPixels) return undefined;
    const { width, height, channels = 4 } = shape;
    const job = { id: this.#jobCount++, kind, bytes, size: width * height * channels, state: sharedWord() };
    this.#pending.add(job);
    this.#unoffered.push(job);
    this.#pixelCount += width * height;
    if (this.#members.length < Math.min(this.#workerCount, Math.floor(this.#pixelCount / PIXELS_A_WORKER)))
      this.#hire();
    this.#offer();
    if (kind === 'JPEG') this.#mozjpeg ??= await startMozjpeg();
    return new DeferredImage(shape, (use) => {
      const data = this.#take(job);
      if (!use(data)) discard([data.buffer]);
    });
  }

  #hire(): void {
    const { port1: port, port2 } = new MessageChannel();
    const workerData: Orders = { port: port2, ahead: this.#ahead };
    try {
      const worker = new Worker(WORKER, { workerData, transferList: [port2], execArgv: [], env: {} });
      // What a lost worker leaves is decoded here.
      worker.on('error', () => {}).unref();
      this.#members.push({ worker, port });
    } catch {
      port.close();
    }
  }

  /** Each job is offered to one worker, in turn. */
  #offer(): void {
    for (const job of this.#members.length > 0 ? this.#unoffered.splice(0) : []) {
      // A view would be sent with all of the model's file.
      const bytes = new Uint8Array(job.bytes);
      this.#members[job.id % this.#members.length].port.postMessage({ ...job, bytes }, [bytes.buffer]);
    }
  }

  #take(job: Job): Uint8Array {
    const { data } = this.#pending.delete(job) ? this.#firstResult(job) : decode(job, this.#mozjpeg);
    this.hasFailed ||= !data;
    if (!data) throw new FrustaError(`a ${job.kind} image cannot be decoded`);
    return data;
  }

  #firstResult(job: Job): Result {
    const isOwn = claim(job, this.#ahead);
    if (!isOwn) this.#awaitResult(job);
    Atomics.sub(this.#ahead, 0, job.size);
    Atomics.notify(this.#ahead, 0);
    const result = this.#results.get(job.id) ?? decode(job, this.#mozjpeg);
    this.#results.delete(job.id);
    return result;
  }

  /** Sooner than wait, it decodes later images. */
  #awaitResult({ id, state }: Job): void {
    if (this.#results.has(id)) return;
    for (const later of this.#pending) {
      if (Atomics.load(state, 0) === State.DONE || Atomics.load(this.#ahead, 0) >= MOST_AHEAD) break;
      if (!claim(later, this.#ahead)) continue;
      this.#results.set(later.id, decode(later, this.#mozjpeg));
    }
    Atomics.wait(state, 0, State.TAKEN, PATIENCE_MS);
    for (const { port } of this.#members) {
      for (let mail = receiveMessageOnPort(port); mail; mail = receiveMessageOnPort(port))
        this.#results.set(mail.message.id, mail.message);
    }
  }

  /** Ends the workers. The images can still be decoded, on this thread. */
  dismiss(): void {
    for (const { worker, port } of this.#members.splice(0)) {
      port.close();
      void worker.terminate();
    }
    this.#pending.clear();
    this.#results.clear();
  }
}
