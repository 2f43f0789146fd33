import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import type { Engine } from '../engine/engine.ts';
import { isEngine } from '../engine/is-engine.ts';
import { type AssetRequest, type Assets, loadAssets } from '../game/load-assets.ts';
import { FileWatch } from './file-watch.ts';
import { sourceFromUrl } from './source-from-url.ts';

async function download<Requests extends Record<string, AssetRequest>>(
  engine: Engine,
  requests: Requests,
  watch?: FileWatch,
): Promise<Assets<Requests>> {
  const addresses = new Set(Object.values(requests).flatMap((request) => Object.values(request ?? {})));
  return loadAssets(
    async (name) => {
      // A side file's name is a path, in which these are letters like any other.
      const address = addresses.has(name) ? name : name.replaceAll(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent);
      const url = new URL(address, document.baseURI);
      await watch?.add(url);
      return (await sourceFromUrl(url)).bytes;
    },
    requests,
    { onWarning: (message) => engine.warn(message) },
  );
}

/**
 * Downloads files, resets the engine and calls `start` with them. Given Vite's `import.meta.hot`, it does so again
 * whenever one of them is saved, or a file that one names; and it disposes of the engine when the module is replaced.
 */
export async function startLive<Requests extends Record<string, AssetRequest>>(
  engine: Engine,
  hot: { dispose(callback: () => void): void } | undefined,
  requests: Requests,
  start: (assets: Assets<Requests>) => unknown,
): Promise<void> {
  if (!isEngine(engine)) throw new FrustaError(`expected an engine to start, found ${shown(engine)}`);
  if (typeof start !== 'function') throw new FrustaError(`expected a function to start with, found ${shown(start)}`);
  const lifetime = new AbortController();
  const { signal } = lifetime;
  let running: Assets<Requests> | undefined;

  async function restart(assets: Assets<Requests>): Promise<void> {
    if (engine.disposed) return;
    engine.reset();
    await start(assets);
    running = assets;
  }

  /** A file is often saved with a mistake in it. The last good version then goes on. */
  async function update(): Promise<FileWatch> {
    const watch = new FileWatch();
    const report = (error: unknown): undefined => void (signal.aborted || console.error(error));
    const assets = await download(engine, requests, watch).catch(report);
    if (!assets) return watch;
    await restart(assets).catch((error) => {
      report(error);
      return running && restart(running).catch(report);
    });
    return watch;
  }

  async function keepUp(first: FileWatch): Promise<void> {
    await first.changed(signal);
    while (!signal.aborted) await (await update()).changed(signal);
  }

  if (!hot) return restart(await download(engine, requests));
  hot.dispose(() => engine.dispose());
  engine.on('dispose', () => lifetime.abort());
  void keepUp(await update());
}
