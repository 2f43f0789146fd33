import { expect, test } from 'vitest';
import {
  box,
  cone,
  cylinder,
  faceNormals,
  facet,
  plane,
  sphere,
  vertexCount,
  withNormals,
} from '../../src/geometry/index.ts';
import { tangentsOf } from '../../src/geometry/tangents.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { expectNear, flatPolygon, mesh, normalAgreement, triangulated } from './support.ts';

test('a face normal is right when the first corner is concave, and zero without area', () => {
  expect([
    ...faceNormals(
      flatPolygon([
        [2, 1],
        [1, 1],
        [1, 2],
        [0, 0],
      ]),
    ),
  ]).toEqual([0, 0, 1]);
  expect([
    ...faceNormals(
      flatPolygon([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
    ),
  ]).toEqual([0, 0, 0]);
  expect([
    ...faceNormals(
      flatPolygon([
        [0, 0],
        [1, 0],
        [Number.NaN, 2],
      ]),
    ),
  ]).toEqual([0, 0, 0]);
});

test('facet numbers vertices as corners and keeps loose parts', () => {
  const faceted = facet({
    ...mesh([0, 0, 0, 1, 0, 0, 0, 1, 0, 5, 5, 5], [[2, 1, 0]]),
    faceColors: new Float32Array([0, 1, 0, 1]),
    points: new Uint32Array([3]),
  });
  expect([...faceted.corners]).toEqual([0, 1, 2]);
  expect(vec3.at(faceted.normals, 1)).toEqual([0, 0, -1]);
  expect([...faceted.colors.subarray(8, 12)]).toEqual([0, 1, 0, 1]);
  expect(faceted.faceColors).toBeUndefined();
  expect(vec3.at(faceted.positions, faceted.points[0])).toEqual([5, 5, 5]);
});

test('a sphere is smoothed across its seam without new vertices', () => {
  const globe = sphere({ radius: 1 });
  const smooth = withNormals(triangulated(globe));
  expect(vertexCount(smooth)).toBe(vertexCount(globe));
  for (const vertex of smooth.corners)
    expectNear(vec3.at(smooth.normals, vertex), vec3.at(globe.positions, vertex), 0.01);
});

test('vertices are split along creases only', () => {
  const pyramid = mesh(
    [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
    [
      [0, 2, 1],
      [0, 1, 3],
      [0, 3, 2],
      [1, 2, 3],
    ],
  );
  expect(vertexCount(withNormals(pyramid))).toBe(12);
  expect(vertexCount(withNormals(pyramid, 180))).toBe(4);
  expectNear(withNormals(cylinder({ segments: 12 })).normals, cylinder({ segments: 12 }).normals);
});

test('the average does not depend on how faces are cut up', () => {
  const rounded = withNormals(triangulated(box()), 90);
  expectNear(
    rounded.normals,
    rounded.positions.map((value) => value / Math.sqrt(0.75)),
  );
});

test('thousands of faces may meet at a point', () => {
  expect(normalAgreement(withNormals(cone({ segments: 2048 })))).toBeGreaterThan(0.99);
});

test('a NaN position spoils no normal or tangent', () => {
  const sheet = plane({ segments: 3 });
  sheet.positions[0] = Number.NaN;
  expect(withNormals(sheet).normals.every(Number.isFinite)).toBe(true);
  expect(tangentsOf(sheet).every(Number.isFinite)).toBe(true);
});

test('tangents follow +u, and w tells a mirrored texture', () => {
  const sheet = plane();
  expectNear(tangentsOf(sheet).subarray(0, 4), [1, 0, 0, 1]);
  const uvs = sheet.uvs.map((value, i) => (i % 2 ? value : 1 - value));
  expectNear(tangentsOf({ ...sheet, uvs }).subarray(0, 4), [-1, 0, 0, -1]);
});

test.each([-1, 181, Number.NaN])('a crease angle of %d is refused', (angle) => {
  expect(() => withNormals(box(), angle)).toThrow('normals: creaseAngle must be from 0 to 180 degrees');
});
