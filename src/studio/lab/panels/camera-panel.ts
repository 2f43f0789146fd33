import type { CameraDescription, Vec3 } from 'frusta';
import { PROJECTION_DEFAULTS } from 'frusta/math';
import {
  buttonRow,
  checkField,
  choiceField,
  columns,
  numberField,
  type OnValue,
  row,
  section,
  signButton,
  sliderField,
  vectorInputs,
} from '../controls/fields.ts';
import { placementFields } from '../controls/placement-fields.ts';
import { addEntries, changeEntry } from '../document/document.ts';
import { withinLimits } from '../document/placement.ts';
import { CAMERA } from '../document/starting-scene.ts';
import type { Lab } from '../lab.ts';
import { matrixSection } from '../projection/matrix-section.ts';
import { framing } from '../views/framing.ts';
import { axesSection } from './axes-section.ts';

type Kind = NonNullable<CameraDescription['projection']>;
type Value = number | string | boolean | Vec3;

const KINDS: readonly (readonly [Kind, string])[] = [
  ['perspective', 'perspective'],
  ['frustum', 'off-centre frustum'],
  ['screen', 'screen and distance'],
  ['orthographic', 'orthographic'],
  ['oblique', 'oblique'],
  ['general', 'general form'],
  ['viewPlane', 'view plane and window'],
];
const LABELS: Readonly<Record<string, string>> = {
  fov: 'Field of view',
  depthScale: 'Depth scale',
  planeDistance: 'Plane at',
  referencePoint: 'Centre',
  zp: 'Plane’s z',
};
const FOV = 36;

/** The fields of each kind of projection, with values that frame the target alike. */
function lensesFor(distance: number, near: number, aspect: number): Record<Kind, Record<string, Value>> {
  const heightAt = (depth: number): number => 2 * depth * Math.tan((FOV * Math.PI) / 360);
  const windowAt = (depth: number): Record<string, number> => {
    const top = heightAt(depth) / 2;
    return { left: -aspect * top, right: aspect * top, bottom: -top, top };
  };
  const height = heightAt(distance);
  return {
    perspective: { fov: FOV },
    frustum: windowAt(near),
    screen: { width: aspect * height, height, distance },
    orthographic: { height },
    oblique: { height, angle: 45, depthScale: 0.5, planeDistance: distance },
    general: { height, zp: -distance, q: distance, direction: [0, 0, 1] },
    viewPlane: { ...windowAt(distance), planeDistance: distance, referencePoint: [0, 0, 0], parallel: false },
  };
}

function lensField(name: string, value: Value, onValue: OnValue<Value>): Node {
  const label = LABELS[name] ?? name[0].toUpperCase() + name.slice(1);
  if (typeof value === 'boolean') return checkField(label, value, onValue);
  if (typeof value === 'object') return row(label, ...vectorInputs(label, value, onValue));
  if (name === 'fov') return sliderField(label, Number(value), [5, 150, 1], onValue);
  if (name !== 'q') return numberField(label, Number(value), onValue, name === 'angle' ? 5 : 0.1);
  // Its reciprocal slides through the parallel case.
  return numberField(
    '1 / Q',
    1 / Number(value) || 0,
    (inverse) => onValue(inverse === 0 ? 'infinity' : 1 / inverse),
    0.01,
  );
}

function cameraSections(lab: Lab, place: number, lens: CameraDescription): Node[] {
  const placement = lab.placementOf(place);
  const aspect = lab.engine.width / lab.engine.height;
  const values: Record<string, unknown> = { ...PROJECTION_DEFAULTS, ...lens };
  const { projection = 'perspective', near = PROJECTION_DEFAULTS.near, far, viewport, stereo } = lens;
  const lenses = lensesFor(placement.radius, near, aspect);
  const setLens = (camera: object, gesture?: boolean): boolean => lab.edit(changeEntry(place, { camera }), gesture);
  const fields = [...Object.keys(lenses[projection]), 'near', 'far'].map((name) =>
    lensField(name, values[name] as Value, (value, gesture) => setLens({ ...lens, [name]: value }, gesture)),
  );
  return [
    section(
      'Projection and view volume',
      choiceField('Projection', KINDS, projection, (kind) =>
        setLens({ projection: kind, ...lenses[kind], near, far, viewport, stereo }),
      ),
      ...fields,
    ),
    section('Main camera', ...placementFields('Camera', placement, (moved) => lab.place(place, moved))),
    axesSection(lab, place),
  ];
}

export function cameraPanel(lab: Lab): Node[] {
  const lens = lab.document.entities[lab.camera]?.camera;
  const observer = placementFields('Observer', lab.outlook.observer, (moved) =>
    lab.look({ observer: withinLimits(moved) }),
  );
  const frame = signButton('Frame the view volume', 'Frame the view volume', () =>
    lab.look({ observer: framing(lab.engine) }),
  );
  const watcher = section('Observer', ...observer, buttonRow(frame));
  const adder = signButton('Add a camera', 'Add a camera', () => lab.edit(addEntries([CAMERA])));
  if (!lens) return columns([adder, watcher]);
  const aspect = lab.engine.width / lab.engine.height;
  return columns([...cameraSections(lab, lab.camera, lens), watcher], [matrixSection(lens, aspect)]);
}
