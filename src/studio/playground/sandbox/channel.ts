type Functions<Of> = { [Name in keyof Of]: (...parameters: never[]) => unknown };
type Message = { id: number } & ({ name: string; parameters: unknown[] } | { result: unknown } | { failure: string });

const picturesIn = (result: unknown): ImageBitmap[] =>
  Object.values(typeof result === 'object' ? (result ?? {}) : {}).filter((value) => value instanceof ImageBitmap);

/** Calls functions at the other end of a port, and answers its calls of `ours`. */
export class Channel<Theirs extends Functions<Theirs>> {
  readonly #port: MessagePort;
  readonly #waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void; sinceMs: number }>();
  #calls = 0;

  constructor(port: MessagePort, ours: object) {
    this.#port = port;
    port.onmessage = async ({ data: message }: MessageEvent<Message>) => {
      const { id } = message;
      if (!('name' in message)) {
        if ('failure' in message) this.#waiting.get(id)?.reject(new Error(message.failure));
        else this.#waiting.get(id)?.resolve(message.result as never);
        this.#waiting.delete(id);
        return;
      }
      try {
        if (!Object.hasOwn(ours, message.name)) throw new Error(`there is no function "${message.name}"`);
        const result = await Reflect.get(ours, message.name)(...message.parameters);
        port.postMessage({ id, result }, picturesIn(result));
      } catch (error) {
        port.postMessage({ id, failure: error instanceof Error ? error.message : String(error) });
      }
    };
  }

  call<Name extends keyof Theirs>(
    name: Name,
    ...parameters: Parameters<Theirs[Name]>
  ): Promise<Awaited<ReturnType<Theirs[Name]>>> {
    const id = this.#calls++;
    this.#port.postMessage({ id, name, parameters });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject, sinceMs: performance.now() }));
  }

  /** How long the oldest call has gone unanswered. */
  get waitedMs(): number {
    const [oldest] = this.#waiting.values();
    return oldest ? performance.now() - oldest.sinceMs : 0;
  }

  /** Calls that are still waiting reject with `reason`. */
  abandonCalls(reason: Error): void {
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }
}
