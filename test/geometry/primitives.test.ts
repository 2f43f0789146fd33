import { describe, expect, test } from 'vitest';
import * as geometry from '../../src/geometry/index.ts';
import { tangentsOf } from '../../src/geometry/tangents.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { eulerCharacteristic, expectNear, mesh, moved, normalAgreement, triangulated } from './support.ts';

const {
  adjacencyOf,
  areaOf,
  box,
  cone,
  cylinder,
  disk,
  isClosed,
  isConvex,
  mergeBreps,
  plane,
  sphere,
  torus,
  volumeOf,
} = geometry;
const { PI } = Math;
const segments = 96;

describe.each([
  ['box', box({ size: [1, 2, 3] }), { volume: 6, area: 22, euler: 2, convex: true }],
  ['sphere', sphere({ radius: 2, segments }), { volume: (32 * PI) / 3, area: 16 * PI, euler: 2, convex: true }],
  ['cylinder', cylinder({ radius: 1, height: 3, segments }), { volume: 3 * PI, area: 8 * PI, euler: 2, convex: true }],
  ['cone', cone({ radius: 3, height: 4, segments }), { volume: 12 * PI, area: 24 * PI, euler: 2, convex: true }],
  [
    'torus',
    torus({ radius: 3, tubeRadius: 1, segments }),
    { volume: 6 * PI * PI, area: 12 * PI * PI, euler: 0, convex: false },
  ],
  ['disk', disk({ radius: 2, segments }), { volume: 0, area: 4 * PI, euler: 1, convex: false }],
  ['plane', plane({ size: [2, 3], segments: [4, 5] }), { volume: 0, area: 6, euler: 1, convex: false }],
])('%s', (_, body, { volume, area, euler, convex }) => {
  test('has the measures and topology of its closed form', () => {
    expect(Math.abs(volumeOf(body) - volume)).toBeLessThanOrEqual(0.005 * volume);
    expect(areaOf(body) / area).toBeCloseTo(1, 2);
    expect(eulerCharacteristic(body)).toBe(euler);
    expect(isClosed(body)).toBe(volume > 0);
    expect(isConvex(body)).toBe(convex);
    expect(isConvex(triangulated(body))).toBe(convex);
  });

  test('is centred, with normals that follow its faces and a texture that is not mirrored', () => {
    const { min, max } = geometry.boundsOf(body);
    expectNear(
      min,
      max.map((value) => -value),
    );
    expect(normalAgreement(body)).toBeGreaterThan(0.99);
    expect(body.uvs.every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(tangentsOf(body).every((value, i) => i % 4 < 3 || value === 1)).toBe(true);
  });
});

test('faces are polygons', () => {
  expect([box(), cylinder({ segments: 7 }), cone({ segments: 7 }), disk()].map(geometry.faceCount)).toEqual([
    6, 9, 8, 1,
  ]);
});

test('impossible sizes are refused', () => {
  expect(() => sphere({ segments: 2 })).toThrow('sphere: segments must be a whole number from 3 to 2048, not 2');
  expect(() => plane({ segments: 1e9 })).toThrow('plane: segments');
  expect(() => box({ size: [1, -1, 1] })).toThrow('box: size must be finite and not negative');
  expect(() => cone({ height: Number.NaN })).toThrow('cone: height');
});

test('each edge of a box joins two faces that run opposite ways', () => {
  const { edges, starts, directions, cornerEdges } = adjacencyOf(box());
  expect(edges.length).toBe(24);
  expect(new Set(cornerEdges).size).toBe(12);
  for (let edge = 0; edge < 12; edge++) {
    expect([...directions.subarray(starts[edge], starts[edge + 1])].sort()).toEqual([-1, 1]);
  }
});

test('a gap or a flipped face leaves a body open', () => {
  const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
  const sides = [
    [0, 2, 1],
    [0, 1, 3],
    [0, 3, 2],
  ];
  expect(isClosed(mesh(corners, [...sides, [1, 2, 3]]))).toBe(true);
  expect(isClosed(mesh(corners, [...sides, [3, 2, 1]]))).toBe(false);
  expect(isClosed(cylinder({ caps: false }))).toBe(false);
});

test('two convex bodies are not one, whether apart, overlapping or nested', () => {
  for (const other of [moved(box(), [3, 0, 0]), moved(box(), [0.2, 0, 0]), box({ size: 0.5 })]) {
    expect(isConvex(mergeBreps([box(), other]))).toBe(false);
  }
});

test('a mirror keeps the outside outside', () => {
  const body = { ...sphere(), tangents: tangentsOf(sphere()) };
  const mirrored = geometry.transformBrep(body, mat4.compose({ scale: [-2, 1, 1] }));
  expect(volumeOf(mirrored)).toBeCloseTo(2 * volumeOf(body), 5);
  expect(normalAgreement(mirrored)).toBeGreaterThan(0.95);
  expect(mirrored.tangents[3]).toBe(-1);
});

test('merging fills in what only some parts have', () => {
  const red = { ...mesh([0, 0, 0, 1, 0, 0, 0, 1, 0], [[0, 1, 2]]), faceColors: new Float32Array([1, 0, 0, 1]) };
  const loop = geometry.polyline(
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 0, 1],
    ],
    { closed: true },
  );
  const merged = mergeBreps([plane(), red, loop]);
  expect([...merged.faceStarts]).toEqual([0, 4, 7]);
  expect([...merged.normals.subarray(12, 15)]).toEqual([0, 0, 1]);
  expect([...merged.colors.subarray(12, 20)]).toEqual([1, 1, 1, 1, 1, 0, 0, 1]);
  expect([...geometry.facet(loop).positions]).toEqual(
    [...merged.lines].flatMap((i) => [...merged.positions.subarray(3 * i, 3 * i + 3)]),
  );
});
