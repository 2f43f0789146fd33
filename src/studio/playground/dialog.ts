import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';

/** A modal dialog, which leaves the page once it is closed: by Escape, its cross or a click beside it. */
export function showDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const cross = Object.assign(
    button('×', () => dialog.close()),
    { ariaLabel: 'Close' },
  );
  const heading = element('header', {}, element('h2', {}, title), cross);
  const dialog = element('dialog', { ariaLabel: title }, heading, element('div', { className: 'content' }, ...content));
  dialog.setAttribute('closedby', 'any');
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
