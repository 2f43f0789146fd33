// Sets the user's own system or shader against what was there before. It runs in a sandbox, as all their code does.
import './compare.css';
import { resultView } from '../../comparison/result-view.ts';
import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { messageOf } from '../../ui/notices.ts';
import { checkedBundleOf } from '../host/bundle.ts';
import { Sandbox } from '../host/sandbox.ts';
import type { Preview } from '../preview/preview.ts';
import type { Project } from '../project/project.ts';
import type { Work } from '../project/shelf.ts';
import type { Conditions, Side, Variant } from '../sandbox/protocol.ts';

const WIDTHS = [320, 640, 1280, 1920];
const FRAME_COUNTS = [12, 30, 60, 200];
const EDITS = 'my edits';

const nameOf = ({ slot, variant }: Variant): string => `${slot}=${variant}`;
const optionOf = (value: string | number): HTMLOptionElement => new Option(String(value));

function listOf(choices: readonly number[], first: number): HTMLSelectElement {
  return Object.assign(element('select', {}, ...choices.map(optionOf)), { value: String(first) });
}

const field = (label: string, control: HTMLElement): HTMLElement =>
  element('label', {}, element('span', {}, label), Object.assign(control, { ariaLabel: label }));

export class ComparePanel {
  readonly element: HTMLElement;
  readonly #preview: Preview;
  readonly #work: () => Work;
  readonly #candidate = element('select', { onchange: () => this.#explain() });
  readonly #width = listOf(WIDTHS, 640);
  readonly #frames = listOf(FRAME_COUNTS, 30);
  readonly #fields: HTMLFieldSetElement;
  readonly #explanation = element('span');
  readonly #pin = button('Make the present text A', () => this.#pinPresent());
  readonly #start = button('Start', () => (this.#sandbox ? this.#sandbox.end() : this.#run()));
  readonly #bar = element('progress', { ariaLabel: 'Progress', hidden: true });
  readonly #status = element('span', { role: 'status' });
  readonly #outcome = element('div', { className: 'outcome' });
  #pinned?: { name: string; project: Project };
  #variants: readonly Variant[] = [];
  #isChosen = false;
  #sandbox?: Sandbox;

  constructor(preview: Preview, work: () => Work) {
    this.#preview = preview;
    this.#work = work;
    const controls = { 'B, to try': this.#candidate, 'Width, px': this.#width, Frames: this.#frames };
    this.#fields = element('fieldset', {}, ...Object.entries(controls).map(([label, one]) => field(label, one)));
    this.#candidate.oninput = () => {
      this.#isChosen = true;
    };
    this.#start.className = 'start';
    this.element = element(
      'div',
      { className: 'comparison' },
      this.#fields,
      element('p', { className: 'explanation' }, this.#explanation, this.#pin),
      element('div', { className: 'run' }, this.#start, this.#bar, this.#status),
      this.#outcome,
    );
  }

  /** Another project has been opened. */
  reset(project: Project): void {
    this.#sandbox?.end();
    this.#pinned = { name: 'the project as opened', project };
    this.#isChosen = false;
    this.#status.textContent = '';
    this.#outcome.replaceChildren();
    this.offer([]);
  }

  /** The program's own come first, and the first of them is chosen until the user chooses. */
  offer(variants: readonly Variant[]): void {
    this.#variants = variants;
    const [own, builtIn] = [true, false].map((wanted) => variants.filter(({ isOwn }) => isOwn === wanted).map(nameOf));
    const { value } = this.#candidate;
    this.#candidate.replaceChildren(
      element('optgroup', { label: 'Yours' }, ...[EDITS, ...own].map(optionOf)),
      element('optgroup', { label: 'Built in' }, ...builtIn.map(optionOf)),
    );
    this.#candidate.value = this.#isChosen && [EDITS, ...own, ...builtIn].includes(value) ? value : (own[0] ?? EDITS);
    this.#explain();
  }

  get #variant(): Variant | undefined {
    return this.#variants.find((variant) => nameOf(variant) === this.#candidate.value);
  }

  #explain(): void {
    const variant = this.#variant;
    this.#pin.hidden = variant !== undefined;
    this.#explanation.textContent = variant
      ? `A is the project as it runs now. B has "${variant.variant}" in the slot "${variant.slot}".`
      : `A is ${this.#pinned?.name}. B is the project as it is now, with its shaders, systems and uniforms.`;
  }

  #pinPresent(): void {
    this.#pinned = { name: `the project as of ${new Date().toLocaleTimeString()}`, project: this.#work().project };
    this.#explain();
  }

  #sidesOf(project: Project): [Side, Side] {
    const [bundle, use] = [checkedBundleOf(project), this.#variant];
    if (use)
      return [
        { name: `${use.slot} as it is`, bundle },
        { name: nameOf(use), bundle, use },
      ];
    const { name, project: pinned } = this.#pinned ?? { name: '', project };
    return [
      { name, bundle: checkedBundleOf(pinned) },
      { name: 'your edits', bundle },
    ];
  }

  #conditions(): Conditions {
    const width = Number(this.#width.value);
    return { width, height: (9 * width) / 16, frames: Number(this.#frames.value) };
  }

  /** Frames that were drawn meanwhile would spoil the times. */
  #showRunning(sandbox: Sandbox | undefined): void {
    this.#sandbox = sandbox;
    this.#preview.holds += sandbox ? 1 : -1;
    this.#start.textContent = sandbox ? 'Cancel' : 'Start';
    this.#fields.disabled = sandbox !== undefined;
    Object.assign(this.#bar, { hidden: !sandbox, value: 0 });
  }

  async #run(): Promise<void> {
    const { project, isTrusted } = this.#work();
    this.#outcome.replaceChildren();
    this.#status.textContent = isTrusted ? 'Loading…' : 'This code came in an address: run it first.';
    if (!isTrusted) return;
    const sandbox = new Sandbox();
    sandbox.onProgress = (stage, share) => {
      const words = stage === 'warm-up' && share === 0 ? 'Warming up…' : 'Timing…';
      if (this.#status.textContent !== words) this.#status.textContent = words;
      this.#bar.value = share;
    };
    this.#showRunning(sandbox);
    try {
      const result = await sandbox.call('compare', ...this.#sidesOf(project), this.#conditions());
      this.#outcome.append(...(await resultView({ scene: project.name, machine: navigator.userAgent, result })));
      this.#status.textContent = 'Done.';
    } catch (error) {
      this.#status.textContent = sandbox.isEnded ? 'Cancelled.' : '';
      const problem = `They could not be compared: ${messageOf(error)}`;
      if (!sandbox.isEnded) this.#outcome.append(element('p', { className: 'problem', role: 'alert' }, problem));
    }
    sandbox.onProgress = undefined;
    sandbox.end();
    this.#showRunning(undefined);
    if (this.#outcome.hasChildNodes()) this.#start.scrollIntoView({ block: 'start' });
  }
}
