import './preview.css';
import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import type { Preview, PreviewState } from './preview.ts';

const REFRESH_MS = 250;
const WORDS: Record<PreviewState, string> = {
  stopped: 'Stopped',
  starting: 'Starting…',
  running: 'Running',
  stuck: 'No answer. If that is an endless loop, stop it or edit it: your text is safe.',
};

/** The picture, with a bar under it to run and stop it, and a notice over it while code waits to be trusted. */
export class PreviewPane {
  readonly element: HTMLElement;
  /** The latest frame's time and size. */
  figures = '';
  readonly #gate: HTMLElement;

  constructor(preview: Preview, run: () => void) {
    const status = element('span', { role: 'status' });
    const figures = element('span', { className: 'figures' });
    const start = Object.assign(button('Run', run), { title: 'Run from the beginning (Ctrl+Enter)' });
    const stop = button('Stop', () => preview.stop());
    const bar = element('div', { className: 'transport' }, start, stop, status, figures);
    this.#gate = element(
      'div',
      { className: 'gate', hidden: true },
      element('strong', {}, 'This code came in an address'),
      element('p', {}, 'It has not run. When it does, it is kept from this page, your stored work and the network.'),
      Object.assign(button('Run this code', run), { className: 'primary' }),
    );
    const screen = element('div', { className: 'screen' }, preview.picture.canvas, this.#gate);
    this.element = element('section', { className: 'preview', ariaLabel: 'Preview' }, screen, bar);

    setInterval(() => {
      const { state } = preview;
      if (bar.dataset.state !== state) status.textContent = WORDS[state];
      bar.dataset.state = state;
      figures.textContent = state === 'running' ? this.figures : '';
    }, REFRESH_MS);
  }

  showGate(isShown: boolean): void {
    this.#gate.hidden = !isShown;
  }
}
