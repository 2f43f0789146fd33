/** The engine goes on without its locks where they are refused. */
const REFUSING_LOCKS = 'navigator.locks ??= { request: () => Promise.reject() };';

class WorkerWithLocks extends Worker {
  constructor(address: string | URL) {
    const script = `${REFUSING_LOCKS} importScripts(${JSON.stringify(address)});`;
    super(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
  }
}

/** Chromium gives this worker shared memory, yet counts it as no secure context, and so keeps back locks and ids. */
export function allowThreads(): void {
  if (isSecureContext) return;
  const randomUUID = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
  Object.assign(crypto, { randomUUID });
  Object.assign(globalThis, { Worker: WorkerWithLocks });
}
