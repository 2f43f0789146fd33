import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { showDialog } from '../dialog.ts';
import type { Project } from '../project/project.ts';
import { fragmentOf } from './address.ts';

export async function share(project: Project): Promise<void> {
  const value = new URL(`?playground${await fragmentOf(project)}`, location.href).href;
  const field = element('input', { type: 'text', readOnly: true, value, ariaLabel: 'Address', autofocus: true });
  const status = element('p', { role: 'status' });
  const copy = button('Copy', async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(value);
      status.textContent = 'Copied.';
    } catch {
      status.textContent = 'This browser lets only you copy it. It is selected.';
    }
  });
  copy.className = 'primary';
  const about = 'The address holds all of your files. Whoever opens it sees the text first, and runs it with a click.';
  showDialog('Share', element('p', {}, about), element('div', { className: 'entry' }, field, copy), status);
  field.setSelectionRange(0, value.length, 'backward');
  field.scrollLeft = 0;
}
