// The pipeline lab: the studio's room at `?lab`.
import './styles/page.css';
import './styles/views.css';
import './styles/controls.css';
import './styles/readouts.css';
import './styles/inspector.css';
import { createEngine, type Engine, type Scene } from 'frusta';
import { addNeededFields } from '../load-scene.ts';
import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { acceptDrops, fileButton } from '../ui/file-inputs.ts';
import { notify } from '../ui/notices.ts';
import { signButton } from './controls/fields.ts';
import { morph } from './controls/morph.ts';
import { Autosave } from './document/autosave.ts';
import { STARTING_SCENE } from './document/starting-scene.ts';
import { exportPng, exportSvg, openFiles, saveDocument } from './files.ts';
import { type Frame, Lab } from './lab.ts';
import { inspector, stepThrough } from './panels/inspector.ts';
import { Sidebar } from './panels/sidebar.ts';
import { slotOf, stopNamed } from './stops/index.ts';
import { difference } from './stops/shade.ts';
import type { Exhibit } from './stops/stop.ts';
import { Views } from './views/views.ts';

async function resume(engine: Engine, autosave: Autosave): Promise<Lab> {
  const resumed = await autosave.restore(async (document) => {
    await addNeededFields(engine, document as Scene);
    return new Lab(engine, document);
  });
  return resumed ?? new Lab(engine, STARTING_SCENE);
}

function toolbar(lab: Lab, travel: HTMLElement, status: HTMLElement): HTMLElement {
  return element(
    'header',
    { className: 'bar' },
    element('h1', {}, element('a', { href: location.pathname }, 'Frusta'), ' pipeline lab'),
    button('Start afresh', () => lab.open(STARTING_SCENE)),
    fileButton('Open…', 'files', (files) => openFiles(lab, files)),
    button('Save', () => saveDocument(lab)),
    button('Export PNG', () => exportPng(lab)),
    button('Export SVG', () => exportSvg(lab)),
    travel,
    status,
  );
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
  const [engine, observer] = await Promise.all([createEngine({ onWarning }), createEngine({ onWarning })]);
  const status = element('span', { className: 'status' });
  const autosave = new Autosave(status);
  const lab = await resume(engine, autosave);

  const views = new Views(lab, observer);
  const sidebar = new Sidebar();
  const pipeline = element('section', { className: 'card inspector', ariaLabel: 'Pipeline' });
  const travel = element('span', { className: 'travel' });
  const panes = [views.camera.element, views.observer.element];
  const page = element('main', { className: 'lab' }, toolbar(lab, travel, status), ...panes, pipeline, sidebar.element);
  document.body.append(page);

  const exhibitOf = exhibitor(lab);
  lab.onChange = () => {
    autosave.follow(lab.document);
    morph(travel, [
      signButton('Undo', 'Undo', () => lab.travel(-1), Boolean(lab.history.neighbour(-1))),
      signButton('Redo', 'Redo', () => lab.travel(1), Boolean(lab.history.neighbour(1))),
    ]);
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

  // A slider or a colour well reports `change` when it is let go.
  page.addEventListener('change', () => lab.history.endGesture());
  addEventListener('keydown', (event) => onKey(lab, event));
  acceptDrops('Drop a model to add it, or a scene file to open it', (files) => openFiles(lab, files));
  views.fit();
  lab.redraw();
  new ResizeObserver(() => views.fit()).observe(views.camera.canvas);
  Object.assign(window, { frusta: { engine, observer, lab } });
}
