// A project's files as a row of buttons, and the ways to add, rename and delete them.
import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { showDialog } from '../dialog.ts';
import {
  FILE_NAME_RULE,
  isFileName,
  MOST_FILES,
  type Project,
  withFile,
  withFileRenamed,
  withoutFile,
} from '../project/project.ts';

export interface FileBarOptions {
  onShow(file: string): void;
  /** With the file to show after it. */
  onChange(project: Project, file: string): void;
}

function objectionTo(name: string, { files }: Project, present?: string): string {
  if (!isFileName(name)) return `That will not do: ${FILE_NAME_RULE}.`;
  // A downloaded project must unpack on any disk.
  const others = Object.keys(files).filter((file) => file !== present);
  if (others.some((file) => file.toLowerCase() === name.toLowerCase())) return `There is a file ${name} already.`;
  return others.length < MOST_FILES ? '' : `A project has at most ${MOST_FILES} files.`;
}

function askName(
  project: Project,
  present: string | undefined,
  onName: (name: string) => void,
  ...more: Node[]
): HTMLDialogElement {
  const field = element('input', {
    type: 'text',
    value: present ?? '',
    placeholder: 'helpers.ts',
    ariaLabel: 'File name',
  });
  Object.assign(field, { autofocus: true, autocapitalize: 'off', spellcheck: false });
  const objection = element('p', { role: 'status' });
  const submit = element('button', { className: 'primary' }, present ? 'Rename' : 'Add');
  const form = element('form', { className: 'entry' }, field, submit);
  const dialog = showDialog(present ?? 'New file', form, objection, ...more);
  form.onsubmit = (event) => {
    event.preventDefault();
    const name = field.value.trim();
    objection.textContent = objectionTo(name, project, present);
    if (objection.textContent) return;
    dialog.close();
    onName(name);
  };
  return dialog;
}

export class FileBar {
  readonly element: HTMLElement;
  readonly #list = element('div', { className: 'files', role: 'group', ariaLabel: 'Files' });
  readonly #options: FileBarOptions;

  constructor(current: () => { project: Project; file: string }, options: FileBarOptions) {
    this.#options = options;
    const add = Object.assign(
      button('+', () => this.#add(current().project)),
      { ariaLabel: 'New file', title: 'New file' },
    );
    const manage = button('⋯', () => this.#manage(current().project, current().file));
    manage.ariaLabel = manage.title = 'Rename, run or delete this file';
    this.element = element('div', { className: 'file-bar' }, this.#list, add, manage);
  }

  show({ files, main }: Project, shown: string): void {
    const hadFocus = this.#list.contains(document.activeElement);
    const tabs = Object.keys(files).map((file) =>
      Object.assign(
        button(file, () => this.#options.onShow(file)),
        {
          ariaPressed: String(file === shown),
          ...(file === main && { className: 'main', title: 'The file that is run' }),
        },
      ),
    );
    this.#list.replaceChildren(...tabs);
    const pressed = tabs.find(({ textContent }) => textContent === shown);
    pressed?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (hadFocus) pressed?.focus();
  }

  #add(project: Project): void {
    askName(project, undefined, (name) => this.#options.onChange(withFile(project, name, ''), name));
  }

  #manage(project: Project, file: string): void {
    const finish = (changed: Project, shown: string): void => {
      dialog.close();
      this.#options.onChange(changed, shown);
    };
    const others = element(
      'div',
      { className: 'entry', hidden: file === project.main },
      button('Make it the file that is run', () => finish({ ...project, main: file }, file)),
      button('Delete it', () => confirm(`Delete ${file}?`) && finish(withoutFile(project, file), project.main)),
    );
    const dialog = askName(project, file, (name) => finish(withFileRenamed(project, file, name), name), others);
  }
}
