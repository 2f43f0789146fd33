import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { messageOf, notify } from '../ui/notices.ts';

/** Fills a panel, and returns a function that stops and removes what it put there. */
type Mount = (panel: HTMLElement) => () => void;

export interface DrawerOptions {
  /** The words on its button and at its top. */
  title: string;
  /** What screen readers call the panel. */
  name: string;
  load(): Promise<Mount>;
  onToggle(open: boolean): void;
}

/** A panel beside the scene. What it holds is loaded when first wanted, and runs only while it is open. */
export class Drawer {
  readonly opener: HTMLButtonElement;
  readonly panel: HTMLElement;
  readonly #options: DrawerOptions;
  #mount?: Mount;
  #unmount?: () => void;

  constructor(options: DrawerOptions) {
    const { title, name } = options;
    const dismiss = (): void => {
      this.opener.focus();
      this.close();
    };
    const cross = Object.assign(button('×', dismiss), { ariaLabel: 'Close' });
    this.#options = options;
    this.opener = button(title, () => (this.isOpen ? this.close() : this.open()));
    this.opener.ariaExpanded = 'false';
    this.panel = element(
      'aside',
      { className: 'panel drawer', ariaLabel: name, hidden: true, tabIndex: -1 },
      element('header', {}, title, cross),
    );
    this.panel.onkeydown = ({ code }) => {
      if (code === 'Escape') dismiss();
    };
  }

  get isOpen(): boolean {
    return !this.panel.hidden;
  }

  async open(): Promise<void> {
    try {
      this.#mount ??= await this.#options.load();
      if (this.isOpen) return;
      this.#show(true);
      this.restart();
      this.panel.focus();
    } catch (error) {
      notify('error', messageOf(error));
    }
  }

  close(): void {
    if (!this.isOpen) return;
    this.#unmount?.();
    this.#unmount = undefined;
    this.#show(false);
  }

  /** Starts afresh, if it is open. */
  restart(): void {
    if (!this.isOpen) return;
    this.#unmount?.();
    this.#unmount = this.#mount?.(this.panel);
  }

  #show(open: boolean): void {
    this.panel.hidden = !open;
    this.opener.ariaExpanded = String(open);
    this.#options.onToggle(open);
  }
}
