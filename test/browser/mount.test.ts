import { stageOf } from 'frusta/browser';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  eventually,
  launchBrowser,
  openPage,
  PATIENCE_MS,
  runFrames,
  screenOf,
  serveSite,
} from '../support/browser.ts';

vi.setConfig({ testTimeout: PATIENCE_MS, hookTimeout: PATIENCE_MS });
const [site, withGl, withoutGl] = await Promise.all([
  serveSite('test/browser/page'),
  launchBrowser({ webgl: true }),
  launchBrowser(),
]);
const pages = {
  webgl: await openPage(withGl, site.isolatedUrl, { manualClock: true }),
  canvas: await openPage(withoutGl, site.url, { manualClock: true }),
};
afterEach(() => expect([...pages.webgl.faults, ...pages.canvas.faults]).toEqual([]));

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const poseOf = (page) =>
  page.evaluate(() => {
    const { camera } = engine;
    return { position: camera.position, rotation: camera.rotation, fov: camera.get('camera').fov };
  });

async function expectPictureOnScreen(page) {
  const { data } = await screenOf(page);
  const picture = await page.evaluate(() =>
    btoa(Array.from(engine.world.picture.data, (byte) => String.fromCharCode(byte)).join('')),
  );
  const drawn = Buffer.from(picture, 'base64');
  expect([data.length, drawn.filter((byte, at) => byte !== data[at]).length]).toEqual([drawn.length, 0]);
  return picture;
}

test('a page that is not isolated draws on one thread, and says why', async () => {
  const stats = await pages.canvas.page.evaluate(async () => {
    const lone = await frusta.createEngine({ threads: 3 });
    const { threads, singleThreadReason } = lone.stats;
    lone.dispose();
    return { threads, singleThreadReason };
  });
  expect(stats).toEqual({ threads: 1, singleThreadReason: 'the page is not cross-origin isolated' });
});

// Ten ticks at 5 units and 50 degrees a second. A second of zoom doubles the magnification.
const zoomed = (factor) => (360 / Math.PI) * Math.atan(Math.tan(Math.PI / 6) / factor);
const FLIGHT = {
  KeyW: { position: [0, 0, -1] },
  KeyS: { position: [0, 0, 1] },
  KeyA: { position: [-1, 0, 0] },
  KeyD: { position: [1, 0, 0] },
  KeyQ: { position: [0, 1, 0] },
  KeyE: { position: [0, -1, 0] },
  KeyI: { rotation: [10, 0, 0] },
  KeyK: { rotation: [-10, 0, 0] },
  KeyJ: { rotation: [0, 10, 0] },
  KeyL: { rotation: [0, -10, 0] },
  KeyU: { rotation: [0, 0, 10] },
  KeyO: { rotation: [0, 0, -10] },
  KeyZ: { fov: zoomed(2 ** 0.2) },
  KeyX: { fov: zoomed(2 ** -0.2) },
};

test('frusta/browser can be imported in Node, where nothing has a stage', () => {
  expect(stageOf({})).toBeUndefined();
});

describe.each(['webgl', 'canvas'])('with the %s presenter', (presenter) => {
  const { page } = pages[presenter];
  beforeEach(() => page.evaluate((presenter) => frusta.restart({ presenter }), presenter));

  test('each flight key moves the camera its own way, for as long as it is held', async () => {
    for (const [key, { position = [0, 0, 0], rotation = [0, 0, 0], fov = 60 }] of Object.entries(FLIGHT)) {
      await page.evaluate(
        () => void engine.camera.set({ camera: { fov: 60 }, transform: { position: [0, 0, 0], rotation: [0, 0, 0] } }),
      );
      await page.keyboard.down(key);
      await runFrames(page, 10);
      await page.keyboard.up(key);
      await runFrames(page, 2);
      expect(await poseOf(page), key).toEqual({
        position: near(position),
        rotation: near(rotation),
        fov: expect.closeTo(fov, 3),
      });
    }
  });

  test('the screen shows each new picture, byte for byte', async () => {
    const pictures = new Set();
    await page.keyboard.down('KeyD');
    for (let shot = 0; shot < 3; shot++) {
      await runFrames(page, 2);
      pictures.add(await expectPictureOnScreen(page));
    }
    await page.keyboard.up('KeyD');
    expect(pictures.size).toBe(3);
  });

  test('the picture follows the window', async () => {
    onTestFinished(() => page.setViewportSize({ width: 160, height: 120 }));
    await page.setViewportSize({ width: 131, height: 97 });
    await runFrames(page, 1);
    expect(await page.evaluate(() => [engine.width, engine.height, stage.width, stage.height])).toEqual([
      131, 97, 131, 97,
    ]);
    await expectPictureOnScreen(page);
  });

  test('at a lower resolution the picture still fills the window, and the HUD keeps to CSS pixels', async () => {
    await page.evaluate(() => {
      stage.resolution = 0.5;
      stage.hud.addChild(new frusta.Graphics().rect(100, 10, 4, 4).fill('#00ff00'));
    });
    await runFrames(page, 1);
    const { data, width } = await screenOf(page);
    const at = (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 3)];
    expect(await page.evaluate(() => engine.width)).toBe(80);
    expect([at(101, 11), at(159, 119)]).toEqual([
      [0, 255, 0],
      [0x20, 0x40, 0x60],
    ]);
  });

  test('left to choose, it never takes software GL', async () => {
    expect(await page.evaluate(() => stage.presenter)).toBe(presenter);
    expect(await page.evaluate(() => frusta.restart().then(() => stage.presenter))).toBe('canvas');
  });
});

test('the picture returns after a lost GL context', async () => {
  const { page } = pages.webgl;
  await page.evaluate(async () => {
    await frusta.restart({ presenter: 'webgl' });
    const loser = stage.renderer.gl.getExtension('WEBGL_lose_context');
    const next = (name) => new Promise((resolve) => stage.canvas.addEventListener(name, () => setTimeout(resolve)));
    loser.loseContext();
    await next('webglcontextlost');
    engine.find('box').position = [-1, 0, -3];
    runFrame(20);
    loser.restoreContext();
    await next('webglcontextrestored');
  });
  await runFrames(page, 1);
  await expectPictureOnScreen(page);
  expect(await page.evaluate(() => errors)).toEqual([]);
});

test('on the real clock, frames come by themselves, at the density of the screen', async () => {
  const { page } = await openPage(withoutGl, site.url, { deviceScaleFactor: 2 });
  await page.evaluate(() => frusta.restart().then(() => void engine.find('box').set({ spin: [20, 90, 0] })));
  expect(await page.evaluate(() => [engine.width, stage.width])).toEqual([320, 160]);
  const first = await page.screenshot();
  await eventually(async () => first.equals(await page.screenshot())).toBe(false);
  await page.close();
});

describe('on any page', () => {
  const { page } = pages.canvas;
  const ticks = () => page.evaluate(() => engine.time.ticks);
  const travelled = async () => -(await poseOf(page)).position[2];
  const add = (html) => page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), html);
  beforeEach(() =>
    page.evaluate(() => {
      document.body.replaceChildren();
      return frusta.restart();
    }),
  );

  test('a tap between two ticks acts once', async () => {
    await page.keyboard.press('KeyW');
    await runFrames(page, 5);
    expect(await travelled()).toBeCloseTo(0.1);
  });

  test('keys are released on blur', async () => {
    await page.keyboard.down('KeyW');
    await runFrames(page, 2);
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    await runFrames(page, 5);
    await page.keyboard.up('KeyW');
    expect(await travelled()).toBeCloseTo(0.2);
  });

  test('keys are ignored with Control held, and in a text field', async () => {
    await page.keyboard.press('Control+KeyX');
    await add('<input>');
    await page.focus('input');
    await page.keyboard.press('KeyW');
    await runFrames(page, 2);
    expect(await poseOf(page)).toMatchObject({ position: [0, 0, 0], fov: 60 });
    expect(await page.inputValue('input')).toBe('w');
  });

  test('a focused list neither swallows a flight key nor is changed by it, and keeps its arrows', async () => {
    await add('<select><option>first<option>second<option>wanted</select>');
    await page.focus('select');
    await page.keyboard.press('KeyW');
    await runFrames(page, 2);
    expect([await travelled(), await page.inputValue('select')]).toEqual([expect.closeTo(0.1), 'first']);
    await page.keyboard.press('ArrowDown');
    expect(await page.inputValue('select')).toBe('second');
  });

  test('the pointer is where the mouse is, in shares of the picture', async () => {
    const { width, height } = page.viewportSize();
    await page.mouse.move(width / 4, height / 2);
    await runFrames(page, 3);
    expect(await page.evaluate(() => engine.input.pointer)).toEqual(near([0.25, 0.5]));
  });

  test('dragging looks around, and merely moving the mouse does not', async () => {
    await page.mouse.move(20, 60);
    await page.mouse.move(60, 60);
    await runFrames(page, 1);
    await page.mouse.down();
    await page.mouse.move(100, 60);
    await runFrames(page, 1);
    await page.mouse.up();
    expect((await poseOf(page)).rotation).toEqual(near([0, -20, 0]));
  });

  test('a click captures the mouse, if that is asked for', async () => {
    const isLooking = () => runFrames(page, 1).then(() => page.evaluate(() => engine.input.held('PointerLock')));
    await page.evaluate(() => frusta.restart({ pointerLock: true }));
    await page.mouse.click(50, 50);
    await eventually(isLooking).toBe(true);
    await page.evaluate(() => document.exitPointerLock());
    await eventually(isLooking).toBe(false);
  });

  test('a click does no harm where the pointer cannot be locked', async () => {
    await page.evaluate(async () => {
      await frusta.restart({ pointerLock: true });
      stage.canvas.requestPointerLock = undefined;
    });
    await page.mouse.click(50, 50);
    expect(await page.evaluate(() => [document.pointerLockElement, errors])).toEqual([null, []]);
  });

  test('the wheel brings an orbiting camera closer', async () => {
    await page.evaluate(() => void engine.camera.set({ freeFlight: null, orbit: { radius: 8 } }));
    await page.mouse.move(50, 50);
    await page.mouse.wheel(0, -600);
    await eventually(() =>
      runFrames(page, 1).then(() => page.evaluate(() => engine.camera.get('orbit').radius)),
    ).toBeCloseTo(4);
  });

  test('no time passes in a hidden tab or in a pause, and a backlog is dropped', async () => {
    const setHidden = (value) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value);
    await runFrames(page, 3);
    await setHidden(true);
    await runFrames(page, 10);
    await setHidden(false);
    await runFrames(page, 1, 60_000);
    expect(await ticks()).toBe(3);
    await runFrames(page, 1, 60_000);
    expect(await ticks()).toBe(8);
    await page.evaluate(() => void Object.assign(stage, { paused: true }));
    await runFrames(page, 10);
    expect(await ticks()).toBe(8);
  });

  test('the resolution falls under load and comes back, unless it is fixed', async () => {
    const widthAt = async (fullMs, resolution) => {
      await page.evaluate(
        (load) => {
          stage.resolution = load.resolution;
          engine.systems.use('antialias', () => spend((load.fullMs * engine.width * engine.height) / (160 * 120)));
        },
        { fullMs, resolution },
      );
      await runFrames(page, 80);
      return page.evaluate(() => engine.width);
    };
    expect([await widthAt(60, 1), await widthAt(60, 'auto'), await widthAt(5, 'auto')]).toEqual([160, 80, 160]);
  });

  test('a system that throws is named once and taken out, and the page lives on', async () => {
    await page.evaluate(() => {
      const fail = () => {
        throw new Error('oops');
      };
      engine.systems.add('enemies', fail);
      engine.systems.register('cull', 'mine', fail);
      engine.systems.use('cull', 'mine');
      engine.systems.use('blit', fail);
      engine.find('box').position = [1, 0, -3];
    });
    await runFrames(page, 6);
    expect(await page.evaluate(() => errors)).toEqual([
      'the system "enemies" failed: oops; it is switched off',
      'the system "cull" (mine) failed: oops; "simd" takes its place',
      'the system "blit" failed: oops; "pixi" takes its place',
    ]);
    await expectPictureOnScreen(page);
  });

  test('of two stages, the one that had the focus last has the keys, and outlives the other', async () => {
    await add('<div id="one"></div><div id="two"></div>');
    await page.evaluate(async () => {
      await frusta.restart({}, one);
      window.first = engine;
      window.engine = undefined;
      await frusta.restart({}, two);
    });
    await page.evaluate(() => two.firstChild.focus());
    await page.keyboard.press('KeyW');
    await runFrames(page, 2);
    expect(
      await page.evaluate(() => [first.camera.position[2], engine.camera.position[2], stage.width, stage.height]),
    ).toEqual(near([0, -0.1, 144, 81]));
    await page.evaluate(() => first.dispose());
    await runFrames(page, 2);
    expect(await page.evaluate(() => [one.childElementCount, two.childElementCount, errors])).toEqual([0, 1, []]);
  });

  test('unmounting leaves a headless engine, which can be mounted again, but only once', async () => {
    await page.evaluate(() => engine.systems.add('leave', () => stage.unmount()));
    await runFrames(page, 3);
    expect(
      await page.evaluate(() => [
        engine.time.ticks,
        frusta.stageOf(engine),
        document.querySelector('canvas'),
        engine.render().width,
        errors,
      ]),
    ).toEqual([1, undefined, null, 160, []]);
    const mountAgain = (options) =>
      page.evaluate((options) => frusta.mount(engine, document.body, options).then(() => {}), options);
    await expect(mountAgain({ resolution: 2 })).rejects.toThrow('the resolution must be');
    await expect(mountAgain({ presenter: 'webgl' })).rejects.toThrow('cannot start the "webgl" presenter');
    await mountAgain({});
    await expectPictureOnScreen(page);
    await expect(mountAgain({})).rejects.toThrow('mounted already');
  });
});
