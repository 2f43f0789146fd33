import { elementary } from 'frusta/math';
import { type Space, traceVertex, type VertexStop } from 'frusta/pipeline';
import { element } from '../../ui/element.ts';
import { columns, sliderField } from '../controls/fields.ts';
import { fixed, matrixTable, note } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { followedVertex } from '../probes.ts';
import { bodyChooser } from './bodies-panel.ts';

const TITLES: Readonly<Record<Space, string>> = {
  object: 'Object',
  world: 'World',
  view: 'View',
  'stepped view': 'After view steps',
  clip: 'Clip',
  canonical: 'Canonical',
  screen: 'Screen',
};

function stopOf({ space, matrix, point }: VertexStop): HTMLElement {
  const title = TITLES[space];
  const cells = point.map((value) => element('tr', {}, element('td', {}, fixed(value))));
  return element(
    'li',
    { className: 'vertex-stop' },
    element('h2', {}, title),
    matrix ? matrixTable(`To ${title}`, matrix) : note(space === 'object' ? 'as the mesh has it' : 'divided by w'),
    element('table', { className: `matrix point ${matrix ? '' : 'lying'}`, ariaLabel: title }, ...cells),
  );
}

export function vertexPanel(lab: Lab): Node[] {
  const vertex = followedVertex(lab);
  if (!vertex) return [bodyChooser(lab), note('Select a body that has vertices.')];
  const { entity, index, count, position } = vertex;
  const stops = traceVertex(lab.engine.world, entity, position);
  const [x, y, z, w] = stops.find(({ space }) => space === 'clip')?.point ?? [0, 0, 0, 0];
  const isInside = Math.abs(x) <= w && Math.abs(y) <= w && z >= 0 && z <= w;
  const verdict = isInside ? 'inside the view volume' : w > 0 ? 'outside the view volume' : 'behind the eye';
  const head = [
    bodyChooser(lab),
    sliderField('Vertex', index, [0, count - 1, 1], (wanted) =>
      lab.look({ vertex: elementary.clamp(Math.round(wanted), 0, count - 1) }),
    ),
    note(`It lies ${verdict}. Each matrix acts on the point before it.`),
  ];
  const listOf = (some: VertexStop[]): Node => element('ol', {}, ...some.map(stopOf));
  return columns([...head, listOf(stops.slice(0, 2))], [listOf(stops.slice(2))]);
}
