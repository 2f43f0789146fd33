// What can be drawn over a view to show how the scene is laid out.
import type { Vec3 } from 'frusta';
import { centerOfProjection, type Mat4, mat4, quat, vec3, viewVolumeCorners } from 'frusta/math';
import { drawnMatrixOf } from 'frusta/pipeline';
import { toHex } from '../controls/fields.ts';
import { axesOf, facingOf } from '../document/placement.ts';
import { boxCornersOf } from '../extents.ts';
import type { Lab } from '../lab.ts';
import { followedVertex, sampleAt, selectedMeshes } from '../probes.ts';
import { INKS, type Pen } from './pen.ts';

export type ViewName = 'camera' | 'observer';
type Helper = (pen: Pen, lab: Lab, view: ViewName) => void;

export const MOST_MARKS = 32;
const RIM_POINTS = 24;
/** The camera's axes reach past a gizmo that stands on it. */
const AXIS_LENGTH = 1.8;

const matrixOf = ({ engine }: Lab, id: number): Mat4 => drawnMatrixOf(engine.world.components.Transform, id);
const cameraOf = ({ engine }: Lab): Mat4 => mat4.invert(engine.world.view.matrix);

/** As it was typed. It need not be at right angles to n, as v is. */
const upVector: Helper = (pen, lab) => {
  const placement = lab.placementOf(lab.camera);
  const own = quat.rotate(quat.invert(facingOf(placement)), vec3.normalize(axesOf(placement, lab.outlook.axes).up));
  const [origin, tip] = [0, 1.4 * AXIS_LENGTH * pen.unit].map((length) =>
    mat4.transformPoint(cameraOf(lab), vec3.scale(own, length)),
  );
  pen.line(origin, tip, INKS.plain, 1);
  pen.label(tip, 'up', INKS.plain);
};

const cameraAxes: Helper = (pen, lab, view) => {
  const { projection, matrix } = lab.engine.world.view;
  if (view === 'observer') {
    if (lab.outlook.tab === 'Camera' && lab.camera >= 0) upVector(pen, lab, view);
    return pen.axes(cameraOf(lab), AXIS_LENGTH * pen.unit, ['u', 'v', 'n']);
  }
  // The camera cannot see its own origin, so its axes stand in a corner of the picture.
  const toWorld = mat4.invert(mat4.multiply(projection, matrix));
  const [corner, above] = [-0.85, -0.6].map((y) => mat4.transformPoint(toWorld, [-0.8, y, 0.9]));
  pen.axes([...cameraOf(lab).slice(0, 12), ...corner, 1], vec3.distance(corner, above), ['u', 'v', 'n']);
};

/** The corners that lie on each plane of the view volume, in order around it. */
export const VOLUME_SIDES: Readonly<Record<string, readonly number[]>> = {
  near: [0, 1, 3, 2],
  far: [4, 5, 7, 6],
  left: [0, 2, 6, 4],
  right: [1, 3, 7, 5],
  bottom: [0, 1, 5, 4],
  top: [2, 3, 7, 6],
};

export const volumeCornersOf = (lab: Lab): Vec3[] =>
  viewVolumeCorners(lab.engine.world.view.projection).map((corner) => mat4.transformPoint(cameraOf(lab), corner));

const viewVolume: Helper = (pen, lab) => {
  const { projection } = lab.engine.world.view;
  const camera = cameraOf(lab);
  const corners = volumeCornersOf(lab);
  for (const [name, side] of Object.entries(VOLUME_SIDES)) {
    const polygon = side.map((corner) => corners[corner]);
    pen.fill(polygon, INKS.accent, name === 'near' ? 0.14 : 0.025);
  }
  pen.box(corners, INKS.accent);
  pen.label(vec3.lerp(corners[2], corners[3], 0.5), 'near', INKS.accent);
  pen.label(vec3.lerp(corners[6], corners[7], 0.5), 'far', INKS.accent);
  const [x, y, z, w] = mat4.transform(camera, centerOfProjection(projection));
  if (w !== 0) for (const corner of corners.slice(0, 4)) pen.line([x, y, z], corner, INKS.faint);
};

const lights: Helper = (pen, lab) => {
  for (const entity of lab.engine.entities.filter((one) => one.get('light')).slice(0, MOST_MARKS)) {
    const { type, diffuse = 1, cutoff = 45 } = entity.get('light') ?? {};
    const matrix = matrixOf(lab, entity.id);
    const at = (offset: Vec3): Vec3 => mat4.transformPoint(matrix, vec3.scale(offset, pen.unit));
    const ink = toHex(diffuse);
    const origin = at([0, 0, 0]);
    if (type === 'spot') {
      const [across, ahead] = [Math.sin, Math.cos].map((part) => part((cutoff * Math.PI) / 180));
      const turns = Array.from({ length: RIM_POINTS }, (_, point) => (2 * Math.PI * point) / RIM_POINTS);
      const rim = turns.map((turn) => at([across * Math.cos(turn), across * Math.sin(turn), -ahead]));
      pen.outline(rim, ink, 1);
      for (const point of rim.filter((_, place) => place % 6 === 0)) pen.line(origin, point, ink, 1);
    } else if (type !== 'point') {
      for (const side of [-0.2, 0, 0.2]) pen.line(at([side, 0, 0]), at([side, 0, -0.9]), ink, 1);
    }
    pen.dot(origin, ink, 5);
    pen.label(origin, lab.nameOf(entity.id), ink);
  }
};

const selection: Helper = (pen, lab) => {
  for (const id of selectedMeshes(lab).slice(0, MOST_MARKS)) pen.box(boxCornersOf(lab.engine, id), INKS.white, 1);
};

/** By the names on their switches. The observer's engine draws the camera's body, and the gizmo draws itself. */
export const HELPERS: Readonly<Record<string, Helper | undefined>> = {
  Camera: undefined,
  'View volume': viewVolume,
  Lights: lights,
  'World axes': (pen) => pen.axes(mat4.IDENTITY, 2 * pen.unit, ['x', 'y', 'z']),
  'Camera axes': cameraAxes,
  Selection: selection,
  Gizmo: undefined,
};

/** Marks the pixel or the vertex whose panel is open. */
export const markProbe: Helper = (pen, lab, view) => {
  const { tab, pixel = [0.5, 0.5] } = lab.outlook;
  if (tab === 'Pixel' && view === 'camera') pen.crosshair(sampleAt(lab.engine, pixel));
  const vertex = tab === 'Vertex' && followedVertex(lab);
  if (!vertex) return;
  const point = mat4.transformPoint(matrixOf(lab, vertex.entity), vertex.position);
  pen.dot(point, INKS.mark);
  pen.label(point, `vertex ${vertex.index}`, INKS.white);
};
