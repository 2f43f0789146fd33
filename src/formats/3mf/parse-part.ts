import type { Mat4 } from '../../math/mat4.ts';
import { IDENTITY } from '../../math/mat4.ts';
import { type GrowingFloats, growingFloats, growingIndices } from '../mesh/growing-array.ts';
import { guardLimit } from '../mesh/guard-limit.ts';
import { quote } from '../text/quote.ts';
import { type Paint, Paints, type Picture } from './paints.ts';
import type { Tags } from './scan-tags.ts';

/** A build item or a component. */
export interface Placement {
  /** The part that holds the object, if it is another. */
  path?: string;
  id: number;
  matrix: Mat4;
}

/** The triangles of an object that have one texture, or none. */
export class Patch {
  readonly corners = growingIndices();
  /** For each corner, as far as the last that has one. */
  readonly paints: (Paint | undefined)[] = [];
  /** What a slicer has brushed on, by the triangle's number. */
  readonly strokes = new Map<number, string>();
}

export interface ObjectResource {
  name?: string;
  type?: string;
  positions: GrowingFloats;
  patches: Map<Picture | undefined, Patch>;
  components: Placement[];
}

/** One `.model` file of a package. */
export interface Part {
  millimetresPerUnit: number;
  objects: Map<number, ObjectResource>;
  items: Placement[];
  /** What it has that is not read. */
  leftOut: Set<string>;
}

const MILLIMETRES = new Map(
  Object.entries({ micron: 0.001, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }),
);
const UNREAD = new Map(
  Object.entries({
    beamlattice: 'beam lattices',
    slicestack: 'slices',
    booleanshape: 'boolean shapes',
    displacementmesh: 'displaced meshes',
    levelset: 'level sets',
  }),
);

const CORNERS = [
  ['v1', 'p1'],
  ['v2', 'p2'],
  ['v3', 'p3'],
];

function placementOf(tags: Tags): Placement {
  const rows = tags.numbers('transform');
  if (rows.length !== 0 && rows.length !== 12) throw tags.error(`a transform has 12 numbers, not ${rows.length}`);
  // Its rows multiply row vectors, so they are our columns.
  const matrix = IDENTITY.map((usual, i) => (i % 4 === 3 ? usual : (rows[3 * (i >> 2) + (i % 4)] ?? usual)));
  return { path: tags.text('path'), id: tags.number('objectid'), matrix };
}

function unitOf(tags: Tags): number {
  const unit = tags.text('unit') || 'millimeter';
  const millimetres = MILLIMETRES.get(unit.toLowerCase());
  if (!millimetres) throw tags.error(`there is no unit ${quote(unit)}`);
  return millimetres;
}

export function parsePart(tags: Tags): Part {
  const root = tags.next() && tags.name;
  if (root !== 'model') throw tags.error('expected a <model>');
  const part: Part = { millimetresPerUnit: unitOf(tags), objects: new Map(), items: [], leftOut: new Set() };
  const paints = new Paints();
  let object: ObjectResource | undefined;
  let usual = { group: -1, index: 0 };

  function addVertex({ positions }: ObjectResource): void {
    for (const axis of ['x', 'y', 'z']) positions.push(tags.number(axis));
    guardLimit(tags, positions.length / 3, 'vertices');
  }

  function addTriangle({ positions, patches }: ObjectResource): void {
    const group = tags.number('pid', usual.group);
    const first = tags.number('p1', group === usual.group ? usual.index : 0);
    const picture = paints.at(tags, group, first)?.picture;
    const patch = patches.get(picture) ?? new Patch();
    patches.set(picture, patch);
    const stroke = tags.text('paint_color');
    if (stroke) patch.strokes.set(patch.corners.length / 3, stroke);
    if (tags.text('mmu_segmentation')) part.leftOut.add('colours that were painted in PrusaSlicer');
    for (const [vertexName, paintName] of CORNERS) {
      const vertex = tags.number(vertexName);
      if (!(Number.isInteger(vertex) && vertex >= 0 && 3 * vertex < positions.length))
        throw tags.error(`there is no vertex ${vertex}: the object has ${positions.length / 3}`);
      const paint = paints.at(tags, group, tags.number(paintName, first));
      while (paint && patch.paints.length < patch.corners.length) patch.paints.push(undefined);
      if (paint) patch.paints.push(paint);
      patch.corners.push(vertex);
    }
    guardLimit(tags, patch.corners.length / 3, 'triangles');
  }

  while (tags.next()) {
    const { name, parent } = tags;
    if (name === 'vertex' && object) addVertex(object);
    else if (name === 'triangle' && object) addTriangle(object);
    else if (name === 'component' && object) object.components.push(placementOf(tags));
    else if (name === 'item' && parent === 'build') part.items.push(placementOf(tags));
    else if (name === 'object') {
      const content = { positions: growingFloats(), patches: new Map(), components: [] };
      object = { name: tags.text('name'), type: tags.text('type'), ...content };
      usual = { group: tags.number('pid', -1), index: tags.number('pindex', 0) };
      part.objects.set(tags.number('id'), object);
    } else if (UNREAD.has(name)) {
      part.leftOut.add(UNREAD.get(name) as string);
      // They have vertices and triangles of their own kinds.
      object = undefined;
    } else paints.read(tags);
  }
  return part;
}
