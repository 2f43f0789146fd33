import fc from 'fast-check';
import { box, castRay, createEngine, plane, seededRandom, sphere } from 'frusta';
import { mat4, quat } from 'frusta/math';
import { attributeOf, partsOf } from 'frusta/pipeline';
import { glsl } from 'frusta/programs';
import { afterAll, expect, test } from 'vitest';
import { bar, channel, runTwice } from '../looks/support.ts';

const engines = await Promise.all([3, 1].map((threads) => createEngine({ threads, width: 64, height: 48 })));
const [engine, plain] = engines;
runTwice(engine, 'POSE_FIGURES', 'MARK_WANTED', 'BEND', 'BOUND_BENT');
afterAll(() => {
  for (const one of engines) one.dispose();
});

const FLAT = { image: { width: 1, height: 1, data: Uint8Array.of(150, 110, 250, 255) } };
const MATERIALS = [
  {},
  { shading: 'flat' },
  { shading: 'pbr', normalMap: FLAT },
  { style: 'fill-edges' },
  { style: 'wireframe', back: { style: 'fill' } },
  [{ diffuse: 'red' }, { shading: 'phong' }],
  { program: glsl('void vertex(inout Vertex v) { v.position += .1 * v.normal; }') },
];

/** A ball whose vertices follow random joints and targets, which a clip moves at random. */
function creature({ seed, segments, sets, targets, material, flaw }) {
  const random = seededRandom(seed);
  const floats = (length, reach) => Float32Array.from({ length }, () => random(-reach, reach));
  const ball = sphere({ segments });
  const count = ball.positions.length / 3;
  const faceMaterials = Uint16Array.from(
    { length: (ball.faceStarts?.length ?? ball.corners.length / 3 + 1) - 1 },
    (_, i) => i % 2,
  );
  const mesh = { ...ball, positions: ball.positions.slice(), tangents: floats(4 * count, 1), faceMaterials };
  const joints = [0, 1, 2, 3, 4];
  const shares = Array.from({ length: count }, () => {
    const weights = Array.from({ length: 4 * sets }, (_, slot) => (slot === 1 || random() < 0.5 ? random(0.1, 1) : 0));
    const sum = weights.reduce((a, b) => a + b, 0) * (flaw === 'light weights' ? 2 : 1);
    return weights.map((weight) => weight / sum);
  });
  const [first, ...moreJoints] = Array.from({ length: sets }, (_, set) => ({
    vertexJoints: Uint16Array.from({ length: 4 * count }, () => random(0, joints.length)),
    vertexWeights: Float32Array.from(shares.flatMap((weights) => weights.slice(4 * set, 4 * set + 4))),
  }));
  const turn = () => quat.fromEuler([...floats(3, 60)]);
  const pose = () => ({
    position: [...floats(3, 0.3)],
    quaternion: turn(),
    scale: [...floats(3, 0.2)].map((x) => 1 + x),
  });
  const skin = first && { ...first, moreJoints, joints, inverseBindMatrices: joints.map(() => mat4.compose(pose())) };
  const morph = {
    targets: Array.from({ length: targets }, (_, i) => ({
      positions: floats(3 * count, 0.3),
      normals: i % 2 ? undefined : floats(3 * count, 1),
    })),
    weights: new Array(targets).fill(0),
  };
  if (flaw === 'lost vertex') mesh.positions[7] = Number.NaN;
  const channels = joints.map((joint) => channel(joint, 'quaternion', [0, 1], [turn(), turn()]));
  if (targets) channels.push(channel(5, 'weights', [0, 1], [[...floats(targets, 2)], [...floats(targets, 2)]]));
  return {
    warnings: [],
    nodes: [
      ...joints.map((joint) => ({ parent: joint ? joint >> 1 : undefined, transform: pose() })),
      {
        name: 'body',
        transform: pose(),
        mesh,
        material: MATERIALS[material],
        skin,
        morph: targets || !skin ? morph : undefined,
      },
    ],
    animations: [{ name: 'writhe', duration: 1, channels }],
  };
}

function setUp(one, ...entities) {
  one.reset();
  one.systems.use('deform', one === plain ? 'plain' : 'simd');
  one.spawn({ camera: { far: 50 }, transform: { position: [0, 0, 5] } });
  return entities.map((entity) => one.spawn(entity));
}

const partsIn = (one, entity) => partsOf(one.world.view.pass, entity.id);
const bodiesOf = (one) => one.entities.filter((entity) => ['body', 'bar'].includes(entity.get('name')));

function contentsOf(one) {
  const vectorsOf = (cluster) =>
    ['positions', 'normals', 'tangents'].flatMap((name) => attributeOf(one.world.view.pass, cluster, name));
  return partsIn(one, bodiesOf(one)[0]).map((part) => ({
    // Text tells all floats apart but 0 and −0.
    vertices: part.clusters
      .flatMap(vectorsOf)
      .map((vector) => (vector.some(Number.isNaN) ? 'lost' : vector))
      .join(),
    sphere: [part.bounds.x, part.bounds.y, part.bounds.z, part.bounds.radius],
  }));
}

test('the kernels give the very vertices, spheres and pictures of the plain variant', () => {
  const recipe = fc.record({
    seed: fc.nat(),
    segments: fc.constantFrom(5, 8, 12),
    sets: fc.nat(2),
    targets: fc.nat(3),
    material: fc.nat(MATERIALS.length - 1),
    flaw: fc.constantFrom('', '', '', 'light weights', 'lost vertex'),
  });
  const check = (chosen) => {
    const model = creature(chosen);
    const [actual, expected] = engines.map((one) => {
      const floor = { mesh: plane({ size: 20 }), transform: { position: [0, -2, 0] } };
      const sun = { light: { shadow: { size: 64 } }, transform: { rotation: [-60, 20, 0] } };
      setUp(one, { model, animation: { clip: 0 } }, floor, sun);
      one.draw();
      one.advance(0.33);
      return { picture: Buffer.from(one.render().data).toString('base64'), parts: contentsOf(one) };
    });
    expect(actual).toEqual(expected);
  };
  const severalJobs = { seed: 1, segments: [48, 24], sets: 1, targets: 1, material: 0 };
  fc.assert(fc.property(recipe, check), { seed: 3, numRuns: 40, examples: [[severalJobs]], endOnFailure: true });
});

test('the sphere from the joints holds every vertex', () => {
  const recipe = fc.record({ seed: fc.nat(), sets: fc.nat(2), targets: fc.integer({ min: 1, max: 3 }) });
  const check = (chosen) => {
    const model = creature({ ...chosen, segments: 8, material: 0 });
    setUp(engine, { model, animation: { clip: 0, time: 0.4 }, transform: { position: [0, 0, 40] } });
    engine.draw();
    const [body] = bodiesOf(engine);
    const [part] = partsIn(engine, body);
    const { x, y, z, radius } = part.bounds;
    const { positions } = body.get('mesh');
    expect(part.geometry.isDeferred).toBe(true);
    for (let i = 0; i < positions.length; i += 3)
      expect(Math.hypot(positions[i] - x, positions[i + 1] - y, positions[i + 2] - z)).toBeLessThanOrEqual(radius);
  };
  fc.assert(fc.property(recipe, check), { seed: 4, numRuns: 20 });
});

const bent = (position) => ({ model: bar(), animation: { clip: 'bent' }, transform: { position } });
const deformed = () => bodiesOf(engine).map((body) => !partsIn(engine, body)[0].geometry.isDeferred);

test('a figure is deformed only once a view, a mirror or a shadow sees it', () => {
  setUp(engine, bent([0, 0, 0]), bent([0, 0, 9]), bent([40, 0, 0]), bent([-40, 0, 0]), {
    ...bent([1, 0, 0]),
    visible: false,
  });
  const seen = () => {
    engine.draw();
    return bodiesOf(engine).map((body) => partsIn(engine, body)[0]?.geometry.isDeferred === false);
  };
  expect(seen()).toEqual([true, false, false, false, false]);
  engine.spawn({
    mesh: plane({ size: 3 }),
    material: { reflectivity: 1 },
    transform: { position: [0, 0, -1], rotation: [90, 0, 0] },
  });
  expect(seen()).toEqual([true, true, false, false, false]);
  engine.spawn({ mesh: box(), material: { shading: 'pbr' } });
  engine.spawn({ light: { type: 'point', range: 4, shadow: { size: 32 } }, transform: { position: [41, 0, 1] } });
  expect(seen()).toEqual([true, true, true, false, false]);
});

test('one map is fitted as if all were deformed, though few of those out of its reach are', () => {
  const crowd = Array.from({ length: 100 }, (_, i) => bent([6 * (i % 10) - 27, 0, 6 * Math.floor(i / 10) + 20]));
  const [actual, expected] = engines.map((one) => {
    const sun = { light: { shadow: { size: 64, distance: 6 } }, transform: { rotation: [-80, 30, 0] } };
    setUp(one, ...crowd, { mesh: plane({ size: 500 }) }, sun);
    one.draw();
    const [{ view, projection }] = [...one.world.shadowMaps.values()][0].maps;
    return { view, projection };
  });
  expect(actual).toEqual(expected);
  expect(deformed().filter(Boolean).length).toBeLessThan(12);
});

test('a figure out of sight is picked, read and shared in its pose, and leaves no memory behind', () => {
  setUp(engine);
  engine.draw();
  const bytes = engine.stats.memoryBytes;
  const [figure, viewer] = [engine.spawn(bent([40, 0, 0])), engine.spawn({ transform: { position: [-40, 0, 0] } })];
  engine.draw();
  const mesh = bodiesOf(engine)[0].get('mesh');
  const hits = (x, y) => Boolean(castRay(engine, { origin: [40 + x, y, 1], direction: [0, 0, -1] }));
  expect([hits(-0.35, 0.4), hits(0, 0.75), ...deformed()]).toEqual([true, false, false]);
  expect([...mesh.positions.subarray(12, 14)].map((value) => +value.toFixed(5))).toEqual([-0.4, 0.35]);

  viewer.set({ mesh, material: { shading: 'unlit', cull: 'none' } });
  figure.set({ animation: { clip: 'sunk' } });
  engine.draw();
  figure.remove();
  viewer.set({ transform: { position: [0, 0, 0], scale: [5, 1, 1] } });
  const { data } = engine.render();
  expect([data[4 * (64 * 27 + 32)] > 0, data[4 * (64 * 18 + 32)] > 0]).toEqual([true, false]);
  viewer.remove();
  engine.draw();
  expect(engine.stats.memoryBytes).toBe(bytes);
});
