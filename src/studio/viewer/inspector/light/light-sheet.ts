import type { EnvironmentMap, Settings } from 'frusta';
import { button, chooser, toggle } from '../../../ui/controls.ts';
import { element } from '../../../ui/element.ts';
import { eachFrame } from '../../../ui/frames.ts';
import type { Inspection } from '../context.ts';
import { field, slider } from '../controls.ts';

const TONE_MAPPINGS: Record<Settings['toneMapping'], string> = {
  neutral: 'Khronos neutral',
  agx: 'AgX',
  aces: 'ACES',
  none: 'None',
};
const STOPS = [-6, 6, 0.1] as const;

const inStops = (stops: number): string => `${stops < 0 ? '−' : '+'}${Math.abs(stops).toFixed(1)} EV`;

/** A part of the sheet, and the way to make it follow the settings. */
interface Part {
  rows: HTMLElement[];
  show(settings: Readonly<Settings>): void;
}

const mapOf = ({ environmentMap }: Readonly<Settings>): EnvironmentMap | undefined =>
  environmentMap === 'sky' ? undefined : (environmentMap ?? undefined);

function source({ engine, opener: { surroundings } }: Inspection): Part {
  const own = mapOf(engine.settings);
  const list = element('select', { ariaLabel: 'Environment' });
  const input = element('input', { type: 'file', accept: '.hdr,.exr,image/*', hidden: true });
  let offered: [name: string, image: EnvironmentMap['image'] | 'sky' | null][] = [];
  list.onchange = () => {
    const [, image] = offered[list.selectedIndex];
    surroundings.light(image && image !== 'sky' ? { visible: true, ...mapOf(engine.settings), image } : image);
  };
  input.onchange = () => {
    if (input.files?.length) void surroundings.open(input.files[0]);
    input.value = '';
  };
  const choose = button('Open a panorama…', () => input.click());
  return {
    rows: [field('Environment', list), element('div', { className: 'buttons' }, choose, input)],
    show(settings) {
      const { panorama } = surroundings;
      const choices: typeof offered = [
        ['Built-in studio', null],
        ['Sky', 'sky'],
      ];
      if (own && own.image !== panorama?.image) choices.push(['The scene’s own', own.image]);
      if (panorama) choices.push([panorama.name, panorama.image]);
      if (choices.length !== offered.length || choices.some(([, image], place) => image !== offered[place][1]))
        list.replaceChildren(...choices.map(([name]) => element('option', {}, name)));
      offered = choices;
      const chosen = offered.findIndex(([, image]) => image === (mapOf(settings)?.image ?? settings.environmentMap));
      if (list.selectedIndex !== chosen) list.selectedIndex = chosen;
    },
  };
}

function placement({ engine, opener: { surroundings } }: Inspection): Part {
  function change(changes: Partial<EnvironmentMap>): void {
    const map = mapOf(engine.settings);
    if (map) engine.configure({ environmentMap: { ...map, ...changes } });
  }
  const rotation = slider(
    'Rotation',
    [-180, 180, 5],
    (degrees) => `${Math.round(degrees)}°`,
    (degrees) => change({ rotation: degrees }),
  );
  const behind = toggle('As the background', false, (visible) => change({ visible }));
  const blur = slider(
    'Blur',
    [0, 1, 0.05],
    (share) => `${Math.round(100 * share)}%`,
    (share) => change({ blur: share }),
  );
  const group = element('fieldset', { ariaLabel: 'The panorama' }, rotation.row, behind, blur.row);
  // Staging is too slow to follow a slider, so a floor's shadow comes round when that is let go.
  group.onchange = () => surroundings.light(engine.settings.environmentMap);
  return {
    rows: [group],
    show(settings) {
      const { rotation: degrees = 0, visible = false, blur: share = 0, image } = mapOf(settings) ?? {};
      group.disabled = !image;
      blur.input.disabled = !visible;
      (behind.control as HTMLInputElement).checked = visible;
      rotation.show(Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360));
      blur.show(share);
    },
  };
}

/** A setting that multiplies light, in stops. */
function stops({ engine }: Inspection, label: string, name: 'exposure' | 'environment'): Part {
  const { row, show } = slider(label, STOPS, inStops, (value) => engine.configure({ [name]: base * 2 ** value }));
  // A model with lights of its own may be exposed for any brightness.
  const first = engine.settings[name];
  const base = first > 0 && Math.abs(Math.log2(first)) > STOPS[1] / 2 ? first : 1;
  return { rows: [row], show: (settings) => show(Math.max(Math.log2(settings[name] / base), STOPS[0])) };
}

function toneMapping({ engine }: Inspection): Part {
  const kinds = Object.keys(TONE_MAPPINGS) as Settings['toneMapping'][];
  const list = chooser('Tone mapping', Object.values(TONE_MAPPINGS), 0, (place) =>
    engine.configure({ toneMapping: kinds[place] }),
  );
  return {
    rows: [field('Tone mapping', list)],
    show(settings) {
      if (kinds[list.selectedIndex] !== settings.toneMapping) list.selectedIndex = kinds.indexOf(settings.toneMapping);
    },
  };
}

/** The light from all around, and how light becomes the picture. */
export function lightSheet(inspection: Inspection): HTMLElement {
  const { engine, opener } = inspection;
  const { surroundings } = opener;
  const around = [source(inspection), placement(inspection), stops(inspection, 'Brightness', 'environment')];
  const camera = [stops(inspection, 'Exposure', 'exposure'), toneMapping(inspection)];
  const floor = toggle('Shadow on a floor', Boolean(surroundings.setting.floor), (on) =>
    surroundings.change({ floor: on }),
  );
  const hasPbr = engine.entities.some((entity) =>
    [entity.get('material')].flat().some((one) => one?.shading === 'pbr'),
  );
  const rowsOf = (parts: Part[]): HTMLElement[] => parts.flatMap(({ rows }) => rows);
  const sheet = element(
    'div',
    {},
    ...(hasPbr || opener.current?.staged
      ? []
      : [element('p', {}, 'This scene has only classic materials, which its own lamps light.')]),
    element('h2', {}, 'From all around'),
    ...rowsOf(around),
    ...(opener.current?.staged ? [floor] : []),
    element('h2', {}, 'In the picture'),
    ...rowsOf(camera),
  );
  const show = (): void => {
    for (const part of [...around, ...camera]) part.show(engine.settings);
  };
  show();
  eachFrame(sheet, show);
  return sheet;
}
