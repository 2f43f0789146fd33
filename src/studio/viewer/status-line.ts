import { element } from '../ui/element.ts';

const FLASH_MS = 1800;

/** Says in a corner what cannot be seen in the picture: that it is paused, how fast flight is, how far refining has come. */
export class StatusLine {
  readonly element = element('div', { className: 'status-line', role: 'status' });
  readonly #parts = new Map<string, HTMLElement>();
  #flashing?: ReturnType<typeof setTimeout>;

  /** Each topic has one saying at a time, or none. `share` is how much of some work is done. */
  say(topic: string, words?: string, share?: number): void {
    const part = this.#parts.get(topic) ?? element('span', { className: `panel ${topic}` });
    this.#parts.set(topic, part);
    part.style.setProperty('--done', String(share ?? 0));
    if (words && part.textContent !== words) part.textContent = words;
    if (!words) part.remove();
    else if (!part.parentNode) this.element.prepend(part);
  }

  flash(words: string): void {
    this.say('news', words);
    clearTimeout(this.#flashing);
    this.#flashing = setTimeout(() => this.say('news'), FLASH_MS);
  }
}
