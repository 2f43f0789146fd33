import { readFileSync } from 'node:fs';
import { box, type Engine, type Entity, perWorld, seededRandom, storedField, type Vec3, writeScene } from 'frusta';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import { buildCurve } from '../../src/description/curve.ts';
import { addCamera, addScene, checker, picture, sceneOf, smallEngine } from './support.ts';

const TEXT = readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8');
const SIDE_FILES = { 'sounds/door.ogg': 'OggS', 'parts/sail.obj': 'o sail\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n' };

/** Checks that the file gives the same pixels, now and later, and saves as the same text. */
async function roundTrip(engine: Engine, prepare = (_: Engine) => {}) {
  const text = await writeScene(engine);
  const copy = await smallEngine();
  prepare(copy);
  copy.load(await sceneOf(text, SIDE_FILES));
  expect(await writeScene(copy)).toBe(text);
  expect(picture(copy)).toBe(picture(engine));
  for (const one of [engine, copy]) one.step(7);
  expect(picture(copy)).toBe(picture(engine));
  return JSON.parse(text);
}

it('saves a file as it was written, with its names and shapes', async () => {
  const engine = await smallEngine();
  engine.load(await sceneOf(TEXT));
  const [saved, original] = [await roundTrip(engine), JSON.parse(TEXT)];
  for (const part of ['settings', 'meshes', 'materials']) expect(saved[part]).toEqual(original[part]);
  for (const place of [0, 2, 4, 5, 6, 7]) expect(saved.entities[place]).toEqual(original.entities[place]);
  expect(Object.keys(saved.textures)).toEqual(['checks']);
});

it('saves a scene in mid-flight', async () => {
  const engine = await smallEngine();
  addScene(engine);
  engine.camera?.set({ freeFlight: { speed: 1 } });
  for (const key of 'SJUZ') engine.input.press(`Key${key}`);
  engine.step(9);
  engine.input.releaseAll();
  expect((await roundTrip(engine)).entities).toHaveLength(5);
});

it('keeps every bit of a pose, and shares what was shared', async () => {
  const engine = await smallEngine();
  addCamera(engine);
  const random = seededRandom(3);
  const triple = (size: number): Vec3 => [random(), random(), random()].map((x) => (x - 0.5) * size) as never;
  const [mesh, material] = [box(), { texture: { image: checker() } }];
  for (let i = 0; i < 50; i++) {
    const turn = i % 2 ? { rotation: triple(720) } : { lookAt: triple(9) };
    const spin = i % 3 ? undefined : triple(400);
    engine.spawn({ mesh, material, spin, transform: { position: triple(4), scale: triple(2), ...turn } });
  }
  engine.step(3);
  const saved = await roundTrip(engine);
  expect([saved.meshes, saved.materials, saved.textures].map(Object.keys)).toEqual([
    ['mesh'],
    ['material'],
    ['texture'],
  ]);
  const matrices = () => engine.entities.map(({ worldMatrix }) => worldMatrix);
  const before = matrices();
  engine.load(await sceneOf(await writeScene(engine)));
  expect(matrices()).toEqual(before);
});

it.each([1, 2, 3, 4] as const)('keeps an image of %i channels', async (channels) => {
  const engine = await smallEngine();
  addCamera(engine);
  const image = { width: 2, height: 2, channels, data: new Uint8Array(4 * channels).map((_, i) => 40 + 13 * i) };
  engine.spawn({ mesh: box(), material: { texture: { image }, textureMode: 'replace', blend: 'alpha', opacity: 0.5 } });
  expect((await roundTrip(engine)).textures.texture.file).toMatch(/^data:image\/png;base64,/);
});

it('keeps the main camera, and finds parents that have no name of their own', async () => {
  const engine = await smallEngine();
  addScene(engine);
  engine.spawn({ name: 'twin' });
  const twin = engine.spawn({ name: 'twin', transform: { position: [1, 1, 5] } });
  engine.camera = engine.spawn({ parent: twin, camera: { projection: 'general', q: Infinity } });
  const { entities } = await roundTrip(engine);
  expect([entities[0], entities[3].parent]).toEqual([
    { parent: 6, camera: { projection: 'general', q: 'infinity' } },
    2,
  ]);
});

it('saves a shape whole once its vertices have been changed', async () => {
  const engine = await smallEngine();
  addCamera(engine);
  const { id } = engine.spawn({ mesh: { shape: 'box' } });
  const brep = engine.world.components.Mesh.brep[id];
  brep.positions[0] = 2;
  engine.refresh(brep);
  expect((await roundTrip(engine)).meshes.mesh.positions[0]).toBe(2);
});

it.each<[string, (root: Entity, engine: Engine) => unknown, string | undefined]>([
  ['by its path', () => {}, 'parts/sail.obj'],
  ['by its nodes once one has moved', (root) => root.children[0].set({ transform: { scale: 2 } }), undefined],
  ['by its nodes once one is restyled', (root) => root.children[0].set({ material: { emission: 1 } }), undefined],
  [
    'by its path when a node has a child',
    (root, engine) => engine.spawn({ parent: root.children[0], mesh: box() }),
    'parts/sail.obj',
  ],
])('saves a model %s', async (_, change, path) => {
  const engine = await smallEngine();
  const [root] = engine.load(await sceneOf({ version: 1, entities: [{ model: 'parts/sail.obj' }] }, SIDE_FILES));
  addCamera(engine);
  change(root, engine);
  expect((await roundTrip(engine)).entities[0].model).toBe(path);
});

it('saves added fields, and warns of what JSON cannot hold', async () => {
  const warnings: string[] = [];
  const engine = await smallEngine({ onWarning: (message) => warnings.push(message) });
  const field = storedField(
    v.unknown(),
    perWorld((): unknown[] => []),
    (value) => value,
  );
  const addField = (one: Engine) => one.addField('cargo', field);
  addField(engine);
  const port = engine.spawn({ name: 'port' });
  for (const cargo of [{ tons: [1, 2], to: port }, { weigh: () => 1 }]) engine.spawn({ cargo } as object);
  engine.spawn({ mesh: box(), material: { shader: () => {} } });
  const { entities } = await roundTrip(engine, addField);
  expect(entities.slice(1, 3)).toEqual([{ cargo: { tons: [1, 2], to: 'port' } }, {}]);
  expect(warnings).toEqual([
    'saving the scene: entities[2]: the field "cargo" is left out, since JSON cannot hold its value',
    'saving the scene: entities[3]: a shader is left out, since it is a function',
  ]);
});

it('saves sounds and paths that are data, and warns of a curve that is an object', async () => {
  const warnings: string[] = [];
  const engine = await smallEngine({ onWarning: (message) => warnings.push(message) });
  engine.reset();
  const curve = {
    type: 'bezier',
    points: [
      [0, 0, 0],
      [1, 0, 0],
      [2, 1, 0],
      [3, 1, 0],
    ],
  };
  engine.spawn({ sound: { clip: { pitch: 'A4' }, loop: true }, path: { curve } });
  engine.spawn({ path: { curve: buildCurve(curve) } });
  const { entities } = JSON.parse(await writeScene(engine));
  expect(entities[0]).toMatchObject({ sound: { clip: { pitch: 'A4' }, loop: true }, path: { curve } });
  expect(entities[1].path).toBeUndefined();
  expect(warnings).toEqual([
    'saving the scene: entities[1]: the field "path" is left out, since JSON cannot hold its value',
  ]);
});

it('reads a sound from beside the scene, and saves it as that path or else inside the file', async () => {
  const engine = await smallEngine();
  const [door] = engine.load(
    await sceneOf({ version: 1, entities: [{ sound: { clip: 'sounds/door.ogg' } }] }, SIDE_FILES),
  );
  expect(door.get('sound')?.clip).toEqual(new TextEncoder().encode('OggS'));
  engine.spawn({ sound: { clip: Uint8Array.of(1, 2, 3), loop: true } });
  const { entities } = await roundTrip(engine);
  expect(entities.map(({ sound }) => sound.clip)).toEqual([
    'sounds/door.ogg',
    'data:application/octet-stream;base64,AQID',
  ]);
});

it('saves the target of a follower by its place, where its name would not do', async () => {
  const engine = await smallEngine();
  const [, second] = [-1, 1].map((x) =>
    engine.spawn({ name: 'twin', mesh: box(), transform: { position: [x, 0, 0] } }),
  );
  engine.spawn({ camera: {}, follow: { target: second } });
  expect((await roundTrip(engine)).entities[2].follow.target).toBe(1);
});
