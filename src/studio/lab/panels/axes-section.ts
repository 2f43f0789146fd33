import { quat, vec3 } from 'frusta/math';
import { notify } from '../../ui/notices.ts';
import { row, section, vectorInputs } from '../controls/fields.ts';
import { fixed, note, table } from '../controls/readouts.ts';
import { type Axes, axesOf, facingAlong, facingOf, placementFacing } from '../document/placement.ts';
import type { Lab } from '../lab.ts';

/** The sine of the least angle between the normal and the up vector. */
const LEAST_SINE = 1e-6;
const FORMULAS = ['u = up × n', 'v = n × u', 'n'];

/** The camera's normal and up vector, and the three axes that come of them. */
export function axesSection(lab: Lab, place: number): HTMLElement {
  const placement = lab.placementOf(place);
  const { target, radius } = placement;
  const { normal, up } = axesOf(placement, lab.outlook.axes);

  function turnTo(axes: Axes): void {
    const back = vec3.normalize(axes.normal);
    if (vec3.length(vec3.cross(back, vec3.normalize(axes.up))) > LEAST_SINE) {
      lab.place(place, { ...placementFacing(vec3.addScaled(target, back, radius), facingAlong(axes), radius), target });
      lab.look({ axes });
    } else {
      notify('error', 'The normal and the up vector cannot be zero or parallel, since u = up × n would be zero.');
      lab.look({});
    }
  }
  const rows = quat
    .toAxes(facingOf(placement))
    .map((axis, index) => [FORMULAS[index], ...axis.map((value) => fixed(value))]);
  return section(
    'The camera’s axes',
    row('Normal', ...vectorInputs('Normal', normal, (normal) => turnTo({ normal, up }))),
    row('Up vector', ...vectorInputs('Up vector', up, (up) => turnTo({ normal, up }))),
    table('Axes', rows),
    note('The normal points from the target to the camera. At length 1, u, v and n are the rows of world → view.'),
  );
}
