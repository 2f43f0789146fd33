import { baseName } from '../base/base-name.ts';
import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { checkLimit } from '../base/limits.ts';
import type { Source } from '../formats/source.ts';

function nameOf({ pathname }: URL): string {
  try {
    return decodeURIComponent(baseName(pathname));
  } catch {
    return baseName(pathname);
  }
}

async function download(url: URL, onProgress?: (share: number) => void): Promise<Uint8Array> {
  const refuse = (reason: string, cause?: unknown): FrustaError =>
    new FrustaError(`${nameOf(url)}: ${reason}`, { cause });
  const unreachable = (cause: unknown): never => {
    throw refuse('it could not be downloaded', cause);
  };
  const { ok, status, headers, body } = await fetch(url).catch(unreachable);
  if (!ok) throw refuse(`the server answered ${status}`);
  // Many hosts answer for a missing file with their front page.
  if (headers.get('content-type')?.startsWith('text/html')) throw refuse('the server sent a web page in its place');
  const length = Number(headers.get('content-length'));
  checkLimit(nameOf(url), length, 'bytes');

  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      received += chunk.length;
      if (length > 0) onProgress?.(Math.min(received / length, 1));
      stream.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(body?.pipeThrough(counter)).arrayBuffer().catch(unreachable));
}

/** How `sourceFromUrl` reports. */
export interface DownloadOptions {
  /** Told the share received, from 0 to 1, if the server says how long the file is. */
  onProgress?: (share: number) => void;
}

/** Downloads a file. Its side files come from the same host. */
export async function sourceFromUrl(address: string | URL, options: DownloadOptions = {}): Promise<Source> {
  const { onProgress } = checkOptions('sourceFromUrl', options, ['onProgress']);
  // A worker has no document.
  const url = new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
  // A path is never a URL: written this way it can name no other host, query or fragment.
  const beside = (path: string): URL => new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, url);
  return {
    name: nameOf(url),
    bytes: await download(url, onProgress),
    readSideFile: async (path) => {
      if (!url.pathname.startsWith('/')) throw new FrustaError(`a ${url.protocol} address has no folder`);
      return download(beside(path));
    },
  };
}
