// The sandbox's side of the playground: it runs one version of a project, and tells the page what comes of it.
import { type Engine, FrustaError, type SlotInfo } from 'frusta';
import { ProgramError } from 'frusta/programs';
import { allowThreads } from './allow-threads.ts';
import type { Channel } from './channel.ts';
import { compareSides } from './compare-sides.ts';
import { captureConsole } from './console.ts';
import type { Linker } from './linker.ts';
import { mistakeOf } from './mistakes.ts';
import { openBundle } from './open-bundle.ts';
import type { Host, Mistake, Report, Runner, Variant, Viewpoint } from './protocol.ts';
import type { LiveShader } from './shaders.ts';
import { installPage, resizePage, takePicture, turnPage } from './stand-in-page.ts';
import { resumeViewpoint } from './viewpoint.ts';
import { mount } from './watched/browser.ts';
import { createEngine } from './watched/index.ts';
import { seen } from './watched/seen.ts';

const TICK_MS = 20;
/** Lower than a game's, since a sharp picture counts for more here. */
const FRAME_RATE = 30;
/** A still shows this moment, when particles have risen and bodies have begun to fall. */
const STILL_TICKS = 40;

function variantsOf({ systems }: Engine, builtIn: readonly SlotInfo[]): Variant[] {
  const isBuiltIn = (slot: string, variant: string): boolean =>
    builtIn.some(({ name, variants }) => name === slot && variants.includes(variant));
  return systems
    .list()
    .filter(({ name }) => name !== 'blit')
    .flatMap(({ name: slot, variant: inUse, variants }) =>
      variants.filter((one) => one !== inUse).map((variant) => ({ slot, variant, isOwn: !isBuiltIn(slot, variant) })),
    );
}

const figuresOf = ({ width, height, stats: { frameMs, threads } }: Engine): string =>
  `${frameMs.toFixed(1)} ms · ${width} × ${height} · ${threads} ${threads > 1 ? 'threads' : 'thread'}`;

export async function createRunner(linker: Linker, host: Channel<Host>): Promise<Runner> {
  installPage();
  allowThreads();
  const takeLines = captureConsole();
  const lifetime = new AbortController();
  // Made while the user is still typing.
  const readyEngine = await createEngine();
  const builtIn = readyEngine.systems.list();
  let shaders = new Map<string, LiveShader>();
  let viewpoint: (() => Viewpoint) | undefined;
  let mistake: Mistake | undefined;

  // Every mistake comes this way, so all are placed alike.
  addEventListener('error', (event) => {
    event.preventDefault();
    mistake ??= mistakeOf(event, linker);
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    reportError(event.reason);
  });

  function report(more: Partial<Report> = {}): Report {
    const made = { lines: takeLines(), ...(mistake ? { mistake } : more) };
    mistake = undefined;
    return made;
  }

  function drawn(): Partial<Report> {
    const engine = seen.mounted;
    if (mistake || !engine || engine.disposed) return {};
    return { picture: takePicture(), figures: figuresOf(engine), viewpoint: viewpoint?.() };
  }

  const described = (): Partial<Report> => ({ shaders: [...shaders.values()].map((shader) => shader.describe()) });

  return {
    async run(bundle, size, before) {
      try {
        resizePage(size);
        const { isScene, fill } = await openBundle(bundle, linker);
        if (!isScene) readyEngine.dispose();
        const engine = isScene ? readyEngine : (seen.mounted ?? seen.engines.at(-1));
        if (!engine || engine.disposed)
          throw new FrustaError(
            `there is nothing to show: ${bundle.main} must export a function that fills an engine, or mount its own`,
          );
        engine.resize(size.width, size.height);
        shaders = await fill(engine);
        if (!engine.camera && !engine.settings.picture) engine.warn('there is no camera, so there is nothing to see');
        viewpoint = resumeViewpoint(engine, before);
        if (seen.mounted !== engine) await mount(engine, document.body, { frameRate: FRAME_RATE });
        // Most mistakes in a system show in its first tick, and then the last version need not make way.
        for (const elapsedMs of [0, TICK_MS]) turnPage({ size, elapsedMs, events: [] });
        return report({ ...drawn(), ...described(), variants: variantsOf(engine, builtIn) });
      } catch (error) {
        reportError(error);
        return report();
      }
    },

    frame(turn) {
      turnPage(turn);
      seen.programs.length = 0;
      return report(drawn());
    },

    editShaders(edits) {
      try {
        for (const { key, source } of edits) shaders.get(key)?.edit(source);
      } catch (error) {
        if (!(error instanceof ProgramError)) return undefined;
        reportError(error);
      }
      return report(described());
    },

    setUniform: (shader, uniform, value) => shaders.get(shader)?.set(uniform, value),

    async drawStill(bundle, width, height) {
      const engine = await createEngine({ width, height, threads: 1 });
      try {
        await (await openBundle(bundle, linker)).fill(engine);
        engine.step(STILL_TICKS);
        return new ImageData(new Uint8ClampedArray(engine.render().data), width, height);
      } finally {
        engine.dispose();
      }
    },

    compare: (baseline, candidate, conditions) =>
      compareSides([baseline, candidate], conditions, linker, host, lifetime.signal),

    // Chromium would never end the threads of an engine that is only dropped.
    end() {
      lifetime.abort();
      for (const engine of seen.engines) engine.dispose();
    },
  };
}
