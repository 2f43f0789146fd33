import { box, createEngine, sphere } from 'frusta';
import { readSceneOrModel, stageModel } from 'frusta/formats';
import { afterAll, expect, test } from 'vitest';
import { bar, colorAt } from '../looks/support.ts';

const [WIDTH, HEIGHT] = [120, 90];
const engine = await createEngine({ threads: 1 });
engine.resize(WIDTH, HEIGHT);
afterAll(() => engine.dispose());

const modelOf = (...nodes) => ({ nodes, animations: [], warnings: [] });
const moved = (mesh, scale, offset = 0) => ({ ...mesh, positions: mesh.positions.map((v) => v * scale + offset) });
const cloud = (...positions) => ({
  positions: new Float32Array(positions.flat()),
  corners: new Uint32Array(),
  points: Uint32Array.from(positions.keys()),
});
const BRICK = box({ size: [3, 1, 2] });

function show(model, options = {}) {
  engine.load(stageModel(model, { aspect: WIDTH / HEIGHT, background: 'transparent', ...options }));
  return engine.render();
}

/** The covered pixels' reds, and the least gap between them and the picture's border, as a share of that side. */
function survey({ data }) {
  const covered = [...Array(WIDTH * HEIGHT).keys()].filter((i) => data[4 * i + 3] === 255);
  const gapOf = (places, side) => Math.min(...places.map((place) => Math.min(place, side - 1 - place))) / side;
  const [columns, rows] = [covered.map((i) => i % WIDTH), covered.map((i) => Math.floor(i / WIDTH))];
  return { reds: covered.map((i) => data[4 * i]), gap: Math.min(gapOf(columns, WIDTH), gapOf(rows, HEIGHT)) };
}

function expectFramed(picture) {
  expect(survey(picture).gap).toBeGreaterThan(0.05);
  expect(survey(picture).gap).toBeLessThan(0.11);
}

const differences = (a, b) => a.data.filter((value, i) => Math.abs(value - b.data[i]) > 8).length;

test.each(['corner', 'front', 'left', 'top', 'bottom', { azimuth: 200, elevation: -40 }])('frames from %o', (view) => {
  for (const projection of ['perspective', 'orthographic']) {
    expectFramed(show(modelOf({ mesh: moved(BRICK, 1, 7) }), { view, projection }));
  }
});

test.each([
  [1e-6, 0],
  [1e9, 0],
  [1, 1e6],
])('a model at scale %d and offset %d looks the same', (scale, offset) => {
  for (const shading of ['phong', 'pbr']) {
    for (const normals of [BRICK.normals, undefined]) {
      const draw = (mesh) => show(modelOf({ mesh: { ...mesh, normals }, material: { shading } }), { shadows: true });
      expect(differences(draw(moved(BRICK, scale, offset)), draw(BRICK))).toBeLessThan(30);
    }
  }
});

test('a flat model, a single point and an empty model can be staged', () => {
  expectFramed(show(modelOf({ mesh: box({ size: [2, 0, 2] }) })));
  for (const projection of ['perspective', 'orthographic']) {
    const point = modelOf({ mesh: cloud([3, 4, 5]), material: { shading: 'unlit' } });
    expect(colorAt(show(point, { projection }))[3]).toBe(255);
    expect(survey(show(point, { projection })).reds).toHaveLength(36);
    expect(survey(show(modelOf(), { projection })).reds).toEqual([]);
  }
});

test.each(['perspective', 'orthographic'])('a %s turntable holds all the way round', (projection) => {
  const wedge = modelOf({ mesh: BRICK }, { mesh: box({ size: 0.5 }), transform: { position: [2, 2, 0] } });
  show(wedge, { turntable: true, projection });
  const orbit = engine.camera?.get('orbit');
  const gaps = Array.from({ length: 24 }, (_, turn) => {
    engine.camera?.set({ orbit: { ...orbit, azimuth: 15 * turn } });
    return survey(engine.render()).gap;
  });
  expect(Math.min(...gaps)).toBeGreaterThan(0.05);
  expect(Math.min(...gaps)).toBeLessThan(0.11);
});

test.each(['bend', 'slide'])('the whole of the clip %s is in the frame', (animation) => {
  show(bar(), { animation, view: 'front' });
  for (let step = 0; step < 7; step++) {
    engine.step(7);
    expect(survey(engine.render()).gap).toBeGreaterThan(0.05);
  }
});

test.each(['x', 'y', 'z', '-x', '-y', '-z'])('%s is turned up', (up) => {
  const position = [...'xyz'].map((axis) => (up.endsWith(axis) ? 3 - 2 * up.length : 0));
  const red = { mesh: box(), material: { shading: 'unlit', diffuse: 'red' }, transform: { position } };
  expect(colorAt(show(modelOf({ mesh: box() }, red), { up, view: 'front' }), 0, 0.5)).toEqual([255, 0, 0, 255]);
});

test.each([{ shading: 'phong', ambient: 1 }, { shading: 'pbr' }])(
  'white %o is neither flat, black nor blown out',
  (look) => {
    for (const view of ['corner', 'back', 'bottom']) {
      const { reds } = survey(show(modelOf({ mesh: sphere(), material: { ...look, diffuse: 1 } }), { view }));
      expect(Math.min(...reds)).toBeGreaterThan(80);
      expect(Math.max(...reds)).toBeLessThan(255);
      expect(Math.max(...reds) - Math.min(...reds)).toBeGreaterThan(70);
    }
  },
);

test("a file's own light is used, and exposed for", () => {
  const lamp = { light: { type: 'point', diffuse: 'red', intensity: 1e5, attenuation: [0, 0, 1] } };
  const ball = { mesh: sphere(), material: { shading: 'pbr', diffuse: 0.6, roughness: 1 } };
  const [red, green] = colorAt(show(modelOf(ball, { ...lamp, transform: { position: [2, 2, 4] } })));
  expect(red - green).toBeGreaterThan(60);
  expect(red).toBeLessThan(240);
});

test("the file's own camera is chosen by name or by place", () => {
  const camera = (name, x) => ({ name, camera: {}, transform: { position: [x, 0, 4] } });
  const model = modelOf({ mesh: box() }, camera('aside', 50), camera('ahead', 0));
  expect(['aside', 'ahead', 0, 1].map((name) => colorAt(show(model, { camera: name }))[3])).toEqual([0, 255, 0, 255]);
  expect(() => show(model, { name: 'a.glb', camera: 2 })).toThrow('a.glb: there is no camera 2: the model has "aside"');
  expect(() => show(model, { view: 'side' })).toThrow('model: view: expected "corner"');
});

test('readSceneOrModel stages a model, and leaves a scene as it is', async () => {
  const read = (name, text) => readSceneOrModel({ name, bytes: new TextEncoder().encode(text) }, { background: 'red' });
  engine.load(await read('a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'));
  expect(engine.find('model')?.get('model')?.nodes).toHaveLength(1);
  expect(colorAt(engine.render(), -1, 1)).toEqual([255, 0, 0, 255]);
  const scene = await read('a.json', '{ "version": 1, "entities": [{ "name": "only" }] }');
  expect(scene).toMatchObject({ entities: [{ name: 'only' }], settings: { background: 'red' } });
});
