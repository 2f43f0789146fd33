// The work in hand, and the panels that show it. Every change to it passes through `#change`.
import { element } from '../ui/element.ts';
import { messageOf, notify } from '../ui/notices.ts';
import { ComparePanel } from './compare/compare-panel.ts';
import { Editor } from './editor/editor.ts';
import { FileBar } from './editor/file-bar.ts';
import { Messages } from './messages/messages.ts';
import { Preview } from './preview/preview.ts';
import { PreviewPane } from './preview/preview-pane.ts';
import { type Project, withFile, withTuning } from './project/project.ts';
import { keep, type Work } from './project/shelf.ts';
import type { Place, Shader, Uniform, Value } from './sandbox/protocol.ts';
import { tabbed } from './tabs.ts';
import { UniformsPanel } from './uniforms/uniforms-panel.ts';
import { writingOf } from './uniforms/write-value.ts';

/** Keystrokes that follow each other more closely than this are run together. */
const TYPING_MS = 200;
const [KEPT, NOT_KEPT] = ['Kept in this browser', 'Not kept'];

export class Playground {
  readonly name = element('input', { type: 'text', className: 'name', ariaLabel: "The project's name", maxLength: 80 });
  /** Says whether the work is safe. */
  readonly keeping = element('span', { className: 'keeping', role: 'status' });
  readonly panels: HTMLElement[];
  readonly preview = new Preview({
    onStart: () => this.#messages.clear(),
    onMistake: (mistake, project) => this.#messages.showMistake(mistake, project),
    onReport: ({ lines, figures, shaders, variants }, project) => {
      this.#messages.addLines(lines, project);
      if (figures) this.#pane.figures = figures;
      if (shaders) this.#uniforms.show(shaders);
      if (variants) this.#compare.offer(variants);
    },
  });

  readonly #pane = new PreviewPane(this.preview, () => this.run());
  readonly #messages = new Messages({
    onMarks: (marks) => this.#editor.mark(marks),
    onGoTo: (place) => this.#goTo(place),
  });
  readonly #uniforms = new UniformsPanel((...change) => this.#setUniform(...change));
  readonly #compare = new ComparePanel(this.preview, () => this.#work);
  readonly #fileBar = new FileBar(() => ({ project: this.project, file: this.#editor.file }), {
    onShow: (file) => this.#showFile(file),
    onChange: (project, file) => this.#changeFiles(project, file),
  });
  readonly #editor: Editor;
  readonly #onKept: (work: Work) => void;
  #work: Work;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(work: Work, onKept: (work: Work) => void) {
    this.#work = work;
    this.#onKept = onKept;
    const text = element('div', { className: 'text' });
    this.#editor = new Editor(text, (file, edited) => {
      this.#change(withFile(this.project, file, edited));
      this.#runSoon();
    });
    this.name.oninput = () => this.#change({ ...this.project, name: this.name.value });
    const code = element('section', { className: 'code' }, this.#fileBar.element, text, this.#messages.element);
    this.panels = [
      code,
      this.#pane.element,
      ...tabbed(code, { Uniforms: this.#uniforms.element, Compare: this.#compare.element }),
    ];
  }

  get project(): Project {
    return this.#work.project;
  }

  open(work: Work): void {
    const { project, isTrusted, kept } = work;
    clearTimeout(this.#timer);
    this.#work = work;
    this.preview.stop();
    this.preview.picture.clear();
    this.#pane.showGate(!isTrusted);
    this.#editor.setFiles({});
    this.#editor.setFiles(project.files);
    this.#showFile(project.main);
    this.#messages.showMistake(undefined, project);
    this.#messages.clear();
    this.#uniforms.show([]);
    this.#compare.reset(project);
    this.name.value = project.name;
    this.#showKeeping(kept ? KEPT : '');
    if (isTrusted) void this.preview.restart(project);
  }

  /** Only the user's own click or key may lead here, since it trusts the code. */
  run(): void {
    clearTimeout(this.#timer);
    if (!this.#work.isTrusted) {
      this.#work = { ...this.#work, isTrusted: true };
      this.#pane.showGate(false);
      this.preview.picture.canvas.focus();
      if (this.#work.kept) this.#change(this.project);
    }
    void this.preview.restart(this.project);
  }

  /** The work stays open, and is kept again at its next edit. */
  noteDiscarded({ kept }: Work): void {
    if (kept?.id === this.#work.kept?.id) this.#showKeeping('');
  }

  #runSoon(): void {
    clearTimeout(this.#timer);
    if (this.#work.isTrusted) this.#timer = setTimeout(() => this.preview.update(this.project), TYPING_MS);
  }

  /** It is kept before it is run, so that nothing it does can lose it. */
  #change(project: Project): void {
    this.#work = { ...this.#work, project };
    try {
      const before = this.#work.kept?.id;
      this.#work = keep(this.#work);
      this.#showKeeping(KEPT);
      if (this.#work.kept?.id !== before) this.#onKept(this.#work);
    } catch (error) {
      if (this.keeping.textContent !== NOT_KEPT)
        notify('warning', `This browser cannot keep your work, so share or download it: ${messageOf(error)}`);
      this.#showKeeping(NOT_KEPT);
    }
  }

  #showKeeping(words: string): void {
    if (this.keeping.textContent !== words) this.keeping.textContent = words;
    document.title = `${this.project.name || 'Untitled'} · Playground · Frusta`;
  }

  #changeFiles(project: Project, shown: string): void {
    this.#change(project);
    this.#editor.setFiles(project.files);
    this.#showFile(shown);
    this.#editor.focus();
    this.#runSoon();
  }

  #showFile(file: string): void {
    this.#editor.show(file);
    this.#fileBar.show(this.project, this.#editor.file);
  }

  #goTo(place: Place): void {
    this.#showFile(place.file);
    this.#editor.goTo(place);
  }

  #setUniform(shader: Shader, uniform: Uniform, value: Value, isFinal: boolean): void {
    this.preview.setUniform(shader.key, uniform.name, value);
    if (!isFinal) return;
    const writing = writingOf(this.project, shader, uniform, value);
    if (writing) this.#editor.change(...writing);
    else
      this.#change(
        withTuning(this.project, { shader: shader.key, uniform: uniform.name, value, over: uniform.fromCode }),
      );
  }
}
