// A worker in a sandboxed frame. The frame's origin is opaque, so the worker has none of the studio's storage, and its
// policy allows no network. Being a worker, it has no page to reach, and can be ended whatever it is doing.
import { Channel } from '../sandbox/channel.ts';
import type { Host, Runner } from '../sandbox/protocol.ts';
import { loadFrame, sandboxedFrame } from './frame.ts';
import { loadLibrary, readLibraryFile } from './library.ts';

/** How long a sandbox has to tidy up before it is ended by force. */
const GRACE_MS = 500;
const ENDED = 'the sandbox has been ended';

export class Sandbox {
  /** Calls wait for this by themselves. */
  readonly started: Promise<void>;
  onProgress?: Host['progress'];
  isEnded = false;
  readonly #frame = sandboxedFrame();
  readonly #channel: Channel<Runner>;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    let onStarted: Host['started'];
    this.#channel = new Channel(port1, {
      library: loadLibrary,
      read: readLibraryFile,
      started: (failure) => onStarted(failure),
      progress: (stage, share) => this.onProgress?.(stage, share),
    } satisfies Host);
    this.started = new Promise((resolve, reject) => {
      onStarted = (failure) => (failure === undefined ? resolve() : reject(new Error(failure)));
      this.#open(port2).catch(reject);
    });
    this.started.catch(() => this.#frame.remove());
  }

  async #open(port: MessagePort): Promise<void> {
    const [script] = await Promise.all([readLibraryFile('boot.js'), loadFrame(this.#frame)]);
    this.#frame.contentWindow?.postMessage(script, '*', [port]);
  }

  /** Rejects if the sandbox is ended first. */
  async call<Name extends keyof Runner>(
    name: Name,
    ...parameters: Parameters<Runner[Name]>
  ): Promise<Awaited<ReturnType<Runner[Name]>>> {
    await this.started;
    if (this.isEnded) throw new Error(ENDED);
    return this.#channel.call(name, ...parameters);
  }

  /** How long it has owed an answer. */
  get waitedMs(): number {
    return this.#channel.waitedMs;
  }

  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.#channel.abandonCalls(new Error(ENDED));
    // One that is still starting may have threads by the time that it hears of this.
    this.started
      .then(() => {
        setTimeout(() => this.#frame.remove(), GRACE_MS);
        return this.#channel.call('end');
      })
      .catch(() => undefined);
  }
}
