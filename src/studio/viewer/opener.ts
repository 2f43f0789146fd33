import { type Engine, FrustaError, type SlotInfo, type Source } from 'frusta';
import { type ChosenSource, sourceFromFiles, sourceFromUrl, stageOf } from 'frusta/browser';
import type { SceneEntry } from '../../../scenes/entry.ts';
import { clearNotices, messageOf, notify, withProgress } from '../ui/notices.ts';
import { ensureControls } from './camera/camera-mode.ts';
import { widening } from './camera/window-fit.ts';
import type { Opened } from './opened.ts';
import { Surroundings } from './surroundings.ts';

/** Puts what has been fetched and read into the engine. */
type Commit = () => Promise<Opened>;
type Prepare = (report: (share: number) => void) => Promise<Commit>;

const RADIANCE_FILE = /\.(?:hdr|exr)$/i;
const IMAGE_FILE = /\.(?:hdr|exr|png|jpe?g|webp|bmp|tga)$/i;

/** Opens scenes and files. The old scene runs until the new one is ready, and stays if that fails. */
export class Opener {
  current?: Opened;
  /** The last of the user's own files to be tried, even in vain, until something else is opened. */
  chosen?: ChosenSource;
  readonly surroundings: Surroundings;
  readonly #engine: Engine;
  readonly #onSettled: () => void;
  readonly #slotsAtFirst: readonly SlotInfo[];
  #latest?: Prepare;
  /** A scene may build itself over several turns, and two must never do so at once. */
  #committing: Promise<unknown> = Promise.resolve();

  constructor(engine: Engine, onSettled: () => void) {
    this.#engine = engine;
    this.surroundings = new Surroundings(engine, () => this.current?.staged);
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
        return { title: entry.title, entry, build, fitter: entry.keys ? undefined : widening(this.#engine) };
      };
    });
  }

  /** A picture that comes alone is an environment, and so is a high-range one that comes with a model. */
  async files(files: DataTransfer | File[]): Promise<void> {
    const [loose, before] = ['files' in files ? [...files.files] : files, this.current];
    if (loose.length === 1 && IMAGE_FILE.test(loose[0].name)) return this.surroundings.open(loose[0]);
    await this.#open('the files', async (report) => {
      const chosen = await sourceFromFiles(files);
      const { path, paths } = chosen;
      if (paths.length > 1)
        notify(
          'warning',
          `${path} is the first of ${paths.length} files that can be opened. The toolbar lists them all.`,
        );
      return this.#read(chosen, report, chosen);
    });
    const radiance = loose.find(({ name }) => RADIANCE_FILE.test(name));
    if (radiance && this.current !== before && this.current?.staged) await this.surroundings.open(radiance);
  }

  /** Another of the files that `from` came with. */
  neighbor(from: ChosenSource, path: string): Promise<void> {
    return this.#open(path, async (report) => {
      const chosen = await from.choose(path);
      return this.#read(chosen, report, chosen);
    });
  }

  /** A link must not be able to make the studio fetch from elsewhere. */
  url(url: string, variant?: string | null): Promise<void> {
    return this.#open(url, async (report) => {
      if (new URL(url, location.href).origin !== location.origin)
        throw new FrustaError(`${url}: only files on the studio's own host can be opened`);
      const commit = await this.#read(await sourceFromUrl(url, { onProgress: report }), report);
      return async () => {
        const opened = await commit();
        if (variant) opened.staged?.wear(variant);
        return { ...opened, url };
      };
    });
  }

  async #read(source: Source, onProgress: (share: number) => void, chosen?: ChosenSource): Promise<Commit> {
    const engine = this.#engine;
    this.chosen = chosen;
    const { readFile } = await import('./files/formats.ts');
    const { clientWidth = 0, clientHeight = 0 } = stageOf(engine)?.canvas ?? {};
    const aspect = Math.max(clientWidth, 1) / Math.max(clientHeight, 1);
    const commit = await readFile(engine, { ...source, onProgress }, { ...this.surroundings.setting, aspect });
    return async () => {
      const opened = await commit();
      this.#restoreSystems();
      return opened;
    };
  }

  /** Whether each system is as the studio began with it. */
  get hasUsualSystems(): boolean {
    const slots = new Map(this.#engine.systems.list().map((slot) => [slot.name, slot]));
    return this.#slotsAtFirst.every(
      ({ name, variant }) => slots.get(name)?.enabled && slots.get(name)?.variant === variant,
    );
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
