// The studio's front room: one scene or model, filling the window.
import { createEngine, type Engine } from 'frusta';
import { mount, type Stage } from 'frusta/browser';
import { writePng } from 'frusta/formats';
import { DEFAULT_SCENE, SCENES } from '../../../scenes/index.ts';
import { button, menu } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { acceptDrops, fileButton } from '../ui/file-inputs.ts';
import { messageOf, notify } from '../ui/notices.ts';
import { saveFile } from '../ui/save-file.ts';
import { cameraModeOf, isCameraLed, setCameraMode } from './camera-mode.ts';
import { clipChooser, fileChooser, modeSwitch, scenePicker } from './choosers.ts';
import { ComparisonDrawer } from './comparison-drawer.ts';
import { keyHelp } from './key-help.ts';
import { type Opened, Opener } from './opener.ts';
import { Statistics } from './statistics.ts';
import { subjectOf } from './subject-of.ts';
import { systemsPanel } from './systems-panel.ts';
import { applyPreferences, viewPanel } from './view-panel.ts';

/** At the screen's full resolution, however low the loop has gone. The next frame sets the size again. */
function savePicture(engine: Engine, { width, height }: Stage, opened?: Opened): void {
  const name = opened?.entry?.name ?? opened?.title.replace(/\.\w+$/, '') ?? 'frusta';
  try {
    engine.resize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    saveFile(`${name}.png`, writePng(engine.render()), 'image/png');
  } catch (error) {
    notify('error', messageOf(error));
  }
}

/** Opens what the address names, or else the default scene. */
async function openAddress(opener: Opener, address: URLSearchParams): Promise<void> {
  const [file, name] = [address.get('file'), address.get('scene')];
  if (file !== null) return opener.url(file);
  const entry = SCENES.find((scene) => scene.name === name);
  await opener.scene(entry ?? DEFAULT_SCENE);
  if (name !== null && !entry) notify('warning', `There is no scene "${name}".`);
}

/** Makes a reload come back to the same scene. */
function showInAddress({ title, entry }: Opened): void {
  document.title = `${title} · Frusta`;
  if (entry) history.replaceState(null, '', entry === DEFAULT_SCENE ? location.pathname : `?scene=${entry.name}`);
}

/** A game's HUD may use any corner, so the toolbar and the keys move off the picture, into bands above and below it. */
function makeRoomForGame({ canvas }: Stage, isGame: boolean): void {
  document.body.classList.toggle('game', isGame);
  canvas.style.position = isGame ? 'static' : 'fixed';
  if (isGame) canvas.focus();
}

export async function openViewer(address: URLSearchParams): Promise<void> {
  const engine = await createEngine({
    settings: { background: '#121821' },
    onWarning: (message) => notify('warning', message),
  });
  const stage = await mount(engine, document.body, { onError: ({ message }) => notify('error', message) });
  stage.canvas.ariaLabel = 'The scene';

  const toolbar = element('header', { className: 'panel toolbar' }, element('h1', {}, 'Frusta'));
  const overlays = {
    statistics: stage.hud.addChild(new Statistics(engine, stage, toolbar)),
    keys: element('ul', { className: 'panel keys', ariaLabel: 'Keys' }),
  };
  applyPreferences(stage, overlays, false);

  const opener = new Opener(engine, showScene);
  const isGame = (): boolean => opener.current?.entry?.keys !== undefined;
  const openFiles = (files: DataTransfer | File[]): void => void opener.files(files);
  const picker = scenePicker((entry) => opener.scene(entry));
  const lists = element('span', { className: 'lists' });
  const modes = modeSwitch(engine, (mode) => {
    setCameraMode(engine, mode);
    showCameraMode();
  });
  const menus = [
    menu('View', () => viewPanel(engine, stage, overlays, isGame())),
    menu('Systems', () => systemsPanel(engine)),
  ];
  for (const details of menus) details.name = 'toolbar';
  const drawer = new ComparisonDrawer(
    {
      engine,
      subject: () => subjectOf(engine, opener.current),
      name: () => opener.current?.title ?? '',
    },
    (open) => {
      closeMenus();
      // The drawer tells the same, and lies over them.
      overlays.statistics.renderable = !open;
      if (!open && isGame()) stage.canvas.focus();
    },
  );

  function showCameraMode(): void {
    const mode = cameraModeOf(engine);
    modes.show();
    modes.group.hidden = isGame() || !mode || isCameraLed(engine);
    overlays.keys.replaceChildren(...keyHelp(mode, opener.current?.entry?.keys));
  }

  function closeMenus(): void {
    for (const details of menus) details.open = false;
  }

  function showScene(): void {
    picker.show(opener.current);
    lists.replaceChildren(...fileChooser(opener), ...(isGame() ? [] : clipChooser(engine)));
    applyPreferences(stage, overlays, isGame());
    makeRoomForGame(stage, isGame());
    drawer.restart();
    showCameraMode();
    // What they show was true of the scene before.
    closeMenus();
    if (opener.current) showInAddress(opener.current);
  }

  toolbar.append(picker.list, lists, modes.group);
  toolbar.append(fileButton('Open…', 'files', openFiles), fileButton('Folder…', 'folder', openFiles));
  toolbar.append(
    button('Save PNG', () => savePicture(engine, stage, opener.current)),
    ...menus,
    drawer.opener,
    element('a', { href: '?lab', title: 'See inside the pipeline' }, 'Lab'),
  );
  // A control that kept the focus after a click would take Space, Enter and the arrows from a game.
  toolbar.onclick = ({ target, detail: clicks }) => {
    const keepsFocus = target instanceof HTMLSelectElement || clicks === 0;
    if (isGame() && !keepsFocus) stage.canvas.focus();
  };
  stage.canvas.addEventListener('pointerdown', closeMenus);
  document.body.append(toolbar, overlays.keys, drawer.panel);
  acceptDrops('Drop a model with its textures, a folder or a scene file', openFiles);

  await openAddress(opener, address);
  Object.assign(window, { frusta: { engine, stage } });
}
