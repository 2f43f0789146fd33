import { createEngine } from 'frusta';
import { vec3 } from 'frusta/math';
import {
  clusterNumberOf,
  fragmentsAt,
  inspectClip,
  inspectCull,
  inspectPixel,
  overdrawOf,
  readVisible,
  timeTiles,
  traceClip,
  traceVertex,
} from 'frusta/pipeline';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';

const SIDE = 64;
const engine = await createEngine({ width: SIDE, height: SIDE, threads: 1 });
const { world } = engine;
afterAll(() => engine.dispose());
beforeEach(() => {
  engine.reset();
  engine.spawn({ camera: { fov: 90, near: 1, far: 9 } });
});

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const box = (position, rest = {}) => engine.spawn({ mesh: { shape: 'box' }, transform: { position }, ...rest }).id;
const square = (z, material = {}) =>
  engine.spawn({ mesh: { positions: [-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z], faces: [[0, 1, 2, 3]] }, material }).id;

test('cull: each cluster is inside, crossing or dropped', () => {
  const ids = [box([0, 0, -4]), box([0, 0, -9]), box([0, 0, 4])];
  engine.draw();
  expect(inspectCull(world).map(({ entity, fate }) => [entity, fate])).toEqual([
    [ids[0], 'inside'],
    [ids[1], 'crossing'],
    [ids[2], 'dropped'],
  ]);
});

test('clip: a triangle with one corner past the far plane becomes two, and one wholly past it goes', () => {
  const positions = [-1, -1, -5, 1, -1, -5, 0, -1, -13, 0, 1, -13, 1, 1, -13];
  engine.spawn({
    mesh: {
      positions,
      faces: [
        [0, 1, 2],
        [2, 4, 3],
      ],
    },
  });
  engine.draw();
  const [{ pieces, newVertices, cutCount, removedCount }] = inspectClip(world);
  expect([pieces.length, cutCount, removedCount]).toEqual([2, 1, 1]);
  expect(newVertices.toSorted(([a], [b]) => a - b)).toEqual([near([-0.5, -1, 0, 9]), near([0.5, -1, 0, 9])]);
});

test('clip: only `six-planes` cuts at the sides, and at the vertices that a trace finds', () => {
  const corners = [
    [-8, 0, -4],
    [2, 0, -4],
    [2, 10, -4],
  ];
  const { id } = engine.spawn({ mesh: { positions: corners.flat(), faces: [[0, 1, 2]] } });
  engine.draw();
  expect(inspectClip(world)[0].newVertices).toEqual([]);
  engine.systems.use('clip', 'six-planes');
  engine.draw();
  engine.systems.use('clip', 'simd');
  const steps = traceClip(world, id, corners);
  expect(steps.map(({ name, kept, cutOff }) => `${name} ${kept.length} ${cutOff.length}`).join()).toBe(
    'near 3 0,far 3 0,left 4 3,right 4 0,bottom 4 0,top 4 3',
  );
  const places = (vertices) => [...new Set(vertices.map(([x, y]) => `${Math.round(x)} ${Math.round(y)}`))].sort();
  expect(places(steps[2].newVertices)).toEqual(['-4 0', '-4 4']);
  expect(places(inspectClip(world)[0].newVertices)).toEqual(['-4 0', '-4 4', '2 4']);
  expect(places(steps[5].kept)).toEqual(['-4 0', '-4 4', '2 0', '2 4']);
});

test('fragments and overdraw count hidden and blended faces too', () => {
  const [far, middle, glass] = [square(-8), square(-4), square(-2, { blend: 'alpha', opacity: 0.5 })];
  engine.draw();
  expect(fragmentsAt(world, 33, 33).map(({ entity, blended }) => [entity, blended])).toEqual([
    [glass, true],
    [middle, false],
    [far, false],
  ]);
  const counts = overdrawOf(world);
  expect([1, 2, 3].map((least) => counts.filter((count) => count >= least).length)).toEqual([32 * 32, 16 * 16, 8 * 8]);
  // Reversed depth: near · (far − d) / (d · (far − near)).
  expect(inspectPixel(world, 33, 33)).toMatchObject({ entity: middle, back: false, depth: expect.closeTo(5 / 32, 5) });
  expect([inspectPixel(world, 0, 0), inspectPixel(world, -1, 70), fragmentsAt(world, 64, 0)]).toEqual([
    undefined,
    undefined,
    [],
  ]);
});

test.each(['flat', 'gouraud', 'phong'])('the shares of the lights add up to the pixel (%s)', (shading) => {
  const material = { shading, diffuse: [0.6, 0.4, 0.2], specular: 0.3, shininess: 6, emission: 0.05 };
  engine.spawn({ mesh: { shape: 'sphere', radius: 2, segments: 8 }, material, transform: { position: [0, 0, -4] } });
  const lights = [
    engine.spawn({ light: { diffuse: [0.5, 0, 0], specular: 0 } }).id,
    engine.spawn({ light: { type: 'point', ambient: 0.1, diffuse: 0.5 }, transform: { position: [2, 2, 0] } }).id,
  ];
  const { data } = engine.render();
  for (const [x, y] of [
    [30, 30],
    [38, 25],
    [24, 37],
  ]) {
    const { lighting } = inspectPixel(world, x, y);
    expect(lighting.lights.map(({ entity }) => entity)).toEqual(lights);
    expect(lighting.lights[0].diffuse.slice(1)).toEqual([0, 0]);
    const terms = lighting.lights.flatMap(({ ambient, diffuse, specular }) => [ambient, diffuse, specular]);
    for (const [channel, value] of terms.reduce(vec3.add, lighting.base).entries())
      expect(Math.abs(255 * value - data[4 * (y * SIDE + x) + channel])).toBeLessThan(2);
  }
});

test('an unlit face has no shares', () => {
  square(-2, { shading: 'unlit' });
  engine.draw();
  expect(inspectPixel(world, 32, 32)).toMatchObject({ lighting: undefined, normal: near([0, 0, 1]) });
});

test('a vertex is followed to the screen, or as far as clip space if it is behind the eye', () => {
  engine.camera.position = [0, 0, 2];
  const id = box([1, 0, -2], { steps: { view: [{ translate: [0, 1, 0] }] } });
  engine.draw();
  expect(traceVertex(world, id, [1, 0, 0]).map(({ space, point }) => [space, point])).toEqual([
    ['object', [1, 0, 0, 1]],
    ['world', near([2, 0, -2, 1])],
    ['view', near([2, 0, -4, 1])],
    ['stepped view', near([2, 1, -4, 1])],
    ['clip', near([2, 1, 5 / 8, 4])],
    ['canonical', near([0.5, 0.25, 5 / 32, 1])],
    ['screen', near([48, 24, 5 / 32, 1])],
  ]);
  expect(traceVertex(world, id, [0, 0, 9]).at(-1).space).toBe('clip');
});

test('a cluster has the same number from every side', () => {
  const ball = engine.spawn({ mesh: { shape: 'sphere', segments: 32 }, transform: { position: [0, 0, -3] } });
  for (const turn of [0, 180]) {
    ball.rotation = [0, turn, 0];
    engine.draw();
    const visible = readVisible(world.view.pass);
    expect(visible.length).toBeGreaterThan(3);
    for (const one of visible) expect(one.part.clusters[clusterNumberOf(one)].address).toBe(one.cluster.address);
  }
});

test('each tile is given the time of its own jobs, and the frame stays as it was', () => {
  // A clock that goes on by one at each look, so that a job takes one.
  let looks = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => looks++);
  onTestFinished(() => {
    clock.mockRestore();
    engine.resize(SIDE, SIDE);
  });
  engine.resize(3 * SIDE, 2 * SIDE);
  box([0, 0, -3]);
  const { data } = engine.render();
  expect([...timeTiles(world)]).toEqual([2, 2, 2, 2, 2, 2]);
  expect(engine.render().data).toEqual(data);
});
