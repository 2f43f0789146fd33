import * as v from 'valibot';
import { expect, test } from 'vitest';
import { buildShape, describeMesh, prepareShape, shapeSchema } from '../../src/description/shape.ts';
import { areaOf, boundsOf, cone, faceCount, volumeOf } from '../../src/geometry/index.ts';
import { tangentsOf } from '../../src/geometry/tangents.ts';

const build = (description) => buildShape(v.parse(shapeSchema, description));
const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [[0, 1, 2]] };
const points = [
  [
    [0, 0, 0],
    [2, 0, 0],
  ],
  [
    [0, 3, 0],
    [2, 3, 0],
  ],
];

function faultOf(description) {
  const [issue] = v.safeParse(shapeSchema, description).issues;
  return `${v.getDotPath(issue)}: ${issue.message}`;
}

test.each([
  [{ shape: 'box', size: [1, 2, 3] }, 22],
  [{ shape: 'sphere', radius: 1, segments: [4, 2] }, 4 * Math.sqrt(3)],
  [{ shape: 'cylinder', radius: 1, segments: 6, caps: false }, 6],
  [{ shape: 'cone', radius: 1, segments: 4 }, 2 + 2 * Math.sqrt(3)],
  [{ shape: 'disk', radius: 1, segments: 4 }, 2],
  [{ shape: 'torus', radius: 2, tubeRadius: 1, segments: [4, 4] }, 32 * Math.sqrt(3)],
  [{ shape: 'plane', size: [2, 3] }, 6],
  [{ shape: 'graph', formula: 'x', y: [0, 1] }, 2 * Math.SQRT2],
  [{ shape: 'surface', x: 'u', y: '2*v', z: '0', u: [0, 3] }, 6],
  [{ shape: 'bezier', points }, 6],
  [{ shape: 'nurbs', points, degree: 1, uKnots: [0, 0, 5, 5], style: 'both' }, 6],
  [triangle, 0.5],
])('%j has its area', (description, area) => {
  expect(areaOf(build(description))).toBeCloseTo(area, 4);
});

test.each([
  [{ shape: 'polyline', points: points.flat(), closed: true }, 4],
  [{ shape: 'net', points }, 4],
  [{ shape: 'curve', curve: { type: 'bezier', points: points.flat() }, segments: 9 }, 9],
])('%j has its lines', (description, count) => {
  expect(build(description).lines.length).toBe(2 * count);
});

test('a CSG tree is built once prepared, with transforms at every level', async () => {
  const cross = {
    shape: 'union',
    of: [
      { shape: 'box', size: [4, 1, 1] },
      { shape: 'box', size: [4, 1, 1], transform: { rotation: [0, 90, 0] } },
    ],
  };
  const tree = {
    shape: 'difference',
    of: [
      { ...describeMesh(build({ shape: 'box' })), transform: { scale: 2 } },
      { ...cross, transform: { position: [0, 1, 0] } },
    ],
  };
  expect(() => build(tree)).toThrow('first await prepareShape');
  await prepareShape(tree);
  expect(volumeOf(build(tree))).toBeCloseTo(8 - 1.5, 5);
});

test('a mesh survives JSON whole', () => {
  const body = cone({ segments: 5 });
  const full = {
    ...body,
    positions: body.positions.with(4, Number.NaN),
    uvs2: body.uvs.map((value) => value / 3),
    tangents: tangentsOf(body).map((value) => value + 0),
    colors: new Float32Array((4 * body.positions.length) / 3).fill(0.1),
    faceColors: new Float32Array(24).map((_, i) => (i % 4 === 3 ? 1 : i / 24)),
    faceMaterials: new Uint16Array([0, 1, 2, 3, 4, 5]),
    lines: new Uint32Array([0, 3]),
    points: new Uint32Array([2]),
  };
  const description = JSON.parse(JSON.stringify(describeMesh(full)));
  expect(description.colors[0]).toBe(0.1);
  expect(description.faceColors.length).toBe(18);
  expect(build(description)).toEqual(full);
});

test('a mesh may have no faces, and a null position is not drawn', () => {
  expect(faceCount(build({ positions: [] }))).toBe(0);
  expect(boundsOf(build({ ...triangle, positions: triangle.positions.with(4, null) })).max).toEqual([0, 1, 0]);
});

test.each([
  [
    {
      ...triangle,
      faces: [
        [0, 1, 2],
        [0, 1, 3],
      ],
    },
    'faces.1.2: expected a vertex index below 3, found 3',
  ],
  [{ ...triangle, faces: [[0, 1.5, 2]] }, 'faces.0.1: expected a vertex index'],
  [{ ...triangle, faces: [0, 1, 2] }, 'faces.0: expected a list of at least 3 vertices, found 0'],
  [{ ...triangle, normals: [0, 0, 1] }, 'normals: 3 vertices need 9 numbers, not 3'],
  [{ ...triangle, faceColors: [1] }, 'faceColors: 1 faces need 3 or 4 numbers, not 1'],
  [{ ...triangle, lines: [0] }, 'lines: expected a multiple of 2 numbers'],
  [{ positions: [0, 0, 'x'] }, 'positions.2: expected a number or null, found "x"'],
  [{ positions: 5 }, 'positions: expected a list, found 5'],
  [{ ...triangle, colours: [] }, 'colours: '],
  [{ shape: 'cube' }, 'shape: '],
  [{ shape: 'box', size: [1, -1, 1] }, 'size.1: '],
  [{ shape: 'box', transform: {} }, 'transform: '],
  [{ shape: 'sphere', segments: 1e6 }, 'segments: '],
  [{ shape: 'union', of: [{ ...triangle, points: [7] }] }, 'of.0.points.0: expected a vertex index'],
])('%j is refused at the right place', (description, fault) => {
  expect(faultOf(description).slice(0, fault.length)).toBe(fault);
});

test('endless nesting is refused', () => {
  const tree = { shape: 'union', of: [] };
  tree.of.push(tree);
  expect(faultOf(tree)).toContain('CSG is nested over 100 levels deep');
});
