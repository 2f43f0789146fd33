// The fixture uses every part of version 1. Such files must always open and mean the same: mend the code, not the file.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Ajv } from 'ajv';
import { createEngine } from 'frusta';
import { boundsOf, volumeOf } from 'frusta/geometry';
import { openScene } from 'frusta/node';
import { addPhysics } from 'frusta/physics';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { sceneJsonSchema } from '../../../tools/scene-schema.ts';

const path = fileURLToPath(new URL('fixtures/version-1.json', import.meta.url));
const file = JSON.parse(readFileSync(path, 'utf8'));
const scene = await openScene(path);
const engine = await createEngine({ width: 32, height: 32, threads: 1 });
afterAll(() => engine.dispose());
await addPhysics(engine);
let entities = [];
beforeEach(() => {
  entities = engine.load(scene);
});

const near = (values) => values.map((value) => expect.closeTo(value, 4));
const meshOf = (name) => scene.entities.find((entity) => entity.name === name).mesh;

test('it opens without a warning, suits the JSON Schema, runs and draws', () => {
  expect(scene.warnings).toEqual([]);
  const accepts = new Ajv({ strictTuples: false }).compile(sceneJsonSchema());
  expect(accepts(file), JSON.stringify(accepts.errors)).toBe(true);
  engine.advance(0.1);
  expect(engine.render().width).toBe(32);
});

test('settings and plain fields reach the engine as they are written', () => {
  expect(engine.settings).toMatchObject(file.settings);
  for (const [place, { parent, transform, mesh, material, model, animation, ...plain }] of file.entities.entries()) {
    expect(entities[place].describe()).toMatchObject(plain);
  }
});

test('materials hold their fields, and their textures are decoded', () => {
  const [classic, pbr] = engine.find('raw').get('material');
  const texture = ({ file: _, ...sampling }) => ({ ...sampling, image: { width: 2, height: 2 } });
  const resolved = (material) =>
    Object.fromEntries(
      Object.entries(material).map(([field, value]) => [
        field,
        /^texture$|Map$/.test(field) ? texture(file.textures[value] ?? value) : value,
      ]),
    );
  expect(classic).toMatchObject(resolved(file.materials.classic));
  expect(pbr).toMatchObject(resolved(file.materials.pbr));
});

test.each([
  ['raw', '0 0 0', '2 1 0'],
  ['box', '-0.5 -1 -1.5', '0.5 1 1.5'],
  ['sphere', '-2 -2 -2', '2 2 2'],
  ['cylinder', '-2 -1.5 -2', '2 1.5 2'],
  ['cone', '-3 -2 -3', '3 2 3'],
  ['disk', '-2 0 -2', '2 0 2'],
  ['torus', '-3 -1 -3', '3 1 3'],
  ['plane', '-1 0 -1.5', '1 0 1.5'],
  ['polyline', '0 0 0', '3 1 0'],
  ['spline', '0 0 0', '1 1 0'],
  ['hermite', '0 0 0', '1 1 0'],
  ['bezierCurve', '0 0 0', '3 1 0'],
  ['nurbsCurve', '0 0 0', '3 1 0'],
  ['graph', '0 0 -1', '2 3 0'],
  ['surface', '0 2 1', '3 4 1'],
  ['bezier', '0 0 0', '2 3 0'],
  ['nurbs', '0 0 0', '2 3 0'],
  ['net', '0 0 0', '2 3 0'],
  ['union', '-1 -1 -1', '2 1 1'],
  ['intersection', '0 -1 -1', '1 1 1'],
  ['difference', '-1 -1 -1', '0 1 1'],
  ['inPlace', '-0.5 -0.5 -0.5', '0.5 0.5 0.5'],
])('the mesh %s reaches from %s to %s', (name, ...corners) => {
  const [min, max] = corners.map((corner) => near(corner.split(' ').map(Number)));
  expect(boundsOf(meshOf(name))).toEqual({ min, max });
});

test('closed shapes have the volumes of their formulas', () => {
  const volumes = { box: 6, sphere: 32 / 3, cylinder: 14, union: 12, intersection: 4, difference: 4 };
  for (const [name, volume] of Object.entries(volumes)) expect(volumeOf(meshOf(name)), name).toBeCloseTo(volume, 4);
});

test('parents, steps, orbits, paths and clips put things in their places', () => {
  const placeOf = (name) => engine.find(name).worldPosition;
  expect(placeOf('child')).toEqual(near([-1, 2, 0]));
  expect(placeOf('grandchild')).toEqual(near([-1, 6, -6]));
  expect(placeOf('stepped')).toEqual(near([0, 2, 0]));
  expect(engine.find('nowhere').position[0]).toBeNaN();
  engine.step(50);
  expect(placeOf('lamp')).toEqual(near([3 * Math.cos(Math.PI / 9), 1, -3 * Math.sin(Math.PI / 9)]));
  expect(placeOf('rider')).toEqual(near([3, 0, 0]));
  expect(placeOf('slider')).toEqual(near([3, 0, 0]));
});
