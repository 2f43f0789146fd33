import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import type { Image, RadianceImage } from '../base/image.ts';
import type { Model } from '../description/model.ts';
import type { Scene } from '../description/scene.ts';
import { readEnvironment } from '../formats/environment/read-environment.ts';
import { readImage } from '../formats/image/read-image.ts';
import { type Replay, readReplay } from '../formats/replay/replay.ts';
import type { Source } from '../formats/source.ts';

/** What a file can be read as, and what comes of it. */
export interface AssetKinds {
  model: Model;
  scene: Scene;
  image: Image;
  /** The `image` of an `environmentMap`. */
  environment: RadianceImage | Image;
  replay: Replay;
  bytes: Uint8Array;
}

type Kind = keyof AssetKinds;

const READERS: { [Name in Kind]: (source: Source) => Promise<AssetKinds[Name]> } = {
  model: async (source) => (await import('../formats/read-model.ts')).readModel(source),
  scene: async (source) => (await import('../formats/scene/read-scene.ts')).readScene(source),
  image: readImage,
  environment: readEnvironment,
  replay: async (source) => readReplay(source),
  bytes: async ({ bytes }) => bytes,
};

/** A file's name, under what to read it as: `{ model: 'ship.glb' }`. */
export type AssetRequest = { [Name in keyof AssetKinds]: Record<Name, string> }[keyof AssetKinds];

/** What was loaded, under the keys of its requests. */
export type Assets<Requests> = {
  [Key in keyof Requests]: AssetKinds[keyof Requests[Key] & keyof AssetKinds];
};

/** How `loadAssets` reports. */
export interface LoadOptions {
  /** Told the share done: it never falls, and ends at 1. */
  onProgress?: (share: number) => void;
  /** Told each of a model's or a scene's warnings, such as a missing texture. [`console.warn`] */
  onWarning?: (message: string) => void;
}

const toConsole = (message: string): void => console.warn(`frusta: ${message}`);

/** The share of an asset's work that getting its bytes stands for. */
const FETCHED = 0.5;

/**
 * Loads files side by side. `read` gives a file's bytes by its `/`-separated name, and is asked once for each, side
 * files included.
 */
export async function loadAssets<Requests extends Record<string, AssetRequest>>(
  read: (name: string) => Promise<Uint8Array>,
  requests: Requests,
  options: LoadOptions = {},
): Promise<Assets<Requests>> {
  const { onProgress, onWarning = toConsole } = checkOptions('loadAssets', options, ['onProgress', 'onWarning']);
  const files = new Map<string, Promise<Uint8Array>>();
  const shares = Object.keys(requests).map(() => 0);

  async function readNamed(name: string): Promise<Uint8Array> {
    try {
      return await read(name);
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      throw new FrustaError(message.startsWith(`${name}: `) ? message : `${name}: ${message}`, { cause });
    }
  }

  function readOnce(name: string): Promise<Uint8Array> {
    const file = files.get(name) ?? readNamed(name);
    files.set(name, file);
    return file;
  }

  async function load([key, request]: [string, AssetRequest], index: number): Promise<[string, unknown]> {
    const [kind, name] = Object.entries(request ?? {})[0] ?? [];
    if (!Object.hasOwn(READERS, kind) || typeof name !== 'string')
      throw new FrustaError(`${key}: expected a file's name under one of ${Object.keys(READERS).join(', ')}`);
    const reach = (share: number): void => {
      if (share <= shares[index]) return;
      shares[index] = share;
      onProgress?.(shares.reduce((sum, each) => sum + each) / shares.length);
    };
    const bytes = await readOnce(name);
    reach(FETCHED);
    const asset = await READERS[kind as Kind]({
      name,
      bytes,
      readSideFile: (path) => readOnce(name.slice(0, name.lastIndexOf('/') + 1) + path),
      onProgress: (share) => reach(FETCHED + (1 - FETCHED) * share),
    });
    if ('warnings' in asset) for (const warning of asset.warnings) onWarning(warning);
    reach(1);
    return [key, asset];
  }

  onProgress?.(shares.length > 0 ? 0 : 1);
  return Object.fromEntries(await Promise.all(Object.entries(requests).map(load))) as Assets<Requests>;
}
