import type { ComparisonOptions } from '../comparison/index.ts';
import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { messageOf, notify } from '../ui/notices.ts';

/** A panel beside the scene that holds the comparison. That is loaded when first wanted, and runs only while open. */
export class ComparisonDrawer {
  readonly opener = button('Compare', () => (this.panel.hidden ? this.#open() : this.close()));
  readonly panel = element('aside', { className: 'panel drawer', ariaLabel: 'Comparison', hidden: true, tabIndex: -1 });
  readonly #options: ComparisonOptions;
  readonly #onToggle: (open: boolean) => void;
  #unmount?: () => void;

  constructor(options: ComparisonOptions, onToggle: (open: boolean) => void) {
    this.#options = options;
    this.#onToggle = onToggle;
    const dismiss = (): void => {
      this.opener.focus();
      this.close();
    };
    this.opener.ariaExpanded = 'false';
    const cross = Object.assign(button('×', dismiss), { ariaLabel: 'Close' });
    this.panel.append(element('header', {}, 'Compare', cross));
    this.panel.onkeydown = ({ code }) => {
      if (code === 'Escape') dismiss();
    };
  }

  close(): void {
    this.#unmount?.();
    this.#unmount = undefined;
    this.#show(false);
  }

  /** Stops a comparison that is running, and forgets the last. */
  restart(): void {
    if (this.panel.hidden) return;
    this.close();
    void this.#mount();
  }

  #show(open: boolean): void {
    this.panel.hidden = !open;
    this.opener.ariaExpanded = String(open);
    this.#onToggle(open);
  }

  async #open(): Promise<void> {
    await this.#mount();
    this.panel.focus();
  }

  async #mount(): Promise<void> {
    try {
      const { mountComparison } = await import('../comparison/index.ts');
      this.#unmount ??= mountComparison(this.panel, this.#options);
      this.#show(true);
    } catch (error) {
      notify('error', messageOf(error));
    }
  }
}
