import { FrustaError } from 'frusta';
import type { Comparison, Setup } from 'frusta/experiments';
import type { Channel } from './channel.ts';
import type { Linker } from './linker.ts';
import { openBundle } from './open-bundle.ts';
import type { Conditions, Host, Side } from './protocol.ts';

const WARM_UP_SECONDS = 1;
const PROGRESS_MS = 100;

async function setupOf({ name, bundle, use }: Side, linker: Linker): Promise<Setup> {
  const { isScene, fill } = await openBundle(bundle, linker);
  if (!isScene)
    throw new FrustaError(
      `a comparison makes its own engines, so ${bundle.main} must export a function that fills one`,
    );
  return {
    name,
    trace: true,
    async apply(engine) {
      await fill(engine);
      if (use) engine.systems.use(use.slot, use.variant);
    },
  };
}

/** Each side brings its whole scene, so the two may differ in anything: a system, a shader or a uniform. */
export async function compareSides(
  sides: readonly [Side, Side],
  conditions: Conditions,
  linker: Linker,
  host: Channel<Host>,
  signal: AbortSignal,
): Promise<Comparison> {
  const { compare } = await import('frusta/experiments');
  let toldMs = -Infinity;
  return compare(() => {}, await setupOf(sides[0], linker), await setupOf(sides[1], linker), {
    ...conditions,
    warmUp: WARM_UP_SECONDS,
    signal,
    async onStep({ stage, share }) {
      if (performance.now() - toldMs < PROGRESS_MS) return;
      await host.call('progress', stage, share);
      toldMs = performance.now();
    },
  });
}
