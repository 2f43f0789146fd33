import type { Vec3 } from 'frusta';
import { boundsOf, box, cone, cylinder, disk, plane, sphere, torus } from 'frusta/geometry';
import { bounds } from 'frusta/math';
import { element } from '../../ui/element.ts';
import { fileButton } from '../../ui/file-inputs.ts';
import { choiceInput, columns, row, signButton, textField } from '../controls/fields.ts';
import { kept } from '../controls/morph.ts';
import { note } from '../controls/readouts.ts';
import { changeEntry, isBody, labelOf, lineageOf, removeEntry, renameEntry } from '../document/document.ts';
import { glossy, PRIMITIVES } from '../document/starting-scene.ts';
import { addBody, openFiles } from '../files.ts';
import type { Lab } from '../lab.ts';
import { stepsEditor } from './steps-editor.ts';

const NEW_COLORS = ['#e88bb5', '#6fa8f5', '#b8d86b', '#f0a35e'];
/** The list is made again for each step of a drag, so it holds this many bodies, and a way on to the others. */
const PAGE = 100;
const GROUPS = [
  ['model', 'Before world → view'],
  ['view', 'After world → view'],
] as const;

/** The list from which a body is selected. A part is set in under its whole. */
export function bodyChooser(lab: Lab, size = 1): HTMLElement {
  const { document, outlook } = lab;
  const indented = (place: number): string =>
    '\u2003'.repeat(lineageOf(document, place).length - 1) + labelOf(document, place);
  const bodies = [...document.entities.keys()].filter((place) => isBody(document.entities[place]));
  const start = PAGE * Math.floor(Math.max(bodies.indexOf(outlook.body), 0) / PAGE);
  const end = start + PAGE;
  const choices: (readonly [number, string])[] = bodies.slice(start, end).map((place) => [place, indented(place)]);
  if (start > 0) choices.unshift([bodies[start - 1], `… ${start} before`]);
  if (end < bodies.length) choices.push([bodies[end], `… ${bodies.length - end} more`]);
  const list = choiceInput('Body', choices, outlook.body, (body) => lab.look({ body, vertex: 0 }), size);
  return size > 1 ? list : row('Body', list);
}

function sizeOf({ shape, ...options }: (typeof PRIMITIVES)[keyof typeof PRIMITIVES]): Vec3 {
  return bounds.size(boundsOf({ box, sphere, cylinder, cone, torus, disk, plane }[shape](options)));
}

function adders(lab: Lab): HTMLElement {
  const primitives = Object.entries(PRIMITIVES).map(([name, mesh]) =>
    signButton(`+ ${name}`, `Add ${name}`, () => {
      const material = glossy(NEW_COLORS[lab.document.entities.length % NEW_COLORS.length]);
      addBody(lab, [{ name, mesh, material }], sizeOf(mesh));
    }),
  );
  const file = fileButton('+ file…', 'files', (files) => openFiles(lab, files));
  return element('div', { className: 'buttons adders' }, ...primitives, kept('body', file));
}

export function bodiesPanel(lab: Lab): Node[] {
  const { entities } = lab.document;
  const { body } = lab.outlook;
  const head = element('div', { className: 'roster' }, bodyChooser(lab, 6), adders(lab));
  if (body < 0) return columns([head], [note('There are no bodies. Add one, or drop a model on the page.')]);

  const { name = '', steps } = entities[body];
  const naming = textField('Name', name, (wanted) => lab.edit(renameEntry(body, wanted)));
  naming.append(signButton('Discard', 'Discard', () => lab.edit(removeEntry(body))));
  const editors = GROUPS.map(([group, title]) =>
    stepsEditor(title, steps?.[group] ?? [], (list) =>
      lab.edit(changeEntry(body, { steps: { ...steps, [group]: list } })),
    ),
  );
  return columns([head, naming], editors);
}
