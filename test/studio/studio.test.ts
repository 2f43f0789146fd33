// The built studio, from a sub-path of a host with a strict content security policy and no other special header.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readImage } from 'frusta/formats';
import { afterEach, expect, test, vi } from 'vitest';
import {
  eventually,
  launchBrowser,
  openPage,
  PATIENCE_MS,
  runFrames,
  screenOf,
  serveSite,
} from '../support/browser.ts';
import { ANIMATED, FALLING, GREEN_CUBE, writeFiles } from './model-files.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
const models = join(site.folder, 'models');
await writeFiles(models, GREEN_CUBE);

const SMALL = { viewport: { width: 720, height: 480 }, manualClock: true };
const { page, faults } = await openPage(browser, site.url, SMALL);
afterEach(() => expect(faults).toEqual([]));

const titled = (title, on = page) => eventually(() => on.title()).toBe(`${title} · Frusta`);
const choose = (name, text) =>
  page.setInputFiles('input[type=file]:not([webkitdirectory])', { name, mimeType: '', buffer: Buffer.from(text) });
const notices = (on = page) => on.locator('.notice:not(.busy) span').allTextContents();
const camera = () =>
  page.evaluate(() => ({
    position: frusta.engine.camera.position,
    fields: Object.keys(frusta.engine.camera.describe()),
  }));

async function pick(name, title) {
  await page.getByLabel('Scene', { exact: true }).selectOption(name);
  await titled(title);
}

async function expectGreenCube(on) {
  await titled('cube.obj', on);
  await runFrames(on, 1);
  const { data, width, height } = await screenOf(on);
  const [red, green] = data.subarray(4 * (width * (height / 2) + width / 2));
  expect(green - red).toBeGreaterThan(80);
  expect(await notices(on)).toEqual([]);
}

test('it opens in the town, with key help and statistics', async () => {
  await titled('River town');
  await runFrames(page, 2, 500);
  const overlay = await page.evaluate(() =>
    frusta.stage.hud
      .getChildByLabel('statistics')
      .children.map(({ text }) => text)
      .join('\n'),
  );
  expect(overlay).toMatch(/\d+ fps.*720 × 480.*1 CPU thread/s);
  expect(await page.getByLabel('Keys').textContent()).toContain('WASDfly');
  expect(new Set(new Uint32Array((await screenOf(page)).data.buffer)).size).toBeGreaterThan(5000);
});

test('the picker changes the scene and the address, and flying goes on while it has the focus', async () => {
  await pick('city', 'Wireframe city');
  expect(page.url()).toBe(`${site.url}?scene=city`);
  const before = await camera();
  await page.getByLabel('Scene', { exact: true }).press('KeyW');
  await runFrames(page, 3);
  expect((await camera()).position[2]).toBeLessThan(before.position[2]);
});

test('the camera stays where it is between flight and orbit', async () => {
  const position = (await camera()).position.map((value) => expect.closeTo(value, 2));
  for (const [name, field] of [
    ['Orbit', 'orbit'],
    ['Fly', 'freeFlight'],
  ]) {
    await page.getByRole('button', { name }).click();
    await runFrames(page, 1);
    expect(await camera()).toEqual({ position, fields: expect.arrayContaining([field]) });
  }
});

test('cameras on a rig have its key help, and change mode together', async () => {
  await pick('stereo', 'Stereo');
  expect(await page.getByLabel('Keys').textContent()).toContain('Dragturn');
  const headFields = () => page.evaluate(() => frusta.engine.camera.parent.describe());
  await page.getByRole('button', { name: 'Fly' }).click();
  expect(await headFields()).toHaveProperty('freeFlight');
  await page.getByRole('button', { name: 'Orbit' }).click();
  expect(await headFields()).toHaveProperty('orbit.controls', true);
  expect((await camera()).fields).not.toContain('orbit');
  await pick('city', 'Wireframe city');
});

test('systems can be swapped and switched off, until the next scene', async () => {
  const slots = () =>
    page.evaluate(() => Object.fromEntries(frusta.engine.systems.list().map((slot) => [slot.name, slot])));
  await page.getByText('Systems', { exact: true }).click();
  await page.getByLabel('Variant of cull').selectOption('plain');
  await page.getByRole('checkbox', { name: 'spin' }).uncheck();
  expect(await slots()).toMatchObject({ cull: { variant: 'plain' }, spin: { enabled: false } });
  await pick('hall', 'Hall of lights');
  expect(await slots()).toMatchObject({
    cull: { variant: 'simd' },
    spin: { enabled: true },
    blit: { variant: 'pixi' },
  });
});

test('a PNG is saved at full resolution', async () => {
  await page.evaluate(() => void Object.assign(frusta.stage, { resolution: 0.35 }));
  await runFrames(page, 1);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save PNG' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('hall.png');
  expect(await readImage({ name: 'hall.png', bytes: await readFile(await download.path()) })).toMatchObject({
    width: 720,
    height: 480,
  });
});

test('a failed load keeps the scene, and a name stays text', async () => {
  const count = () => page.evaluate(() => frusta.engine.entities.length);
  const before = await count();
  await choose('<img src=x>.obj', 'v 0 0 0\nf 1 2 3\n');
  await eventually(() => notices()).toEqual([expect.stringContaining('<img src=x>.obj')]);
  expect(await page.locator('img').count()).toBe(0);
  await choose('scene.json', '{ "version": 1, "entities": [{ "light": { "type": "laser" } }] }');
  await eventually(() => notices()).toEqual([expect.stringContaining('entities[0].light.type')]);
  expect([await count(), await page.title()]).toEqual([before, 'Hall of lights · Frusta']);
});

test.each([
  ['an OBJ with its MTL and texture', Object.keys(GREEN_CUBE)],
  ['a folder', ['']],
])('dropping %s opens it, framed', async (_, paths) => {
  await pick('city', 'Wireframe city');
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: paths.map((path) => join(models, path)), dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  await expectGreenCube(page);
});

test('a model with a missing side file opens with a warning', async () => {
  await choose('alone.obj', GREEN_CUBE['cube.obj']);
  await titled('alone.obj');
  expect((await notices())[0]).toContain('green cube.mtl');
});

test('the folder button opens a folder', async () => {
  await page.setInputFiles('input[webkitdirectory]', models);
  await expectGreenCube(page);
});

test('of several models the first is named, and the others are offered even if it is broken', async () => {
  const fleet = join(site.folder, 'fleet');
  await writeFiles(fleet, { ...GREEN_CUBE, 'broken.glb': Buffer.from('glTF') });
  await page.setInputFiles('input[webkitdirectory]', fleet);
  const list = page.getByLabel('File', { exact: true });
  await list.waitFor();
  expect((await notices())[0]).toContain('fleet/broken.glb is the first of 2');
  await list.selectOption('fleet/cube.obj');
  await eventually(notices).toEqual([]);
  await expectGreenCube(page);
});

test('a scene with a still camera can be flown at once', async () => {
  await page.getByLabel('Scene', { exact: true }).selectOption('stress-braid');
  await eventually(() => page.url()).toContain('stress-braid');
  const before = await camera();
  await page.keyboard.press('KeyW');
  await runFrames(page, 2);
  expect((await camera()).position[2]).toBeLessThan(before.position[2]);
});

test('a camera that its scene moves is offered no controls', async () => {
  const offered = async () => [
    await page.getByLabel('Keys').textContent(),
    await page.getByLabel('Camera').isVisible(),
  ];
  await pick('spline-ride', 'Spline ride');
  expect(await offered()).toEqual(['', false]);
  const entities = [{ name: 'hare' }, { camera: {}, follow: { target: 'hare' } }];
  await choose('chase.json', JSON.stringify({ version: 1, entities }));
  await titled('chase.json');
  expect(await offered()).toEqual(['', false]);
});

test('an animated model gets a chooser of its clips', async () => {
  await choose('clips.gltf', ANIMATED);
  await page.getByLabel('Animation').selectOption({ label: '<b>grow</b>' });
  expect(await page.evaluate(() => frusta.engine.find('model').get('animation').clip)).toBe(1);
});

test('physics is loaded for a scene file that needs it, and is as new whatever came before', async () => {
  const dropInOneSecond = async () => {
    await choose('falling.json', FALLING);
    await titled('falling.json');
    return page.evaluate(() => {
      frusta.engine.step(50);
      return frusta.engine.find('crate').position[1];
    });
  };
  expect(await page.evaluate(() => frusta.engine.systems.has('physics'))).toBe(false);
  expect(await dropInOneSecond()).toBeCloseTo(-9.81 / 2, 0);
  await pick('marble', 'Marble');
  await page.evaluate(() => frusta.engine.systems.enable('physics', false));
  expect(await dropInOneSecond()).toBeCloseTo(-9.81 / 2, 0);
});

test('a game gets the keys and the whole of its picture, until another scene is opened', async () => {
  const state = () =>
    page.evaluate(() => ({
      statistics: frusta.stage.hud.getChildByLabel('statistics').visible,
      height: frusta.stage.canvas.clientHeight,
    }));
  expect(await page.locator('optgroup').first().getAttribute('label')).toBe('Games');
  await page.getByLabel('Scene', { exact: true }).focus();
  await pick('canyon', 'Canyon');
  const [toolbar, picture, keys] = await Promise.all(
    ['.toolbar', 'body > canvas', '.keys'].map((part) => page.locator(part).boundingBox()),
  );
  expect([picture.y, keys.y]).toEqual([toolbar, picture].map(({ y, height }) => expect.closeTo(y + height, 1)));
  expect(await page.getByLabel('Keys').textContent()).toMatch(/^SpaceStart/);
  expect([(await state()).statistics, await page.getByLabel('Camera').isVisible()]).toEqual([false, false]);
  for (const _ of ['open', 'close']) await page.getByText('View', { exact: true }).click();
  for (const name of ['Compare', 'Close']) await page.getByRole('button', { name }).click();
  expect(await page.evaluate(() => document.activeElement === frusta.stage.canvas)).toBe(true);
  await page.evaluate(() => frusta.engine.systems.use('cull', 'plain'));
  await page.keyboard.press('Space');
  await runFrames(page, 2);
  expect(await page.evaluate(() => frusta.engine.systems.list())).toContainEqual(
    expect.objectContaining({ name: 'cull', variant: 'plain' }),
  );
  await pick('city', 'Wireframe city');
  expect(await state()).toEqual({ statistics: true, height: 480 });
});

test('the lab is a link away', async () => {
  expect(await page.getByRole('link', { name: 'Lab' }).evaluate(({ href }) => href)).toBe(`${site.url}?lab`);
});

test('on a touch screen the help is for thumbs, which fly and look as it says', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true, manualClock: true };
  const { page } = await openPage(browser, `${site.url}?scene=city`, phone);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  const after = async (key) => {
    await runFrames(page, 3);
    return page.evaluate((key) => frusta.engine.camera[key], key);
  };
  const [before, facing] = [await after('position'), await after('quaternion')];
  expect(await page.getByLabel('Keys').textContent()).toMatch(/^Leftthumb fliesRightthumb looksPinch/);
  await touch('touchStart', { x: 80, y: 400 });
  await touch('touchMove', { x: 80, y: 340 });
  await eventually(async () => (await after('position'))[2]).toBeLessThan(before[2]);
  await touch('touchEnd');
  await touch('touchStart', { x: 220, y: 300 });
  for (const x of [260, 300]) await touch('touchMove', { x, y: 300 });
  await eventually(() => after('quaternion')).not.toEqual(facing);
  await page.close();
});

test('?file= opens a model with its side files, with storage blocked', async () => {
  const before = () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('blocked', 'SecurityError');
      },
    });
  const { page, faults } = await openPage(browser, `${site.url}?file=models/cube.obj`, { ...SMALL, before });
  await expectGreenCube(page);
  await page.getByText('View', { exact: true }).click();
  await page.getByLabel('Always full resolution').check();
  expect([await page.evaluate(() => frusta.stage.resolution), faults]).toEqual([1, []]);
  await page.close();
});

test('?file= refuses another origin, and damaged preferences are passed over', async () => {
  const before = () => {
    localStorage.setItem('frusta.studio.resolution', '{"');
    localStorage.setItem('frusta.studio.statistics', 'off');
  };
  const elsewhere = `${site.url.replace('127.0.0.1', 'localhost')}models/cube.obj`;
  const { page } = await openPage(browser, `${site.url}?file=${elsewhere}`, { ...SMALL, before });
  expect(await notices(page)).toEqual([expect.stringContaining("the studio's own host")]);
  expect(await page.evaluate(() => [frusta.stage.resolution, frusta.stage.hud.children[0].visible])).toEqual([
    'auto',
    false,
  ]);
  await page.close();
});
