// The studio's front room: one scene or model, filling the window.
import './viewer.css';
import { createEngine } from 'frusta';
import { mount } from 'frusta/browser';
import { readPreference } from '../preferences.ts';
import { button, menu } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { acceptDrops, fileButton } from '../ui/file-inputs.ts';
import { notify } from '../ui/notices.ts';
import { followInAddress, openAddress, showInAddress } from './address.ts';
import { Cockpit } from './camera/cockpit.ts';
import { clipChooser, fileChooser, scenePicker, variantChooser } from './choosers.ts';
import { Drawer } from './drawer.ts';
import { savePicture } from './files/save-picture.ts';
import { systemsPanel } from './menus/systems-panel.ts';
import { applyPreferences, viewPanel } from './menus/view-panel.ts';
import type { Opened } from './opened.ts';
import { Opener } from './opener.ts';
import { Rest } from './rest/rest.ts';
import { Statistics } from './statistics.ts';
import { StatusLine } from './status-line.ts';
import { subjectOf } from './subject-of.ts';
import { toLabButton } from './to-lab.ts';

/** On a phone these wait behind a button, so that the toolbar leaves the scene some room. */
function foldable(...controls: HTMLElement[]): HTMLElement[] {
  const more = button('More', () => {
    more.ariaExpanded = String(more.ariaExpanded === 'false');
  });
  return [
    Object.assign(more, { className: 'more', ariaExpanded: 'false' }),
    element('span', { className: 'folded' }, ...controls),
  ];
}

export async function openViewer(address: URLSearchParams): Promise<void> {
  const engine = await createEngine({
    settings: { background: '#121821' },
    onWarning: (message) => notify('warning', message),
  });
  const stage = await mount(engine, document.body, { onError: ({ message }) => notify('error', message) });
  const { canvas } = stage;
  canvas.ariaLabel = 'The scene';
  // The style sheet places it, since it makes way for the inspector and for a game's bands.
  for (const property of ['position', 'inset', 'width', 'height']) canvas.style.removeProperty(property);

  const toolbar = element('header', { className: 'panel toolbar' });
  const statistics = stage.hud.addChild(new Statistics(engine, stage, toolbar));
  const status = new StatusLine();
  const opener = new Opener(engine, showScene);
  const isGame = (): boolean => opener.current?.entry?.keys !== undefined;
  const cockpit = new Cockpit(engine, stage, status);
  const rest = new Rest(engine, stage, status, {
    // The comparison's graph needs frames, and its runs need the cores.
    maySharpen: () => !comparison.isOpen && (!isGame() || stage.paused),
    // It would hide what another variant, or a view of the inspector's, is there to show.
    mayRefine: () => readPreference('best') === 'on' && opener.hasUsualSystems,
  });
  const parts = { engine, stage, cockpit, rest, opener, statistics };
  let shown: Opened | undefined;

  const comparison: Drawer = new Drawer({
    title: 'Compare',
    name: 'Comparison',
    async load() {
      const { mountComparison } = await import('../comparison/index.ts');
      const [subject, name] = [() => subjectOf(engine, opener.current), () => opener.current?.title ?? ''];
      return (panel) => mountComparison(panel, { engine, subject, name });
    },
    onToggle: (open) => showDrawer(open, inspector),
  });
  const inspector: Drawer = new Drawer({
    title: 'Inspect',
    name: 'Inspector',
    async load() {
      const { mountInspector } = await import('./inspector/index.ts');
      return (panel) => mountInspector(panel, parts);
    },
    onToggle: (open) => showDrawer(open, comparison),
  });
  inspector.panel.classList.add('dock');

  const openFiles = (files: DataTransfer | File[]): void => void opener.files(files);
  const picker = scenePicker((entry) => opener.scene(entry));
  const lists = element('span', { className: 'lists' });
  const menus = [menu('View', () => viewPanel(parts, isGame())), menu('Systems', () => systemsPanel(engine))];
  for (const details of menus) details.name = 'toolbar';

  function closeMenus(): void {
    for (const details of menus) details.open = false;
  }

  function showDrawer(open: boolean, other: Drawer): void {
    if (open) other.close();
    closeMenus();
    document.body.classList.toggle('docked', inspector.isOpen);
    // The comparison tells the same, and lies over them.
    statistics.renderable = !comparison.isOpen;
    if (!open && isGame()) canvas.focus();
  }

  /** A load that failed has left the scene, its pause and its view as they were. */
  function showScene(): void {
    const opened = opener.current;
    picker.show(opened);
    lists.replaceChildren(
      ...fileChooser(opener),
      ...(isGame() ? [] : [...clipChooser(engine), ...variantChooser(engine)]),
    );
    if (!opened || opened === shown) return;
    shown = opened;
    applyPreferences(parts, isGame());
    // A game's HUD may use any corner, so the toolbar and the keys move off the picture, into bands above and below it.
    document.body.classList.toggle('game', isGame());
    if (isGame()) canvas.focus();
    cockpit.begin(opened);
    for (const drawer of [comparison, inspector]) drawer.restart();
    // What they show was true of the scene before.
    closeMenus();
    document.title = `${opened.title} · Frusta`;
    showInAddress(opened, cockpit);
  }

  toolbar.append(
    element('span', { className: 'subject' }, element('h1', {}, 'Frusta'), picker.list, lists),
    cockpit.modes,
    cockpit.pauseButton,
    inspector.opener,
    ...foldable(
      comparison.opener,
      ...menus,
      fileButton('Open…', 'files', openFiles),
      fileButton('Folder…', 'folder', openFiles),
      button('Save PNG', () => savePicture(engine, stage, rest, opener.current)),
      element(
        'span',
        { className: 'ways-out' },
        toLabButton(engine, () => opener.current?.title ?? 'scene'),
        element('a', { href: '?lab', title: 'See inside the pipeline' }, 'Lab'),
        element('a', { href: '?playground', title: 'Change the code and see it at once' }, 'Playground'),
      ),
    ),
  );
  // A control that kept the focus after a click would take Space, Enter and the arrows from a game, or from a walker.
  toolbar.onclick = ({ target, detail: clicks }) => {
    const keepsFocus = target instanceof HTMLSelectElement || clicks === 0;
    if (!keepsFocus && (isGame() || cockpit.modes.contains(target as Node))) canvas.focus();
  };
  canvas.addEventListener('pointerdown', closeMenus);
  document.body.append(toolbar, cockpit.keys, status.element, inspector.panel, comparison.panel);
  acceptDrops('Drop a model with its textures, a folder, a scene file or an environment', openFiles);
  applyPreferences(parts, false);

  await openAddress(opener, cockpit, address);
  followInAddress(opener, cockpit, canvas);
  Object.assign(window, { frusta: { engine, stage } });
}
