import { createEngine } from 'frusta';
import { readSceneOrModel, stageModel } from 'frusta/formats';
import { box } from 'frusta/geometry';
import { expect, test } from 'vitest';
import { brightestSide } from '../../src/staging/brightest-side.ts';

const crate = { nodes: [{ mesh: box(), transform: { position: [3, 5, 0] } }], animations: [], warnings: [] };

/** A dim sky with a sun 45° up, at this column of 64. */
function skyWithSun(column) {
  const radiance = new Float32Array(3 * 64 * 30).fill(0.5);
  radiance.fill(1000, 3 * (7 * 64 + column), 3 * (7 * 64 + column + 2));
  radiance.set([NaN, Infinity, -1], 3);
  return { width: 64, height: 30, radiance };
}

const named = ({ entities }, name) => entities.find((entity) => entity.name === name);

test.each([
  [31, 0, 90],
  [47, 0, 0],
  [47, 30, 30],
])('a sun at column %d, turned by %d°, is at azimuth %d', (column, rotation, azimuth) => {
  expect(brightestSide({ image: skyWithSun(column), rotation })).toEqual({
    azimuth: expect.closeTo(azimuth, 0),
    elevation: expect.closeTo(45, 0),
  });
});

test("an environment takes the place of the studio's lamps, and reaches classic materials", () => {
  const environment = { image: skyWithSun(31) };
  const scene = stageModel(crate, { environment });
  expect(scene.settings).toMatchObject({ environmentMap: environment, environment: 1, exposure: 1 });
  expect(scene.entities.filter(({ light }) => light)).toEqual([]);
  expect(named(scene, 'model').model.nodes[0].material).toEqual({ shading: 'pbr', roughness: 1 });
  expect(named(scene, 'camera')).toEqual(named(stageModel(crate), 'camera'));
  expect(() => stageModel(crate, { environment: { image: 'sky.hdr' } })).toThrow('model: environment.image');
});

test.each([
  ['the studio', {}],
  ['an environment', { environment: { image: skyWithSun(31) } }],
])('under %s a floor lies just below the model, has a shadow cast on it, and leaves the framing', (_, options) => {
  const scene = stageModel(crate, { ...options, floor: true, up: 'x' });
  const [x, y] = named(scene, 'floor').transform.position;
  expect(x).toBeCloseTo(-5);
  expect(2.5 - y).toBeGreaterThan(0);
  expect(2.5 - y).toBeLessThan(0.002);
  expect(scene.entities.filter(({ light }) => light?.shadow)).toHaveLength(1);
  expect(named(scene, 'camera')).toEqual(named(stageModel(crate, { up: 'x' }), 'camera'));
});

test('a scene file takes the environment, and a background hides its own', async () => {
  const json = { version: 1, settings: { environmentMap: { file: 'a.hdr', visible: true } }, entities: [] };
  const readSideFile = async () => Buffer.from('#?RADIANCE\n\n-Y 1 +X 1\n1234');
  const source = { name: 'a.json', bytes: Buffer.from(JSON.stringify(json)), readSideFile };
  const environment = { image: skyWithSun(0) };
  expect((await readSceneOrModel(source, { environment })).settings.environmentMap).toBe(environment);
  expect((await readSceneOrModel(source, { background: 'red' })).settings.environmentMap.visible).toBe(false);
});

test.each([
  ['the studio', crate, {}],
  ['an environment', crate, { environment: { image: skyWithSun(31) } }],
  ["the file's own light", { ...crate, nodes: [...crate.nodes, { light: {} }] }, {}],
])('under %s the floor shows a dark shadow over nothing', async (_, model, options) => {
  const engine = await createEngine({ width: 64, height: 64, threads: 1 });
  engine.load(stageModel(model, { ...options, floor: true, aspect: 1, background: 'transparent' }));
  const { data } = engine.render();
  const shadowed = data.filter((alpha, i) => i % 4 === 3 && alpha > 150 && alpha < 180 && data[i - 3] === 0);
  expect([shadowed.length > 10, data[3]]).toEqual([true, 0]);
  engine.dispose();
});
