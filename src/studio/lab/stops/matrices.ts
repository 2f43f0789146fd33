import { drawnMatrixOf, modelViewOf } from 'frusta/pipeline';
import { captioned, note } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { selectedMeshes } from '../probes.ts';
import { HELPERS } from '../views/helpers.ts';
import type { Exhibit } from './stop.ts';

const forSelected = (lab: Lab, facts: (id: number) => Node[]): Node[] =>
  selectedMeshes(lab).slice(0, 1).map(facts).at(0) ?? [note('Select a body to see its matrix.')];

export function worldMatrix(lab: Lab): Exhibit {
  const { Transform } = lab.engine.world.components;
  return {
    account:
      'Each body’s pose, its steps and its parents become one matrix, from its own coordinates to the world’s. The first three columns are its axes, and the last is its origin.',
    facts: () =>
      forSelected(lab, (id) => [captioned(`${lab.nameOf(id)}: object → world`, drawnMatrixOf(Transform, id))]),
    annotate(pen) {
      for (const id of selectedMeshes(lab).slice(0, 1)) pen.axes(drawnMatrixOf(Transform, id), 1, ['x′', 'y′', 'z′']);
    },
  };
}

export function modelView(lab: Lab): Exhibit {
  const { view } = lab.engine.world;
  return {
    account:
      'The inverse of the camera’s own matrix puts the eye at the origin, looking along −z. Each body’s world matrix is multiplied by it, and the lights are moved likewise.',
    facts: () => [
      captioned('World → view', view.pass.view),
      ...forSelected(lab, (id) => [captioned(`${lab.nameOf(id)}: object → view`, modelViewOf(view.pass, id))]),
    ],
    annotate(pen, name) {
      if (name === 'observer') HELPERS['Camera axes']?.(pen, lab, name);
    },
  };
}
