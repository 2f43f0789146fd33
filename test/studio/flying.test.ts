import { describe, expect, test } from 'vitest';
import { eventually, runFrames } from '../support/browser.ts';
import { ROOM } from './model-files.ts';
import { openViewer } from './viewer-page.ts';

const {
  buttonNamed,
  CRATE_FRONT,
  camera,
  HOME,
  hold,
  labelled,
  near,
  open,
  page,
  placeOf,
  ROOM_URL,
  setResolution,
  settle,
  status,
} = await openViewer();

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
