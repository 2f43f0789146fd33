import type { Engine } from 'frusta';
import { type MountOptions, mount as mountUnseen, type Stage } from 'frusta/browser';
import { seen } from './seen.ts';

export * from 'frusta/browser';

/** There is one place for a picture, whichever element is named. A frame that fails counts as an uncaught error. */
export async function mount(engine: Engine, _element: HTMLElement, options?: MountOptions): Promise<Stage> {
  const onError = (error: Error): void => reportError(error);
  const stage = await mountUnseen(engine, document.body, { ...options, presenter: 'canvas', onError });
  seen.mounted = engine;
  return stage;
}
