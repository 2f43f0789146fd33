import type { Engine } from 'frusta';
import { button } from '../ui/controls.ts';
import { messageOf, notify } from '../ui/notices.ts';

export function toLabButton(engine: Engine, name: () => string): HTMLButtonElement {
  const go = (): Promise<void> =>
    import('../lab/live/hand-over.ts')
      .then(({ handOver }) => handOver(engine, name()))
      .catch((error) => notify('error', messageOf(error)));
  return Object.assign(button('To lab', go), { title: 'Take this view apart in the pipeline lab' });
}
