import './gallery.css';
import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { showDialog } from '../dialog.ts';
import { allKeptWork, discard, type KeptWork } from '../project/shelf.ts';
import type { Example, ExampleGroup } from './examples.ts';
import { Stills } from './stills.ts';

export interface GalleryOptions {
  onExample(example: Example): void;
  onWork(work: KeptWork): void;
  onDiscard(work: KeptWork): void;
  onClose(): void;
}

const section = (title: string, cards: readonly HTMLElement[]): HTMLElement =>
  element('section', { ariaLabel: title }, element('h3', {}, title), element('ul', {}, ...cards));

export function showGallery(
  groups: readonly ExampleGroup[],
  { onExample, onWork, onDiscard, onClose }: GalleryOptions,
): void {
  const stills = new Stills();

  function opener(open: () => void, title: string, about: string): HTMLButtonElement {
    const onclick = (): void => {
      dialog.close();
      open();
    };
    const words = [element('strong', {}, title), element('span', {}, about)];
    return element('button', { type: 'button', className: 'card', onclick }, ...words);
  }

  function exampleCard(example: Example): HTMLElement {
    const open = opener(() => onExample(example), example.project.name, example.description);
    open.prepend(stills.canvasOf(example));
    return element('li', {}, open);
  }

  function workCard(work: KeptWork): HTMLElement {
    const name = work.project.name || 'Untitled';
    const changed = new Date(work.kept.changedMs).toLocaleString(undefined, {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    const remove = button('×', () => {
      if (!confirm(`Delete "${name}" from this browser?`)) return;
      discard(work);
      onDiscard(work);
      card.remove();
      dialog.querySelector<HTMLElement>('.card')?.focus();
    });
    remove.ariaLabel = `Delete ${name}`;
    const card = element(
      'li',
      { className: 'work' },
      opener(() => onWork(work), name, changed),
      remove,
    );
    return card;
  }

  const dialog = showDialog(
    'Gallery',
    section('Your work', allKeptWork().map(workCard)),
    ...groups.map(({ title, examples }) => section(title, examples.map(exampleCard))),
  );
  dialog.className = 'gallery';
  dialog.addEventListener('close', () => {
    stills.end();
    onClose();
  });
}
