// The built lab opens files, saves them, and keeps the work in hand in the browser.

import { readFileSync } from 'node:fs';
import { createEngine } from 'frusta';
import { readImage, readScene } from 'frusta/formats';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { toRgba } from '../../src/formats/image/to-rgba.ts';
import { ANIMATED, FALLING } from '../studio/model-files.ts';
import { eventually, launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';
import { driveLab } from './drive-lab.ts';
import { GREEN, STARTING_BODIES, TEXTURED, TRIANGLE } from './samples.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
const SMALL = { viewport: { width: 640, height: 1000 } };
const { page, faults } = await openPage(browser, `${site.url}?lab`, SMALL);
const { labelled, press, tab, choose, notices, bodies, selected, shown, enter, give, download } = driveLab(page);

/** The saved file, with no other beside it, must draw in Node what the lab exports. */
async function expectSavedAlike() {
  await enter('Export width', 400);
  await enter('Export height', 250);
  const exported = await readImage({ name: 'lab.png', bytes: await download('Export PNG') });
  expect([exported.width, exported.height]).toEqual([400, 250]);
  const bytes = await download('Save');
  const engine = await createEngine({ width: exported.width, height: exported.height, threads: 1 });
  const scene = await readScene({ name: 'lab.json', bytes });
  engine.load(scene);
  const { data } = engine.render();
  engine.dispose();
  expect(scene.warnings).toEqual([]);
  expect(Buffer.from(data).equals(Buffer.from(toRgba(exported)))).toBe(true);
  return bytes;
}

beforeEach(async () => {
  await press('Start afresh');
  await tab('Bodies');
  await tab('shade');
});
afterEach(() => expect(faults).toEqual([]));

test('work is saved whole, opens again, and survives a reload', async () => {
  await give('+ file…', TEXTURED);
  await eventually(selected).toBe('sail');
  await press('Add Rotate', labelled('Before world → view'));
  await press('Add Scale', labelled('After world → view'));
  await labelled('Body').selectOption({ label: 'cube' });
  const picture = await shown();
  const saved = await expectSavedAlike();
  await press('Start afresh');
  await give('Open…', { 'lab.json': saved });
  await eventually(shown).toBe(picture);
  expect(String(await download('Save'))).toBe(String(saved));
  await page.getByText('Kept in this browser').waitFor();
  await page.reload();
  await eventually(bodies).toContain('sail');
  expect(await shown()).toBe(picture);
});

test('any scene file opens, with its models embedded and what the lab has no control for kept', async () => {
  const entities = [
    { name: 'rig', spin: [0, 40, 0] },
    { parent: 'rig', camera: {}, transform: { position: [10, 10, 90] }, freeFlight: { speed: 2 } },
    { model: 'sail.obj' },
    { model: 'plain.obj', transform: { position: [-55, 0, 0] } },
    { light: {} },
  ];
  const settings = { fog: { start: 50, end: 200 }, supersample: 2 };
  await give('Open…', {
    'mine.json': JSON.stringify({ version: 1, settings, entities }),
    'plain.obj': TRIANGLE,
    ...TEXTURED,
  });
  await eventually(bodies).toContain('rig');
  for (const name of ['Material', 'Lights', 'Camera', 'Pixel', 'Vertex', 'cull', 'clip', 'project', 'depth'])
    await tab(name);
  expect(await page.getByRole('alert').count()).toBe(0);
  expect(JSON.parse(await expectSavedAlike())).toMatchObject({
    settings,
    entities: expect.arrayContaining(entities.slice(0, 2)),
  });

  await give('Open…', { 'empty.json': '{ "version": 1, "entities": [] }' });
  await eventually(() => page.getByRole('alert').textContent()).toContain('no camera');
  await tab('Camera');
  await press('Add a camera');
  expect(await page.getByRole('alert').count()).toBe(0);
});

/** The animated triangle with a texture in a side file. The `.gltf` has its buffer in another. */
function animatedFiles() {
  const json = { ...JSON.parse(ANIMATED), images: [{ uri: 'my%20green.png' }], textures: [{ source: 0 }] };
  const [{ byteLength, uri }] = json.buffers;
  const binary = Buffer.from(uri.split(',')[1], 'base64');
  json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }];
  json.meshes[0].primitives[0].material = 0;
  const textWith = (buffer) => JSON.stringify({ ...json, buffers: [buffer] }).padEnd(2000);
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const glb = ['glTF', word(2), word(2072), word(2000), 'JSON', textWith({ byteLength }), word(44), 'BIN\0', binary];
  return {
    'clips.gltf': textWith({ byteLength, uri: 'clips.bin' }),
    'clips.glb': Buffer.concat(glb.map((part) => Buffer.from(part))),
    'clips.bin': binary,
    'my green.png': GREEN,
  };
}

test('a scene file in UTF-16 is saved with its sounds, and its models whole with their side files', async () => {
  const entities = [
    { name: 'text', model: 'parts/clips.gltf', animation: { clip: 1 }, sound: { clip: 'hum.wav' } },
    { name: 'binary', model: 'parts\\clips.glb', animation: { clip: 1 } },
    { camera: {}, transform: { position: [0, 0, 5] } },
  ];
  const text = `\ufeff${JSON.stringify({ version: 1, entities })}`;
  await give('Open…', { 'mine.json': Buffer.from(text, 'utf16le'), 'hum.wav': 'RIFF', ...animatedFiles() });
  await eventually(bodies).toEqual(['text', 'binary']);
  const saved = await readScene({ name: 'mine.json', bytes: await expectSavedAlike() });
  expect(await notices()).toEqual([]);
  expect(Buffer.from(saved.entities[0].sound.clip).toString()).toBe('RIFF');
  for (const { model, animation } of saved.entities.slice(0, 2)) {
    expect([model.animations.length, animation.clip]).toEqual([2, 1]);
    expect([model.nodes[0].material].flat()[0].texture.image.height).toBe(300);
  }
});

test('models within children, fonts and programs are saved with no file beside them', async () => {
  const sign = { text: { value: 'AHOY', font: 'sign.ttf', size: 20 }, transform: { position: [-30, 0, 0] } };
  const entities = [
    { camera: {}, transform: { position: [10, 10, 90] } },
    { name: 'boat', children: [{ name: 'mast', children: [{ model: 'sail.obj' }] }, sign] },
    { light: {} },
  ];
  await give('Open…', {
    'mine.json': JSON.stringify({ version: 1, settings: { picture: 'sea.glsl' }, entities }),
    'sea.glsl': 'void mainImage(out vec4 color, in vec2 at) { color = vec4(0, at / iResolution.xy, 1); }',
    'sign.ttf': readFileSync('node_modules/@tscircuit/alphabet/dist/TscircuitAlphabet.ttf'),
    ...TEXTURED,
  });
  await eventually(bodies).toContain('boat');
  await expectSavedAlike();
});

test('a body that is renamed is still followed', async () => {
  const entities = [
    { name: 'hare', mesh: { shape: 'box' } },
    { camera: {}, follow: { target: 'hare' } },
  ];
  await give('Open…', { 'chase.json': JSON.stringify({ version: 1, entities }) });
  await eventually(bodies).toEqual(['hare']);
  await enter('Name', 'fox');
  expect(JSON.parse(await download('Save')).entities[1].follow.target).toBe('fox');
});

test('physics is opened, saved, kept through a reload and timed', async () => {
  await give('Open…', { 'falling.json': FALLING });
  await page.getByText('Kept in this browser').waitFor();
  await page.reload();
  await eventually(bodies).toEqual(['crate', 'walker']);
  const [crate, walker] = JSON.parse(await download('Save')).entities;
  expect([crate, walker]).toMatchObject([{ body: 'dynamic', collider: 'box' }, { character: { maxSlope: 30 } }]);
  await tab('Timing');
  await choose('Size, px', '320');
  await choose('Frames', '12');
  await press('Run');
  expect(await page.locator('.verdict, .problem').textContent()).toContain('The pictures are the same');
});

test('work that cannot be opened, or is another tab’s, is not written over unasked', async () => {
  const other = await openPage(browser, `${site.url}?lab`, SMALL);
  /** Stores a record, if one is given, and gives the text of what is stored. */
  const kept = (record) =>
    other.page.evaluate(
      (record) =>
        new Promise((done) => {
          indexedDB.open('frusta').onsuccess = ({ target }) => {
            const store = target.result.transaction('lab', 'readwrite').objectStore('lab');
            if (record) store.put(record, 'scene');
            store.get('scene').onsuccess = ({ target }) => done(target.result.text);
          };
        }),
      record,
    );
  async function expectLeftAlone(text) {
    await press('Add cone', other.page);
    await other.page.getByText('this browser holds other work').waitFor();
    expect(await kept()).toBe(text);
  }
  for (const [version, cause] of [
    [1, 'not valid JSON'],
    [2, 'newer release'],
  ]) {
    const text = await kept({ version, stamp: 1, text: '{ "version": 1, "entit' });
    await other.page.reload();
    await eventually(() => bodies(other.page)).toEqual(STARTING_BODIES);
    expect(await notices(other.page)).toEqual([expect.stringContaining(cause)]);
    await expectLeftAlone(text);
  }
  await press('Replace it', other.page);
  await other.page.getByText('Kept in this browser').waitFor();
  expect(await kept()).toContain('cone(2)');
  await expectLeftAlone(await kept({ version: 1, stamp: 2, text: 'from another tab' }));
  expect(other.faults).toEqual([]);
  await other.page.close();
});

test('a captioned scene goes from the viewer to the lab as it is seen, and leaves the kept work alone', async () => {
  const other = await openPage(browser, `${site.url}?lab`, SMALL);
  const lab = driveLab(other.page);
  await lab.press('Add cone');
  await other.page.getByText('Kept in this browser').waitFor();

  await other.page.goto(`${site.url}?scene=cycle`);
  const notes = () =>
    other.page.evaluate(() => {
      const textsOf = ({ text, children, visible }) => (visible ? [text ?? [], ...children.map(textsOf)].flat(2) : []);
      return window.frusta ? textsOf(frusta.stage.hud) : [];
    });
  await eventually(notes).toEqual(expect.arrayContaining(['Cyclic overlap', 'red, over blue']));
  const pose = () => other.page.evaluate(() => frusta.engine.camera.worldMatrix);
  await lab.dragBetween([300, 400], [360, 380]);
  await eventually(() => other.page.url()).toContain('view=');
  const seen = await pose();
  const fetched = await other.page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((name) => /lab|hand-over|storage|placement/.test(name))).toEqual([]);
  const more = other.page.getByRole('button', { name: 'More' });
  if (await more.isVisible()) await more.click();
  await lab.press('To lab');

  await eventually(() => lab.bodies()).toContain('\u2003bar 1');
  expect(await pose()).toEqual(seen.map((value) => expect.closeTo(value, 3)));
  await lab.press('Add torus');
  await other.page.getByText('this browser holds other work').waitFor();
  await other.page.goto(`${site.url}?lab`);
  await eventually(() => lab.bodies()).toEqual([...STARTING_BODIES, 'cone(2)']);
  expect(other.faults).toEqual([]);
  await other.page.close();
});

test('storage that is full or blocked is a warning', async () => {
  const other = await openPage(browser, `${site.url}?lab`, SMALL);
  const refuse = ([type, method, name]) => {
    window[type].prototype[method] = () => {
      throw new DOMException(name, name);
    };
  };
  for (const refusal of [
    ['IDBObjectStore', 'put', 'QuotaExceededError'],
    ['IDBFactory', 'open', 'SecurityError'],
  ]) {
    await other.page.addInitScript(refuse, refusal);
    await other.page.reload();
    await press('Add cone', other.page);
    await eventually(() => notices(other.page)).toEqual([expect.stringContaining(refusal[2])]);
    expect(await bodies(other.page)).toContain('cone(2)');
  }
  expect(other.faults).toEqual([]);
  await other.page.close();
});
