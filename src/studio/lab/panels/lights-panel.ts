import type { LightDescription } from 'frusta';
import {
  checkField,
  choiceField,
  colorField,
  columns,
  type OnValue,
  row,
  section,
  signButton,
  sliderField,
  vectorInputs,
} from '../controls/fields.ts';
import { placementFields } from '../controls/placement-fields.ts';
import { addEntries, changeEntry, changeSettings, type Entry, labelOf, removeEntry } from '../document/document.ts';
import type { Lab } from '../lab.ts';

const NEW_LIGHT: Entry = { name: 'light', light: { type: 'spot', cutoff: 20 }, orbit: { radius: 4, elevation: 60 } };
const TERMS = { ambient: 'Ambient', diffuse: 'Diffuse', specular: 'Specular' } as const;

function lightSections(lab: Lab, place: number): Node[] {
  const light = lab.entities[place].get('light') as Required<LightDescription>;
  const change: OnValue<LightDescription> = (values, gesture) =>
    lab.edit(changeEntry(place, { light: { ...lab.document.entities[place].light, ...values } }), gesture);
  const slider = (label: string, name: 'intensity' | 'cutoff' | 'exponent', most: number, step: number): Node =>
    sliderField(label, light[name], [0, most, step], (value, gesture) => change({ [name]: value }, gesture));
  const falloff = row(
    'Fall-off 1, d, d²',
    ...vectorInputs('Fall-off', light.attenuation, (attenuation) => change({ attenuation }), [
      'constant',
      'linear',
      'square',
    ]),
  );
  const shadows = checkField('Casts shadows', Boolean(light.shadow), (shadow) => change({ shadow }));
  const ofType = {
    directional: [shadows],
    point: [falloff],
    spot: [falloff, slider('Half-angle', 'cutoff', 90, 1), slider('Exponent', 'exponent', 128, 1), shadows],
    plane: [falloff],
  };
  return [
    section(
      'Components',
      choiceField('Type', ['directional', 'point', 'spot', 'plane'], light.type, (type) => change({ type })),
      ...Object.entries(TERMS).map(([term, label]) =>
        colorField(label, light[term as keyof typeof TERMS], (color, gesture) => change({ [term]: color }, gesture)),
      ),
      slider('Intensity', 'intensity', 2, 0.05),
      ...ofType[light.type],
    ),
    section('Place', ...placementFields('Light', lab.placementOf(place), (moved) => lab.place(place, moved))),
  ];
}

export function lightsPanel(lab: Lab): Node[] {
  const { document, outlook } = lab;
  const { ambient, background, localViewer } = lab.engine.settings;
  const choices = document.entities.flatMap(({ light }, place) =>
    light ? [[place, labelOf(document, place)] as const] : [],
  );
  const chooser = choiceField('Light', choices, outlook.light, (light) => lab.look({ light }));
  chooser.append(
    signButton(
      'Add',
      'Add light',
      () => lab.edit(addEntries([NEW_LIGHT])) && lab.look({ light: document.entities.length }),
    ),
    signButton('Discard', 'Discard', () => lab.edit(removeEntry(outlook.light)), outlook.light >= 0),
  );
  const scene = section(
    'The whole scene',
    colorField('Ambient light', ambient, (ambient, gesture) => lab.edit(changeSettings({ ambient }), gesture)),
    colorField('Background', background === 'transparent' ? 0 : background, (background, gesture) =>
      lab.edit(changeSettings({ background }), gesture),
    ),
    checkField('Highlights are seen from the eye, not from afar', localViewer, (localViewer) =>
      lab.edit(changeSettings({ localViewer })),
    ),
  );
  const sections = outlook.light < 0 ? [] : lightSections(lab, outlook.light);
  return columns([chooser, ...sections.slice(0, 1)], [...sections.slice(1), scene]);
}
