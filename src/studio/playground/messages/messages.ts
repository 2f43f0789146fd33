// Under the editor: the mistake, if there is one, and what the program has written to its console.
import './messages.css';
import { element } from '../../ui/element.ts';
import type { Mark } from '../editor/editor.ts';
import type { Project } from '../project/project.ts';
import type { Line, Mistake, Place } from '../sandbox/protocol.ts';
import { locate } from './locate.ts';

const MOST_LINES = 100;
const LONGEST_MESSAGE = 1000;

export interface MessagesOptions {
  onMarks(marks: Mark[]): void;
  onGoTo(place: Place): void;
}

export class Messages {
  readonly #mistakeRow = element('div', { ariaLive: 'polite' });
  readonly #log = element('div', { className: 'log', role: 'log', ariaLabel: 'Console', ariaLive: 'off', tabIndex: 0 });
  readonly element = element('div', { className: 'messages' }, this.#mistakeRow, this.#log);
  readonly #options: MessagesOptions;
  #mistake?: Mark;
  #warnings: Mark[] = [];

  constructor(options: MessagesOptions) {
    this.#options = options;
  }

  clear(): void {
    this.#warnings = [];
    this.#log.replaceChildren();
    this.#mark();
  }

  /** `project` is the version that it is about. */
  showMistake(mistake: Mistake | undefined, project: Project): void {
    if (!mistake && !this.#mistake) return;
    this.#mistake = mistake && locate('error', mistake, project);
    this.#mistakeRow.replaceChildren(...(this.#mistake ? [this.#rowOf(this.#mistake)] : []));
    this.#mark();
  }

  addLines(lines: readonly Line[], project: Project): void {
    if (lines.length === 0) return;
    const log = this.#log;
    const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 2;
    for (const { kind, text } of lines.slice(-MOST_LINES)) {
      const warning = kind === 'warning' ? locate('warning', { message: text }, project) : undefined;
      if (warning?.place && this.#warnings.push(warning) <= MOST_LINES) this.#mark();
      log.append(warning ? this.#rowOf(warning) : element('p', {}, text));
    }
    while (log.childElementCount > MOST_LINES) log.firstChild?.remove();
    if (isAtEnd) log.scrollTop = log.scrollHeight;
  }

  #mark(): void {
    this.#options.onMarks([...(this.#mistake ? [this.#mistake] : []), ...this.#warnings]);
  }

  #rowOf({ severity, message, place }: Mark): HTMLElement {
    const row = element('p', { className: severity }, element('span', {}, message.slice(0, LONGEST_MESSAGE)));
    if (!place) return row;
    const onclick = (): void => this.#options.onGoTo(place);
    row.prepend(
      element('button', { type: 'button', onclick, title: 'Go to this line' }, `${place.file}:${place.line}`),
    );
    return row;
  }
}
