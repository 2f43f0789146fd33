// The viewer as a person uses it, with real keys, mouse and touch, in a browser with no WebGL.
import { join } from 'node:path';
import { writePng } from 'frusta/formats';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS, runFrames, serveSite } from '../support/browser.ts';
import { ANIMATED, GREEN_CUBE, RED_SKY, ROOM, TWO_COATS, writeFiles } from './model-files.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
await writeFiles(join(site.folder, 'models'), { ...GREEN_CUBE, 'room.json': ROOM, 'red.hdr': RED_SKY });

const ROOM_URL = `${site.url}?file=models/room.json`;
const before = () => localStorage.setItem('frusta.studio.best', localStorage.getItem('frusta.studio.best') ?? 'off');
const { page, faults } = await openPage(browser, ROOM_URL, {
  viewport: { width: 730, height: 480 },
  manualClock: true,
  before,
});
afterEach(() => expect(faults).toEqual([]));

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const buttonNamed = (name, on = page) => on.getByRole('button', { name, exact: true });
const labelled = (name) => page.getByLabel(name, { exact: true });
const status = () => page.locator('.status-line').textContent();
const setResolution = (resolution) =>
  page.evaluate((resolution) => void Object.assign(frusta.stage, { resolution }), resolution);
const settle = (on = page) => runFrames(on, 6, 100);
const camera = (on = page) =>
  on.evaluate(() => {
    const { position, rotation } = frusta.engine.camera;
    return { position, rotation, ...frusta.engine.camera.describe() };
  });

async function hold(key, frames) {
  await page.keyboard.down(key);
  await runFrames(page, frames, 100);
  await page.keyboard.up(key);
}

async function open(name, buffer) {
  await page.evaluate(() => void Object.assign(document, { title: '' }));
  await page.setInputFiles('input[type=file][multiple]:not([webkitdirectory])', {
    name,
    mimeType: '',
    buffer: Buffer.from(buffer),
  });
  await eventually(() => page.title()).toBe(`${name} · Frusta`);
  await setResolution(0.25);
  await runFrames(page, 1);
}

/** In the page, and then in the picture as it is drawn next. */
const placeOf = (point, on = page) =>
  on.evaluate(([x, y, z]) => {
    const { matrix: m, projection: p } = frusta.engine.world.view;
    const [right, up, out] = [0, 1, 2].map((row) => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row]);
    return [(frusta.stage.width * (1 - (p[0] * right) / out)) / 2, (frusta.stage.height * (1 + (p[5] * up) / out)) / 2];
  }, point);

async function colorAt(point) {
  await runFrames(page, 2);
  return page.evaluate(
    ([x, y]) => {
      const { data, width } = frusta.engine.world.picture;
      const [column, row] = [x, y].map((place) => Math.floor((place * width) / frusta.stage.width));
      return [...data.subarray(4 * (row * width + column)).subarray(0, 3)];
    },
    point.length === 3 ? await placeOf(point) : point,
  );
}

const CRATE_FRONT = [1, 0.5, 0.5];
const HOME = [0, 3, 8];

describe('in flight', () => {
  test('the wheel and the keys set the speed, and say so', async () => {
    await setResolution(0.25);
    await page.mouse.move(300, 300);
    await page.mouse.wheel(0, -400);
    await eventually(status).toBe('Speed 8 a second');
    for (const _ of [1, 2]) await page.keyboard.press('Minus');
    expect((await camera()).freeFlight.speed).toBeCloseTo(4);
  });

  test('H levels the horizon, and R brings back the view, the zoom and the bare address', async () => {
    for (const key of ['KeyW', 'KeyZ', 'KeyU']) await hold(key, 3);
    expect((await camera()).rotation[2]).toBeGreaterThan(15);
    await page.keyboard.press('KeyH');
    await settle();
    expect((await camera()).rotation).toEqual(near([-10, 0, 0], 1));
    await eventually(() => page.url()).toContain('&view=fly,');
    await page.keyboard.press('KeyR');
    await settle();
    expect(await camera()).toMatchObject({ position: near(HOME), camera: { fov: expect.closeTo(50) } });
    await eventually(() => page.url()).toBe(ROOM_URL);
  });

  test('a double click flies up to a point, or orbits it, and the address leads back there', async () => {
    await page.mouse.dblclick(...(await placeOf(CRATE_FRONT)));
    await settle();
    expect((await camera()).position).toEqual(near([0.75, 1.125, 2.375], 1));
    await buttonNamed('Orbit').click();
    await page.mouse.dblclick(...(await placeOf([1.3, 0.7, 0.5])));
    await settle();
    const { position, orbit } = await camera();
    expect(orbit.target).toEqual(near([1.3, 0.7, 0.5], 1));

    await eventually(() => page.url()).toContain('&view=orbit,');
    const url = page.url();
    await page.reload();
    await page.waitForFunction(() => 'frusta' in window, undefined, { polling: 20 });
    await setResolution(0.25);
    expect(page.url()).toBe(url);
    expect(await camera()).toMatchObject({ position: near(position), orbit: { target: near(orbit.target) } });
  });

  test('a walker comes down to the floor, jumps, and is stopped by a wall', async () => {
    await page.keyboard.press('KeyR');
    await settle();
    await buttonNamed('Walk').click();
    await eventually(() => buttonNamed('Walk').getAttribute('aria-pressed')).toBe('true');
    await settle();
    expect((await camera()).position).toEqual(near([0, 1.7, 8]));
    await hold('Space', 3);
    expect((await camera()).position[1]).toBeGreaterThan(2.2);
    await page.keyboard.down('Shift');
    await hold('KeyW', 20);
    await page.keyboard.up('Shift');
    expect((await camera()).position).toEqual(near([0, 1.7, -2.9 + 0.34]));
  });
});

describe('a pause', () => {
  const moments = () => page.evaluate(() => [frusta.engine.time.seconds, frusta.engine.find('moon').position]);

  test('stops the scene, says so and leaves the camera free, until the next scene', async () => {
    const moon = { name: 'moon', mesh: { shape: 'box' }, orbit: { radius: 2, rate: 90 } };
    await open('moon.json', JSON.stringify({ version: 1, entities: [moon, { camera: {}, orbit: { rate: 20 } }] }));
    await page.keyboard.press('KeyP');
    const [then, { orbit }] = [await moments(), await camera()];
    await hold('KeyD', 5);
    expect([await moments(), await status()]).toEqual([then, 'Paused']);
    expect((await camera()).orbit).toMatchObject({ azimuth: expect.closeTo(orbit.azimuth + 45), rate: 20 });

    await open('room.json', ROOM);
    await runFrames(page, 2);
    expect([await buttonNamed('Pause').getAttribute('aria-pressed'), await status()]).toEqual(['false', '']);
    expect(await page.evaluate(() => frusta.engine.time.ticks)).toBe(3);
  });

  test('lends the user a camera that the scene leads, and takes it back', async () => {
    const entities = [{ name: 'moon' }, { camera: {}, follow: { target: 'moon' } }];
    await open('chase.json', JSON.stringify({ version: 1, entities }));
    const led = await camera();
    await buttonNamed('Pause').click();
    await hold('KeyQ', 2);
    expect((await camera()).position[1]).toBeGreaterThan(led.position[1] + 0.5);
    await buttonNamed('Pause').click();
    expect(await camera()).toMatchObject({ position: led.position, camera: led.camera });
    expect(await camera()).not.toHaveProperty('freeFlight');
  });
});

describe('at rest', () => {
  const countFrames = () =>
    page.evaluate(() => {
      Object.assign(window, { drawn: 0, load: 200 });
      const load = () => {
        window.drawn++;
        spend(window.load * frusta.stage.scale ** 2);
      };
      frusta.engine.systems.add('load', load, { after: 'shade' });
    });
  const state = () => page.evaluate(() => ({ width: frusta.engine.width, resting: frusta.stage.resting }));

  test('a picture that was lowered for speed sharpens, is then left alone, and wakes at any change', async () => {
    await open('room.json', ROOM);
    await setResolution('auto');
    await countFrames();
    await hold('KeyD', 6);
    expect((await state()).width).toBeLessThan(400);
    await page.evaluate(() => void Object.assign(window, { load: 1 }));
    await runFrames(page, 8, 100);
    expect(await state()).toEqual({ width: 730, resting: true });
    const drawn = await page.evaluate(() => drawn);
    await runFrames(page, 5, 100);
    expect(await page.evaluate(() => drawn)).toBe(drawn);

    await page.evaluate(() => void frusta.engine.find('crate').set({ material: { emission: 'blue' } }));
    await runFrames(page, 2);
    expect(await state()).toSatisfy(({ width, resting }) => width < 400 && !resting);
  });

  test('a slow scene is drawn with levels of detail, and in full at rest', async () => {
    const clustersDrawn = () => page.evaluate(() => frusta.engine.world.view.pass.record.visibleCount);
    await page.evaluate(() => {
      const mesh = { shape: 'sphere', radius: 0.3, segments: 160 };
      frusta.engine.spawn({ name: 'ball', mesh, parent: frusta.engine.camera, transform: { position: [0, 0, -2] } });
      frusta.stage.resolution = 1;
    });
    await runFrames(page, 1);
    const full = await clustersDrawn();
    await setResolution('auto');
    await eventually(async () => {
      await page.evaluate(
        () => void frusta.engine.find('ball').set({ transform: { position: [Math.random() / 100, 0, -2] } }),
      );
      await runFrames(page, 2);
      return clustersDrawn();
    }).toBeLessThan(full / 3);
    await runFrames(page, 12, 100);
    expect([(await state()).resting, await clustersDrawn()]).toEqual([true, full]);
    await page.evaluate(() => void frusta.engine.find('ball').remove());
  });

  test('a change that only the picture shows wakes it too', async () => {
    await setResolution(0.25);
    await runFrames(page, 8, 100);
    await page.evaluate(() => void frusta.engine.find('crate').set({ tint: 'black' }));
    await runFrames(page, 1);
    expect((await state()).resting).toBe(true);
    await runFrames(page, 1, 1000);
    expect((await state()).resting).toBe(false);
  });

  test('it goes on to the best quality, keeps that on the screen, and drops it at a move', async () => {
    const picture = () => page.evaluate(() => frusta.engine.world.picture.data.join());
    const allowBest = async (on) => {
      await page.getByText('View', { exact: true }).click();
      await labelled('Best quality at rest').setChecked(on);
      await page.keyboard.press('Escape');
    };
    await open('room.json', ROOM);
    await setResolution(0.1);
    await runFrames(page, 16, 100);
    const sharp = await picture();
    expect(await status()).toBe('');
    await allowBest(true);
    await runFrames(page, 16, 100);
    await eventually(status).toBe('Best quality');
    const best = await picture();
    await runFrames(page, 2, 1500);
    expect([best === sharp, (await picture()) === best, await status()]).toEqual([false, true, 'Best quality']);
    await hold('KeyD', 2);
    expect([await status(), (await state()).resting]).toEqual(['', false]);
    await allowBest(false);
  });
});

test('Systems follows a variant that is changed from elsewhere, or fails', async () => {
  await page.getByText('Systems', { exact: true }).click();
  await page.evaluate(() => {
    frusta.engine.systems.use('depth', 'painter');
    frusta.engine.systems.register('cull', 'broken', () => JSON.parse(''));
  });
  await runFrames(page, 1);
  expect(await labelled('Variant of depth').inputValue()).toBe('painter');
  await labelled('Variant of cull').selectOption('broken');
  await runFrames(page, 3);
  expect(await labelled('Variant of cull').inputValue()).toBe('simd');
  await page.keyboard.press('Escape');
});

describe('the inspector', () => {
  const node = (name) => page.getByRole('treeitem', { name });
  const selected = () => page.locator('[role=treeitem][aria-selected=true]').getAttribute('aria-label');
  const tab = (name) => page.getByRole('tab', { name }).click();
  const isFetched = (name) =>
    page.evaluate((name) => performance.getEntriesByType('resource').some((entry) => entry.name.includes(name)), name);

  test('is downloaded when it is opened, and lists the entities with their names as text', async () => {
    await open('room.json', ROOM);
    expect(await isFetched('inspector')).toBe(false);
    await buttonNamed('Inspect').press('Enter');
    await node('<img src=x>').waitFor();
    expect([await isFetched('inspector'), await page.locator('img').count()]).toEqual([true, 0]);
    await runFrames(page, 1);
    expect(await page.evaluate(() => frusta.stage.width)).toBe(400);
  });

  test('a click on the picture picks, and a drag does not', async () => {
    await page.mouse.click(...(await placeOf(CRATE_FRONT)));
    expect([await selected(), await labelled('Selection').textContent()]).toEqual([
      'crate',
      expect.stringContaining('Triangles12Size1 × 1 × 1'),
    ]);
    await runFrames(page, 1);
    const [[x, y], box] = [
      await placeOf(CRATE_FRONT),
      await page.evaluate(() => ({ ...frusta.stage.hud.getChildByLabel('selection').getBounds() })),
    ];
    expect([box.minX < x, x < box.maxX, box.minY < y, y < box.maxY, box.maxX - box.minX < 100]).not.toContain(false);
    await page.mouse.move(100, 400);
    await runFrames(page, 1);
    await page.mouse.down();
    await page.mouse.move(120, 400);
    await page.mouse.move(100, 400);
    await page.mouse.up();
    expect(await selected()).toBe('crate');
  });

  test('the keys walk the tree, hide and frame', async () => {
    const lit = await colorAt(CRATE_FRONT);
    await page.getByRole('tree').press('ArrowLeft');
    expect(await selected()).toBe('<img src=x>');
    for (const key of ['Space', 'ArrowLeft']) await page.keyboard.press(key);
    expect([await selected(), await node('crate').count()]).toEqual(['<img src=x>, hidden', 0]);
    expect(await colorAt(CRATE_FRONT)).not.toEqual(lit);
    await buttonNamed('Show all').click();
    expect(await colorAt(CRATE_FRONT)).toEqual(lit);
    for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.getByRole('tree').press(key);
    await settle();
    expect([await selected(), await placeOf([1, 0.5, 0])]).toEqual(['crate', near([200, 240], 0)]);
    expect((await placeOf([1.5, 0.5, 0.5]))[0]).toSatisfy((x) => x > 290 && x < 400);
  });

  test('the tree follows the scene, finds by name, and holds few of many entities', async () => {
    await page.evaluate(() => {
      for (let place = 0; place < 3000; place++) frusta.engine.spawn({ name: `ant ${place}` });
    });
    await settle();
    expect(await page.getByRole('treeitem').count()).toBeLessThan(20);
    await labelled('Find by name').pressSequentially('ANT 2999');
    expect(await page.getByRole('treeitem').allTextContents()).toEqual(['ant 2999Group']);
    await open('room.json', ROOM);
    await tab('Views');
  });

  test.each([
    ['Normals', [128, 128, 255]],
    ['Base colour', [204, 51, 26]],
    ['Metallic', [191, 191, 191]],
    ['Roughness', [64, 64, 64]],
    ['Emission', [0, 0, 102]],
    ['Opacity', [255, 255, 255]],
    ['Clearcoat', [128, 128, 128]],
    // The crate and the floor: a fifth of the way to ten.
    ['Overdraw', [0x2f, 0x5d, 0x8a]],
  ])('%s shows the crate’s own', async (name, color) => {
    await labelled(name).check();
    expect(await colorAt(CRATE_FRONT)).toEqual(near(color, -0.6));
  });

  test('wireframe, clusters and time by tile each paint the scene, and closing leaves it as it was', async () => {
    const picture = async () => {
      await runFrames(page, 2);
      return page.evaluate(() => frusta.engine.world.picture.data.join());
    };
    await labelled('Shaded').check();
    const pictures = [await picture()];
    await labelled('Wireframe').check();
    pictures.push(await picture());
    expect(await colorAt(CRATE_FRONT)).toSatisfy(([red, , blue]) => red < blue && blue < 100);
    await labelled('Clusters').check();
    pictures.push(await picture());
    await page.keyboard.press('ArrowRight');
    pictures.push(await picture());
    expect([new Set(pictures).size, await page.locator('.scale').textContent()]).toEqual([
      4,
      expect.stringMatching(/ms$/),
    ]);
    await labelled('Normals').check();
    await page.keyboard.press('Escape');
    await buttonNamed('Inspect').press('Enter');
    expect((await picture()) === pictures[0]).toBe(true);
  });

  test('the scrubber holds a clip at any moment, and follows it as it plays', async () => {
    await open('clips.gltf', ANIMATED);
    await tab('Clips');
    const height = () => page.evaluate(() => frusta.engine.find('model').children[0].position[0]);
    await labelled('Time').press('End');
    await runFrames(page, 3);
    expect([await height(), await labelled('Time').getAttribute('aria-valuetext')]).toEqual([1, '1.00 s']);
    await labelled('Time').press('Home');
    await buttonNamed('Play').click();
    await runFrames(page, 5, 100);
    expect([await height(), Number(await labelled('Time').inputValue())]).toEqual([
      expect.closeTo(0.5, 1),
      expect.closeTo(100, -1),
    ]);
    await labelled('Clip').selectOption({ label: '<b>grow</b>' });
    await runFrames(page, 1);
    expect(await labelled('Animation').inputValue()).toBe('<b>grow</b>');
  });

  test('a model’s variants are listed by name', async () => {
    await open('coats.gltf', TWO_COATS);
    const middle = [0.25, 0.25, 0];
    expect(await colorAt(middle)).toSatisfy(([red, green, blue]) => red === green && green === blue);
    await labelled('Materials').selectOption({ label: '<i>moss</i>' });
    expect(await colorAt(middle)).toSatisfy(([red, green]) => green > red + 60);
  });

  const settings = () =>
    page.evaluate(() => {
      const { environmentMap, exposure, toneMapping } = frusta.engine.settings;
      return { map: environmentMap && { ...environmentMap, image: environmentMap.image.width }, exposure, toneMapping };
    });
  const lamps = () => page.evaluate(() => frusta.engine.entities.filter((entity) => entity.get('light')).length);
  const CORNER = [10, 470];

  test('a panorama that is dropped lights the model in place of its lamps, and turns and blurs', async () => {
    await tab('Light');
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(site.folder, 'models', 'red.hdr')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
    await eventually(lamps).toBe(0);
    const [red, , blue] = await colorAt(CORNER);
    expect([red > 180, blue < 40, await labelled('Environment').inputValue()]).toEqual([true, true, 'red.hdr']);
    await labelled('Rotation').press('End');
    expect(await colorAt(CORNER)).toSatisfy(([red, , blue]) => blue > red + 100);
    await labelled('Blur').press('End');
    expect((await colorAt(CORNER))[0]).toBeGreaterThan(50);
    await labelled('As the background').uncheck();
    expect(await colorAt(CORNER)).toEqual([0x45, 0x48, 0x4e]);
    expect(await page.evaluate(() => frusta.engine.find('model').get('variant'))).toBeDefined();
  });

  test('exposure and tone mapping change the picture; the panorama and the floor stay for the next model', async () => {
    const triangle = [0.25, 0.25, 0];
    await labelled('Environment').selectOption('Built-in studio');
    const colors = [await colorAt(triangle)];
    await labelled('Exposure').press('PageUp');
    colors.push(await colorAt(triangle));
    await labelled('Tone mapping').selectOption('AgX');
    expect([await lamps(), colors[1][1] > colors[0][1] + 20]).toEqual([3, true]);
    expect(await colorAt(triangle)).not.toEqual(colors[1]);

    await labelled('Shadow on a floor').check();
    const buffer = Buffer.from(writePng({ width: 2, height: 1, data: new Uint8Array(8).fill(255) }));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), buttonNamed('Open a panorama…').click()]);
    await chooser.setFiles({ name: 'white.png', mimeType: '', buffer });
    await eventually(async () => (await settings()).map?.image).toBe(2);
    await open('clips.gltf', ANIMATED);
    const hasFloor = await page.evaluate(() =>
      frusta.engine.entities.some((entity) => entity.get('material')?.shadowOnly),
    );
    expect([await settings(), hasFloor]).toEqual([
      { map: { image: 2, visible: true }, exposure: 1, toneMapping: 'neutral' },
      true,
    ]);
  });

  test('a broken panorama is named, and the old one stays', async () => {
    const file = { name: 'torn.hdr', mimeType: '', buffer: RED_SKY.subarray(0, -9) };
    await page.setInputFiles('input[type=file][multiple]:not([webkitdirectory])', file);
    expect(await page.locator('.notice.error span').textContent()).toMatch(/^torn\.hdr: /);
    expect((await settings()).map.image).toBe(2);
    await buttonNamed('Dismiss').click();
  });

  test('every control has a name, and Tab reaches it', async () => {
    for (const name of ['Nodes', 'Views', 'Clips', 'Light']) {
      await tab(name);
      const missed = await page.evaluate(() => {
        const controls = [...document.querySelectorAll('button, input, select, summary, a, [tabindex="0"]')];
        const nameOf = ({ ariaLabel, labels, textContent }) => ariaLabel || labels?.[0]?.textContent || textContent;
        const isReached = (control) => control.tabIndex >= 0 || control.role === 'tab';
        return controls
          .filter((one) => one.checkVisibility() && !(nameOf(one) && isReached(one)))
          .map((one) => one.outerHTML);
      });
      expect(missed).toEqual([]);
    }
    await page.keyboard.press('Home');
    expect(await page.locator(':focus').textContent()).toBe('Nodes');
    await buttonNamed('Close').click();
  });
});

describe('on a phone', async () => {
  const options = { viewport: { width: 300, height: 600 }, hasTouch: true, isMobile: true, manualClock: true, before };
  const { page: phone } = await openPage(browser, `${site.url}?file=models/cube.obj`, options);
  const session = await phone.context().newCDPSession(phone);
  let seconds = Date.now() / 1000;

  function touch(type, ...points) {
    seconds += 0.02;
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    return session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: seconds });
  }

  async function gesture(from, to, read) {
    const first = read(await camera(phone));
    await touch('touchStart', ...from);
    await touch('touchMove', ...to);
    await touch('touchEnd');
    seconds += 1;
    await runFrames(phone, 2);
    return [first, read(await camera(phone))];
  }

  /** As shares of the picture, how wide and how tall the model is; or nothing if it touches a side. */
  const extent = () =>
    phone.evaluate(() => {
      const { data, width, height } = frusta.engine.render();
      const covered = [...new Uint32Array(data.buffer)].flatMap((color, at, all) => (color === all[0] ? [] : [at]));
      return [
        [width, covered.map((at) => at % width)],
        [height, covered.map((at) => Math.floor(at / width))],
      ].map(([side, places]) => {
        const [least, most] = [Math.min(...places), Math.max(...places)];
        return least > 0 && most < side - 1 ? (most - least) / side : Number.NaN;
      });
    });

  test('a model fills the window and is never cut off, however that is turned', async () => {
    await phone.evaluate(() => void Object.assign(frusta.stage, { resolution: 0.25 }));
    for (const [width, height] of [
      [600, 300],
      [200, 600],
      [300, 600],
    ]) {
      await phone.setViewportSize({ width, height });
      await runFrames(phone, 2);
      expect(Math.max(...(await extent()))).toBeCloseTo(0.8, 1);
    }
  });

  test('one finger turns an orbit from either half, and two pinch it closer', async () => {
    const [from, to] = await gesture([[60, 300]], [[110, 300]], ({ orbit }) => orbit.azimuth);
    expect(to).toBeCloseTo(from - 15);
    const [far, close] = await gesture(
      [
        [120, 300],
        [180, 300],
      ],
      [
        [90, 300],
        [210, 300],
      ],
      ({ orbit }) => orbit.radius,
    );
    expect(far / close).toBeCloseTo(2);
  });

  test('in flight a pinch zooms, and a double tap goes to a point', async () => {
    await buttonNamed('Fly', phone).tap();
    const [wide, narrow] = await gesture(
      [
        [120, 300],
        [180, 300],
      ],
      [
        [90, 300],
        [210, 300],
      ],
      ({ camera }) => camera.fov,
    );
    expect(wide / narrow).toBeCloseTo(2, 1);
    const { position } = await camera(phone);
    for (const _ of [1, 2]) {
      await touch('touchStart', [150, 300]);
      await touch('touchEnd');
    }
    await settle(phone);
    expect((await camera(phone)).position[2]).toBeLessThan(position[2] - 20);
  });

  test('the rest of the toolbar is behind More, and a scene keeps its width in view', async () => {
    const link = phone.getByRole('link', { name: 'Playground' });
    expect(await link.isVisible()).toBe(false);
    await buttonNamed('More', phone).tap();
    expect(await link.evaluate(({ href }) => href)).toBe(`${site.url}?playground`);
    await phone.goto(`${ROOM_URL}&view=<b>`);
    await eventually(() => phone.locator('.notice.warning span').allTextContents()).toEqual([
      'The view in the address cannot be read: "<b>".',
    ]);
    const halfWidth = (fov, aspect) => aspect * Math.tan((fov * Math.PI) / 360);
    expect(halfWidth((await camera(phone)).camera.fov, 0.5)).toBeCloseTo(halfWidth(50, 0.75));
    await phone.close();
  });
});
