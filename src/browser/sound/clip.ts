import type { Howl, HowlOptions } from 'howler';
import { FrustaError } from '../../base/error.ts';
import type { Sound } from '../../description/sound.ts';

const GESTURES = ['keydown', 'pointerdown', 'pointerup', 'touchend', 'gamepadconnected'];

let howler: typeof import('howler') | undefined;

function unlock(): void {
  const context = howler?.Howler.ctx;
  if (context && context.state !== 'running') context.resume().catch(() => undefined);
}

async function loadHowler(): Promise<typeof import('howler')> {
  const module = await import('howler');
  // Howler is CommonJS, of which a chunk split off by esbuild has only a default export.
  const loaded = module.Howler ? module : module.default;
  if (howler) return howler;
  howler = loaded;
  // Howler's own unlocking misses a gesture that came before it was loaded, and it replaces the context.
  Object.assign(loaded.Howler, { autoUnlock: false, autoSuspend: false });
  for (const gesture of GESTURES) addEventListener(gesture, unlock, { capture: true });
  return loaded;
}

/** Whether the browser lets the page be heard. Until then Howler would queue all that it is told, without end. */
export function isUnlocked(): boolean {
  if (howler?.Howler.ctx?.state !== 'running') return false;
  Object.assign(howler.Howler, { state: 'running' });
  return true;
}

async function loadHowl(sound: Sound, loop: boolean): Promise<Howl> {
  const address = import('./sound-file.ts').then(({ dataUrlOf }) => dataUrlOf(sound, loop));
  const [{ Howl }, src] = await Promise.all([loadHowler(), address]);
  // Each playing starts silent and is then given its volume. Equal power is clear on speakers too, where HRTF is not.
  const options: HowlOptions & { panningModel: string } = { src, loop, volume: 0, panningModel: 'equalpower' };
  return new Promise((resolve, reject) => {
    const howl: Howl = new Howl({
      ...options,
      onload: () => resolve(howl),
      onloaderror: () => {
        howl.unload();
        reject(new FrustaError(`${typeof sound === 'string' ? sound : 'a sound'}: this browser cannot play it`));
      },
    });
  });
}

/** A sound on its way into Howler. */
export class Clip {
  /** There is none until it has loaded, or if that failed. */
  howl?: Howl;
  hasFailed = false;
  readonly #loading: Promise<void>;

  constructor(sound: Sound, loop: boolean, warn: (message: string) => void) {
    this.#loading = loadHowl(sound, loop).then(
      (howl) => {
        this.howl = howl;
      },
      (error: Error) => {
        this.hasFailed = true;
        warn(error.message);
      },
    );
  }

  unload(): void {
    void this.#loading.then(() => this.howl?.unload());
  }
}
