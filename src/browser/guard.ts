import { FrustaError } from '../base/error.ts';
import type { Engine } from '../engine/engine.ts';
import { SystemError } from '../engine/system-error.ts';

/** The variant of `blit` that reaches the screen. */
export const PIXI_BLIT = 'pixi';

/** Makes a function that runs a frame's work, and keeps the page alive whatever that throws. */
export function createGuard(
  engine: Engine,
  report: (error: Error) => void,
  signal: AbortSignal,
): (work: () => void) => void {
  const { systems } = engine;
  const switchedOff = new Set<string>();
  let lastReported: string | undefined;

  /** Takes the culprit out of the frame, and says how. */
  function contain({ slot, variant }: SystemError): string {
    const variants = systems.list().find(({ name }) => name === slot)?.variants;
    if (!variants) return 'it is gone';
    const fallback = slot === 'blit' ? PIXI_BLIT : variants[0];
    if (variant !== fallback) {
      systems.use(slot, fallback);
      return `"${fallback}" takes its place`;
    }
    systems.enable(slot, false);
    switchedOff.add(slot);
    return 'it is switched off';
  }

  // What broke a built-in system, such as a material's shader, leaves with its scene.
  const stopListening = engine.on('reset', () => {
    for (const slot of switchedOff) if (systems.knows(slot)) systems.enable(slot);
    switchedOff.clear();
    lastReported = undefined;
  });
  signal.addEventListener('abort', stopListening);

  return (work) => {
    try {
      work();
    } catch (cause) {
      // A system may unmount the stage or dispose of the engine, and the rest of that frame has nothing to work on.
      if (signal.aborted) return;
      if (cause instanceof SystemError) report(new FrustaError(`${cause.message}; ${contain(cause)}`, { cause }));
      else if (String(cause) !== lastReported) report(cause instanceof Error ? cause : new FrustaError(String(cause)));
      lastReported = String(cause);
    }
  };
}
