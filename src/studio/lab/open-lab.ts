// The pipeline lab: the studio's room at `?lab`.
import './styles/page.css';
import './styles/views.css';
import './styles/controls.css';
import './styles/readouts.css';
import './styles/inspector.css';
import { createEngine, type Engine, type Scene } from 'frusta';
import { addNeededFields } from '../load-scene.ts';
import { element } from '../ui/element.ts';
import { acceptDrops } from '../ui/file-inputs.ts';
import { notify } from '../ui/notices.ts';
import { morph } from './controls/morph.ts';
import { Autosave } from './document/autosave.ts';
import type { LabDocument } from './document/document.ts';
import { STARTING_SCENE } from './document/starting-scene.ts';
import { openFiles, saveDocument } from './files.ts';
import { type Frame, Lab } from './lab.ts';
import { openLive } from './live/open-live.ts';
import { inspector, stepThrough } from './panels/inspector.ts';
import { Sidebar } from './panels/sidebar.ts';
import { TopBar } from './panels/top-bar.ts';
import { slotOf, stopNamed } from './stops/index.ts';
import { difference } from './stops/shade.ts';
import type { Exhibit } from './stops/stop.ts';
import { Views } from './views/views.ts';

/** The observer's first place is chosen before the views have their sizes. */
const FIRST_SIZE = { width: 600, height: 400 };

/** The scene that the viewer has handed over, if the address asks for it, or else the work that is kept. */
async function begin(engine: Engine, autosave: Autosave, isLive: boolean): Promise<Lab> {
  async function open(document: LabDocument): Promise<Lab> {
    await addNeededFields(engine, document as Scene);
    return new Lab(engine, document);
  }
  return (isLive ? await openLive(open) : undefined) ?? (await autosave.restore(open)) ?? open(STARTING_SCENE);
}

function onKey(lab: Lab, event: KeyboardEvent): void {
  const { key, shiftKey, ctrlKey, metaKey, target } = event;
  const commands: Record<string, () => unknown> = {
    z: () => lab.travel(shiftKey ? 1 : -1),
    y: () => lab.travel(1),
    s: () => saveDocument(lab),
  };
  const steps: typeof commands = { '[': () => stepThrough(lab, -1), ']': () => stepThrough(lab, 1) };
  const act = steps[key] ?? (ctrlKey || metaKey ? commands[key.toLowerCase()] : undefined);
  // A name that is being typed has its own undo.
  if (!act || (target instanceof HTMLInputElement && target.type === 'text')) return;
  event.preventDefault();
  act();
}

/** Gives a function that reads the output on show from a frame, once for each frame and stop. */
function exhibitor(lab: Lab): (frame: Frame) => Exhibit | undefined {
  let last: { frame: Frame; stop: string; exhibit: Exhibit } | undefined;
  return (frame) => {
    if (frame.fault !== undefined) return undefined;
    const { stop } = lab.outlook;
    if (last?.frame !== frame || last.stop !== stop) {
      const { picture, rivalPicture } = frame;
      last = { frame, stop, exhibit: rivalPicture ? difference(picture, rivalPicture) : stopNamed(stop).exhibit(lab) };
    }
    return last.exhibit;
  };
}

export async function openLab(): Promise<void> {
  document.title = 'Pipeline lab · Frusta';
  const onWarning = (message: string): void => notify('warning', message);
  const [engine, observer] = await Promise.all([
    createEngine({ onWarning, ...FIRST_SIZE }),
    createEngine({ onWarning }),
  ]);
  const status = element('span', { className: 'status' });
  // Once it is kept, a reload has to come back to the work, and not to the scene that it began as.
  const autosave = new Autosave(status, () => history.replaceState(null, '', '?lab'));
  const lab = await begin(engine, autosave, new URLSearchParams(location.search).get('lab') === 'live');

  const views = new Views(lab, observer);
  const sidebar = new Sidebar();
  const pipeline = element('section', { className: 'card inspector', ariaLabel: 'Pipeline' });
  const bar = new TopBar(lab, status);
  const panes = element('div', { className: 'views' }, views.camera.element, views.observer.element);
  const page = element('main', { className: 'lab' }, bar.files, bar.tools, panes, pipeline, sidebar.element);
  document.body.append(page);

  const exhibitOf = exhibitor(lab);
  lab.onChange = () => {
    autosave.follow(lab.history);
    bar.show();
    page.dataset.shown = lab.outlook.shown;
    views.fit();
    const frame = lab.frame(slotOf(lab.outlook.stop));
    try {
      const exhibit = exhibitOf(frame);
      views.show(frame, exhibit);
      morph(pipeline, inspector(lab, exhibit));
      sidebar.show(lab, frame);
    } catch (error) {
      // A user's variant may leave buffers that cannot be read.
      if (frame.fault !== undefined) throw error;
      lab.fail(error);
    }
  };

  // A slider or a colour well reports `change` when it is let go, unless it is back where it was.
  for (const type of ['change', 'pointerup']) page.addEventListener(type, () => lab.history.endGesture());
  addEventListener('keydown', (event) => onKey(lab, event));
  acceptDrops('Drop a model to add it, or a scene file to open it', (files) => openFiles(lab, files));
  lab.redraw();
  new ResizeObserver(() => lab.look({})).observe(panes);
  Object.assign(window, { frusta: { engine, observer, lab } });
}
