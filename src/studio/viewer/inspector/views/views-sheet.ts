import { element } from '../../../ui/element.ts';
import { eachFrame } from '../../../ui/frames.ts';
import { messageOf, notify } from '../../../ui/notices.ts';
import type { Inspection } from '../context.ts';
import { CHANNELS } from './channels.ts';
import { COST_VIEWS } from './costs.ts';
import type { Legend, SceneView } from './scene-view.ts';
import { SHAPE_VIEWS } from './shapes.ts';
import { type ShownView, showView } from './show-view.ts';

const GROUPS = { Shape: SHAPE_VIEWS, Material: CHANNELS, Cost: COST_VIEWS };

export interface ViewsSheet {
  sheet: HTMLElement;
  showShaded(): void;
}

/** A choice of what the picture shows, with the words and the scale to read it by. */
export function viewsSheet({ engine, stage, signal }: Inspection): ViewsSheet {
  const { entities } = engine;
  const materials = [...new Set(entities.flatMap((entity) => entity.get('paint') ?? entity.get('material') ?? []))];
  const account = element('p', { role: 'status' });
  const [least, most] = [element('span'), element('span')];
  const scale = element('div', { className: 'scale', hidden: true }, least, most);
  const radios = new Map<SceneView, HTMLInputElement>();
  let shown: ShownView | undefined;

  function showLegend(legend?: Legend): void {
    scale.hidden = !legend;
    if (!legend || most.textContent === legend.most) return;
    scale.style.setProperty('--colors', legend.colors.join());
    [least.textContent, most.textContent] = [legend.least, legend.most];
  }

  /** A material that cannot be disguised, as when the engine has no room for more programs, ends the view. */
  function update(): void {
    try {
      shown?.update();
    } catch (error) {
      choose(SHAPE_VIEWS.Shaded);
      notify('error', messageOf(error));
    }
  }

  function choose(view: SceneView): void {
    shown?.end();
    shown = view === SHAPE_VIEWS.Shaded ? undefined : showView(engine, stage, view, showLegend);
    for (const [own, radio] of radios) radio.checked = own === view;
    account.textContent = view.account;
    showLegend();
    update();
  }

  function chip([name, view]: [string, SceneView]): HTMLElement[] {
    if (view.concerns && !materials.some(view.concerns)) return [];
    const radio = element('input', { type: 'radio', name: 'view', onchange: () => choose(view) });
    radios.set(view, radio);
    return [element('label', {}, radio, name)];
  }

  const groups = Object.entries(GROUPS).map(([title, views]) =>
    element('fieldset', {}, element('legend', {}, title), ...Object.entries(views).flatMap(chip)),
  );
  const sheet = element('div', { className: 'views' }, ...groups, element('footer', {}, account, scale));
  const showShaded = (): void => choose(SHAPE_VIEWS.Shaded);
  showShaded();
  eachFrame(sheet, update);
  signal.addEventListener('abort', showShaded);
  return { sheet, showShaded };
}
