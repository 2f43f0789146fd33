// Vite tells a page of changes to the modules that it imports, and of none to the files that it fetches. So the page asks.

const POLL_MS = 250;
const VALIDATORS = ['etag', 'last-modified', 'content-length'];

/** It differs for each version of a file, a missing one included. There is none while the server is away. */
async function versionOf(url: string): Promise<string | undefined> {
  const response = await fetch(url, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  return response && [response.status, ...VALIDATORS.map((name) => response.headers.get(name))].join();
}

/** Some files on the page's own server, each as it was when it was added. */
export class FileWatch {
  readonly #versions = new Map<string, string | undefined>();

  /** Wait for this before reading the file, so that no change falls in between. */
  async add(url: URL): Promise<void> {
    if (url.origin === location.origin && url.protocol !== 'blob:')
      this.#versions.set(url.href, await versionOf(url.href));
  }

  /** Resolves once any of them has changed, or `signal` has aborted. */
  async changed(signal: AbortSignal): Promise<void> {
    const differs = async ([url, known]: [string, string | undefined]): Promise<boolean> =>
      ((await versionOf(url)) ?? known) !== known;
    while (!signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      if (!document.hidden && (await Promise.all([...this.#versions].map(differs))).includes(true)) return;
    }
  }
}
