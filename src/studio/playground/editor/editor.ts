import './editor.css';
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Text, type TransactionSpec } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Place } from '../sandbox/protocol.ts';
import { languageOf } from './languages.ts';
import { ROOM_BELOW, theme } from './theme.ts';

export interface Mark {
  severity: 'error' | 'warning';
  message: string;
  place?: Place;
}

export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

/** Tab is left to move the focus, and Control+Enter to run. */
const KEYS = [...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap].filter(
  ({ key }) => key !== 'Mod-Enter',
);

const COMFORTS = [
  lintGutter(),
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  // Code from an address is read before it is run, so nothing in it may be invisible.
  highlightSpecialChars(),
  drawSelection(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion(),
  keymap.of(KEYS),
  EditorView.lineWrapping,
  // A message that comes up must not cover the line that is being typed.
  EditorView.scrollMargins.of(() => ({ bottom: ROOM_BELOW })),
  theme,
];

/** The word at a place, or else its whole line. */
function rangeOf(text: Text, { line: number, column }: Place): { from: number; to: number } {
  const line = text.line(Math.min(Math.max(Math.trunc(number) || 1, 1), text.lines));
  if (!column) return { from: line.to - line.text.trimStart().length, to: line.to };
  const start = Math.max(Math.min(column - 1, line.length - 1), 0);
  const [word = ''] = /^(?:"[^"]*"|\w+|.)/.exec(line.text.slice(start)) ?? [];
  return { from: line.from + start, to: line.from + start + word.length };
}

/**
 * CodeMirror puts its styles into a `<style>`, which a strict content security policy refuses. Where it finds no
 * `head`, as in a shadow root, it adopts a sheet, and it keeps to the way that it first chose.
 */
function createView(parent: HTMLElement): EditorView {
  Object.defineProperty(document, 'head', { value: null, configurable: true });
  try {
    return new EditorView({ parent });
  } finally {
    Reflect.deleteProperty(document, 'head');
  }
}

/** Shows one file at a time. Each keeps its own cursor, marks and history. */
export class Editor {
  file = '';
  readonly #view: EditorView;
  readonly #states = new Map<string, EditorState>();
  readonly #onEdit: (file: string, text: string) => void;

  constructor(parent: HTMLElement, onEdit: (file: string, text: string) => void) {
    this.#onEdit = onEdit;
    this.#view = createView(parent);
  }

  /** Follows files that have come, gone or been replaced. */
  setFiles(files: Readonly<Record<string, string>>): void {
    for (const file of this.#states.keys()) if (!Object.hasOwn(files, file)) this.#states.delete(file);
    for (const [file, text] of Object.entries(files))
      if (this.#states.get(file)?.doc.toString() !== text) this.#states.set(file, this.#stateOf(file, text));
  }

  show(file: string): void {
    const state = this.#states.get(file);
    if (!state || state === this.#view.state) return;
    this.file = file;
    this.#view.setState(state);
    this.#view.dispatch({ scrollIntoView: true });
  }

  /** Puts the cursor at a place in the file that is shown. */
  goTo(place: Place): void {
    const { from } = rangeOf(this.#view.state.doc, place);
    this.#view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }

  /** As if it were typed: it can be undone. */
  change(file: string, changes: TextChange): void {
    this.#apply(file, { changes });
  }

  mark(marks: readonly Mark[]): void {
    for (const [file, state] of this.#states) {
      const diagnostics = marks.flatMap(({ severity, message, place }): Diagnostic[] =>
        place?.file === file ? [{ severity, message, ...rangeOf(state.doc, place) }] : [],
      );
      this.#apply(file, setDiagnostics(state, diagnostics));
    }
  }

  #apply(file: string, spec: TransactionSpec): void {
    const transaction = this.#states.get(file)?.update(spec);
    if (!transaction) return;
    if (transaction.startState === this.#view.state) this.#view.dispatch(transaction);
    else this.#takeUp(file, transaction);
  }

  #takeUp(file: string, { state, docChanged }: { state: EditorState; docChanged: boolean }): void {
    this.#states.set(file, state);
    if (docChanged) this.#onEdit(file, state.doc.toString());
  }

  #stateOf(file: string, doc: string): EditorState {
    const extensions = [
      COMFORTS,
      languageOf(file),
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${file}` }),
      EditorView.updateListener.of((update) => update.transactions.length > 0 && this.#takeUp(file, update)),
    ];
    return EditorState.create({ doc, extensions });
  }
}
