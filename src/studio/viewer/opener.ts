import { type Engine, FrustaError, type SlotInfo, type Source } from 'frusta';
import { type ChosenSource, sourceFromFiles, sourceFromUrl } from 'frusta/browser';
import { readSceneOrModel } from 'frusta/formats';
import type { SceneEntry } from '../../../scenes/entry.ts';
import { loadScene } from '../load-scene.ts';
import { clearNotices, messageOf, notify, withProgress } from '../ui/notices.ts';
import { cameraModeOf, ensureControls, isCameraLed } from './camera-mode.ts';

/** What is on show: a scene from the catalogue, or a file. */
export interface Opened {
  title: string;
  entry?: SceneEntry;
  /** Puts the same into another engine, which has been reset. */
  build(engine: Engine): unknown;
}

/** Puts what has been fetched and read into the engine. */
type Commit = () => Promise<Opened>;
type Prepare = (report: (share: number) => void) => Promise<Commit>;

/** Opens scenes and files. The old scene runs until the new one is ready, and stays if that fails. */
export class Opener {
  current?: Opened;
  /** The last of the user's own files to be tried, even in vain, until something else is opened. */
  chosen?: ChosenSource;
  readonly #engine: Engine;
  readonly #onSettled: () => void;
  readonly #slotsAtFirst: readonly SlotInfo[];
  #latest?: Prepare;
  /** A scene may build itself over several turns, and two must never do so at once. */
  #committing: Promise<unknown> = Promise.resolve();

  constructor(engine: Engine, onSettled: () => void) {
    this.#engine = engine;
    this.#onSettled = onSettled;
    this.#slotsAtFirst = engine.systems.list();
  }

  scene(entry: SceneEntry): Promise<void> {
    return this.#open(entry.title, async () => {
      const { default: build } = await entry.load();
      return async () => {
        this.chosen = undefined;
        this.#engine.reset();
        this.#restoreSystems();
        await build(this.#engine);
        if (!entry.keys) ensureControls(this.#engine);
        return { title: entry.title, entry, build };
      };
    });
  }

  files(files: DataTransfer | File[]): Promise<void> {
    return this.#open('the files', async (report) => {
      const chosen = await sourceFromFiles(files);
      const { path, paths } = chosen;
      if (paths.length > 1)
        notify(
          'warning',
          `${path} is the first of ${paths.length} files that can be opened. The toolbar lists them all.`,
        );
      return this.#read(chosen, report, chosen);
    });
  }

  /** Another of the files that `from` came with. */
  neighbor(from: ChosenSource, path: string): Promise<void> {
    return this.#open(path, async (report) => {
      const chosen = await from.choose(path);
      return this.#read(chosen, report, chosen);
    });
  }

  /** A link must not be able to make the studio fetch from elsewhere. */
  url(address: string): Promise<void> {
    return this.#open(address, async (report) => {
      if (new URL(address, location.href).origin !== location.origin)
        throw new FrustaError(`${address}: only files on the studio's own host can be opened`);
      return this.#read(await sourceFromUrl(address, { onProgress: report }), report);
    });
  }

  async #read(source: Source, onProgress: (share: number) => void, chosen?: ChosenSource): Promise<Commit> {
    const engine = this.#engine;
    this.chosen = chosen;
    const scene = await readSceneOrModel({ ...source, onProgress }, { aspect: engine.width / engine.height });
    return async () => {
      await loadScene(engine, scene);
      this.#restoreSystems();
      if (!engine.camera) notify('warning', `${source.name}: there is no camera, so there is nothing to see`);
      if (!cameraModeOf(engine) && !isCameraLed(engine)) engine.camera?.set({ freeFlight: {} });
      for (const warning of scene.warnings) notify('warning', warning);
      return { title: source.name, build: (other) => loadScene(other, scene) };
    };
  }

  /** Undoes what the last scene or the user chose. Not on every reset, since a game resets for each run. */
  #restoreSystems(): void {
    const { systems } = this.#engine;
    for (const slot of systems.list()) {
      // A slot that a scene has added for good, such as `physics`, starts switched on.
      const { variant = slot.variant, enabled = true } =
        this.#slotsAtFirst.find(({ name }) => name === slot.name) ?? {};
      systems.use(slot.name, variant);
      systems.enable(slot.name, enabled);
    }
  }

  async #open(what: string, prepare: Prepare): Promise<void> {
    this.#latest = prepare;
    clearNotices();
    try {
      await withProgress(`Opening ${what}`, async (report) => {
        const commit = await prepare(report);
        const turn = this.#committing.then(async () => {
          // Of loads that overlap, the one that was asked for last wins.
          if (this.#latest !== prepare) return;
          this.current = await commit();
        });
        this.#committing = turn.catch(() => undefined);
        await turn;
      });
    } catch (error) {
      notify('error', messageOf(error));
    }
    if (this.#latest === prepare) this.#onSettled();
  }
}
