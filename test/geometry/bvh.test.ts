import { expect, test } from 'vitest';
import { buildBvh } from '../../src/geometry/bvh.ts';
import { overlapBox, overlapSphere, traceRay } from '../../src/geometry/bvh-queries.ts';
import { box, mergeBreps, sphere } from '../../src/geometry/index.ts';
import { buildTriangleBvh, intersectTriangles } from '../../src/geometry/triangle-bvh.ts';
import { seededRandom } from '../../src/math/random.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { expectNear, mesh, moved } from './support.ts';

const random = seededRandom(7);
const randomPoint = (reach) => [random(-reach, reach), random(-reach, reach), random(-reach, reach)];
const cornersOf = ({ positions, indices }, triangle) =>
  [0, 1, 2].map((i) => vec3.at(positions, indices[3 * triangle + i]));

/** Möller and Trumbore's test, as an independent check. */
function distanceTo([a, b, c], { origin, direction }) {
  const [toB, toC, toOrigin] = [b, c, origin].map((point) => vec3.subtract(point, a));
  const [p, q] = [vec3.cross(direction, toC), vec3.cross(toOrigin, toB)];
  const [u, v, t] = [vec3.dot(toOrigin, p), vec3.dot(direction, q), vec3.dot(toC, q)].map(
    (value) => value / vec3.dot(toB, p),
  );
  return u >= 0 && v >= 0 && u + v <= 1 && t >= 0 ? t : Infinity;
}

test('the nearest hit agrees with trying every triangle', () => {
  const soup = Array.from({ length: 400 }, () => randomPoint(3)).map((center) =>
    [0, 1, 2].map(() => vec3.add(center, randomPoint(1))),
  );
  soup[5][0][0] = Number.NaN;
  const bvh = buildTriangleBvh(
    mesh(
      soup.flat(),
      soup.map((_, i) => [3 * i, 3 * i + 1, 3 * i + 2]),
    ),
  );
  let hits = 0;
  for (let i = 0; i < 300; i++) {
    const ray = { origin: randomPoint(3), direction: randomPoint(2) };
    const distances = soup.map((_, triangle) => distanceTo(cornersOf(bvh, triangle), ray));
    const nearest = Math.min(...distances);
    const hit = intersectTriangles(bvh, ray);
    expect(hit?.triangle).toBe(nearest < Infinity ? distances.indexOf(nearest) : undefined);
    if (!hit) continue;
    hits++;
    const [a, b, c] = cornersOf(bvh, hit.triangle);
    const point = vec3.addScaled(vec3.lerp(a, b, hit.u), vec3.subtract(c, a), hit.v);
    expectNear(point, vec3.addScaled(ray.origin, ray.direction, hit.distance), 1e-9);
    expect(hit.front).toBe(vec3.dot(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)), ray.direction) < 0);
  }
  expect(hits).toBeGreaterThan(100);
});

test('no ray slips out through a vertex or an edge', () => {
  const bvh = buildTriangleBvh(sphere());
  for (let triangle = 0; triangle < bvh.indices.length / 3; triangle++) {
    const [a, b] = cornersOf(bvh, triangle);
    for (const origin of [[0, 0, 0], randomPoint(0.2)]) {
      for (const target of [a, vec3.lerp(a, b, 0.5)]) {
        expect(intersectTriangles(bvh, { origin, direction: vec3.subtract(target, origin) })?.distance).toBeCloseTo(
          1,
          9,
        );
      }
    }
  }
});

test('range, culling and a filter choose among the hits', () => {
  const bvh = buildTriangleBvh(box({ size: 2 }));
  const cast = (options) => intersectTriangles(bvh, { origin: [0.3, 0, 5], direction: [0, 0, -1], ...options });
  expect(cast({})).toMatchObject({ distance: 4, face: 4, front: true });
  expect(cast({ cull: 'front' })).toMatchObject({ distance: 6, face: 5, front: false });
  expect(cast({ near: 5 }).distance).toBe(6);
  expect(cast({ accept: (hit) => hit.face !== 4 }).distance).toBe(6);
  expect(cast({ origin: [1, 0, 5] }).distance).toBe(4);
  expect(cast({ origin: [0, 0, 0], near: -9 }).distance).toBe(-1);
  expect(cast({ near: 5, cull: 'back' })).toBeUndefined();
  expect(cast({ far: 3.9 })).toBeUndefined();
  expect(cast({ direction: [0, 0, 0] })).toBeUndefined();
});

test('of many identical faces the first is hit, and of none, nothing', () => {
  const ray = { origin: [0.1, 0.2, 5], direction: [0, 0, -1] };
  expect(intersectTriangles(buildTriangleBvh(mergeBreps(Array(200).fill(box()))), ray).face).toBe(4);
  expect(intersectTriangles(buildTriangleBvh(mergeBreps([])), ray)).toBeUndefined();
});

test('a search among bodies can search within each', () => {
  const centers = Array.from({ length: 50 }, (_, i) => [2 * i, 0, 0]);
  const bodies = centers.map((center) => buildTriangleBvh(moved(box(), center)));
  const scene = buildBvh(new Float32Array(bodies.flatMap((body) => [...body.nodeBoxes.subarray(0, 6)])));
  const ray = { origin: [41, 0, 0], direction: [-1, 0, 0] };
  const asked = [];
  const distance = traceRay(scene, ray, (item, far) => {
    asked.push(item);
    return intersectTriangles(bodies[item], { ...ray, far })?.distance ?? Infinity;
  });
  expect(distance).toBe(0.5);
  expect(asked.length).toBeLessThanOrEqual(4);
});

test('overlap queries agree with trying every box', () => {
  const lows = Array.from({ length: 500 }, () => randomPoint(8).map(Math.round));
  const bvh = buildBvh(new Float32Array(lows.flatMap((low) => [...low, ...vec3.add(low, [1, 1, 1])])));
  for (let i = 0; i < 40; i++) {
    const center = randomPoint(8);
    const gaps = lows.map((low) => low.map((value, axis) => Math.max(Math.abs(value + 0.5 - center[axis]) - 0.5, 0)));
    const [inBox, inSphere] = [new Set(), new Set()];
    overlapBox(bvh, { min: center.map((value) => value - 3), max: center.map((value) => value + 3) }, (item) =>
      inBox.add(item),
    );
    overlapSphere(bvh, center, 3, (item) => inSphere.add(item));
    expect(inBox).toEqual(new Set([...gaps.keys()].filter((item) => Math.max(...gaps[item]) <= 3)));
    expect(inSphere).toEqual(new Set([...gaps.keys()].filter((item) => Math.hypot(...gaps[item]) <= 3)));
  }
});
