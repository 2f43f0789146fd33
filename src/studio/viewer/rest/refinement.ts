import type { Engine } from 'frusta';
import { messageOf, notify } from '../../ui/notices.ts';
import type { StatusLine } from '../status-line.ts';

const TOPIC = 'quality';
/** On a dense screen, the eye averages the noise of several pixels. */
const LEAST_EFFORT = 0.25;

/** A failure would be met again at each rest, and is told of once. */
let lastFailure: string | undefined;

/** One view on its way to the best quality, and then the finished picture. */
export class Refinement {
  isBusy = true;
  pixels?: Uint8Array;
  readonly #status: StatusLine;
  readonly #lifetime = new AbortController();

  constructor(engine: Engine, status: StatusLine) {
    this.#status = status;
    void this.#run(engine);
  }

  stop(): void {
    this.#lifetime.abort();
    this.#status.say(TOPIC);
  }

  async #run(engine: Engine): Promise<void> {
    const { signal } = this.#lifetime;
    const effort = Math.max(1 / Math.max(devicePixelRatio, 1) ** 2, LEAST_EFFORT);
    const onProgress = (share: number): void => this.#status.say(TOPIC, 'Refining…', share);
    try {
      const { refine } = await import('frusta/stills');
      await refine(engine, { effort, signal, onProgress });
      this.pixels = engine.world.picture.data.slice();
      this.#status.say(TOPIC, 'Best quality');
    } catch (error) {
      if (signal.aborted) return;
      this.#status.say(TOPIC);
      if (messageOf(error) !== lastFailure) notify('warning', `The picture could not be refined: ${messageOf(error)}`);
      lastFailure = messageOf(error);
    } finally {
      this.isBusy = false;
    }
  }
}
