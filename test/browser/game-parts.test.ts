import opentype from 'opentype.js';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { encodeWav } from '../../src/browser/sound/encode-wav.ts';
import { SAMPLE_RATE, synthesize } from '../../src/game/sound/synthesize.ts';
import { pixel } from '../game/support.ts';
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
const [site, browser] = await Promise.all([serveSite('test/browser/page'), launchBrowser()]);
const { page, faults } = await openPage(browser, site.url, {
  manualClock: true,
  hasTouch: true,
  viewport: { width: 320, height: 200 },
});
const cdp = await page.context().newCDPSession(page);
beforeEach(() => page.evaluate(() => frusta.restart()));
afterEach(() => expect(faults).toEqual([]));
afterEach(async () => expect(await page.evaluate(() => errors)).toEqual([]));

/** Runs a tick, and gives the values of the controls that are not at rest in it. */
const tick = () =>
  page.evaluate(() => {
    runFrame(20);
    return Object.fromEntries(engine.input.controls.map((control) => [control, engine.input.value(control)]));
  });

/** `build` runs in the page. */
async function withHud(build, argument) {
  await page.evaluate(`window.isBuilt = false;
    frusta.addHud(engine, 'hud', (hud) => { (${build})(hud, ${JSON.stringify(argument)}); isBuilt = true; })`);
  await eventually(() => tick().then(() => page.evaluate(() => isBuilt))).toBe(true);
}

describe('sound', () => {
  const HUM = { wave: 'sine', pitch: 440, seconds: 1, sustain: 1, volume: 0.5 };
  const FULL = 0.5 / Math.SQRT2;
  const SILENT = { left: 0, right: 0 };
  const levels = (left, right) => ({ left: expect.closeTo(left, 2), right: expect.closeTo(right, 2) });

  /** Runs a frame, and gives the root mean square of each channel at Howler's output, and the left one's pitch. */
  const listen = () =>
    page.evaluate(() => {
      runFrame(20);
      const { ctx, masterGain } = window.Howler ?? {};
      if (!ctx) return {};
      if (!window.ears) {
        const stereo = new GainNode(ctx, { channelCount: 2, channelCountMode: 'explicit' });
        const splitter = masterGain.connect(stereo).connect(ctx.createChannelSplitter(2));
        window.ears = [0, 1].map((side) => splitter.connect(new AnalyserNode(ctx, { fftSize: 4096 }), side));
      }
      const [left, right] = ears.map((ear) => {
        const samples = new Float32Array(ear.fftSize);
        ear.getFloatTimeDomainData(samples);
        return samples;
      });
      const level = (samples) => Math.hypot(...samples) / Math.sqrt(samples.length);
      const rises = left.filter((sample, i) => sample > 0 && left[i - 1] <= 0).length;
      return { left: level(left), right: level(right), hertz: (rises * ctx.sampleRate) / left.length };
    });
  const hears = (expected) => eventually(listen).toMatchObject(expected);
  const spawnHum = (position) =>
    page.evaluate(
      ([clip, position]) => {
        window.source = engine.spawn({ sound: { clip, loop: true, range: 2 }, transform: { position } });
      },
      [HUM, position],
    );

  test('Howler is loaded by the first sound, which is heard after a gesture', async () => {
    await runFrames(page, 2);
    expect(await page.evaluate(() => 'Howler' in window)).toBe(false);
    await page.evaluate((clip) => frusta.playMusic(engine, clip), HUM);
    await eventually(listen).toHaveProperty('left');
    await page.evaluate(() => Howler.ctx.suspend());
    await page.keyboard.press('KeyG');
    await hears(levels(FULL, FULL));
  });

  test('a source on the left is louder on the left, and fainter far away; the ears turn with the camera', async () => {
    // Panning keeps the power: 30° to the left of ahead is a third of the way across, cos 30° and sin 30°.
    await spawnHum([-1, 0, -Math.sqrt(3)]);
    await hears(levels((FULL * Math.sqrt(3)) / 2, FULL / 2));
    await page.evaluate(() => void source.set({ transform: { position: [-8, 0, 0] } }));
    await hears(levels(FULL / 4, 0));
    await page.evaluate(() => void engine.camera.set({ transform: { position: [-4, 0, 0], rotation: [0, 180, 0] } }));
    await hears(levels(0, FULL / 2));
  });

  test('volume and rate change while it plays, and so do the master controls', async () => {
    await spawnHum([-1, 0, 0]);
    await hears(levels(FULL, 0));
    await page.evaluate(() => frusta.tuneSound(source, { volume: 0.5, rate: 2 }));
    await hears({ ...levels(FULL / 2, 0), hertz: expect.closeTo(880, -1.5) });
    await page.evaluate(() => void Object.assign(frusta.mixerOf(engine), { volume: 0.5 }));
    await hears(levels(FULL / 4, 0));
    await page.evaluate(() => void Object.assign(frusta.mixerOf(engine), { muted: true }));
    await hears(SILENT);
  });

  const setHidden = (value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  test.each([
    ['the game', (on) => (on ? frusta.pause(engine) : frusta.resume(engine))],
    ['the stage', (paused) => void Object.assign(stage, { paused })],
    ['the tab', setHidden],
  ])('it pauses and resumes with %s', async (_, setPaused) => {
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate(setPaused, true);
    await hears(SILENT);
    await page.evaluate(setPaused, false);
    await hears(levels(0, FULL));
  });

  test.each([
    ['its entity', () => source.remove()],
    ['a reset', () => engine.reset()],
    ['the stage', () => stage.unmount()],
  ])('it ends with %s', async (_, end) => {
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate(end);
    await hears(SILENT);
  });

  test('a file plays from its address or its bytes, at a place; one that cannot be played warns', async () => {
    const wav = Buffer.from(encodeWav(synthesize({ ...HUM, seconds: 20 }), SAMPLE_RATE));
    await page.route('**/hum', (route) => route.fulfill({ body: wav }));
    await page.evaluate(() => frusta.playSound(engine, 'hum', { at: [-1, 0, 0] }));
    await hears(levels(FULL, 0));
    await page.evaluate(async () => {
      frusta.playSound(engine, (await frusta.sourceFromUrl('hum')).bytes, { at: [20, 0, 0] });
      window.warnings = [];
      engine.on('warning', (message) => warnings.push(message));
      for (const clip of ['missing.ogg', new Uint8Array(9)]) frusta.playSound(engine, clip);
    });
    await hears(levels(FULL, FULL / 2));
    await eventually(() => page.evaluate(() => warnings.sort())).toEqual([
      'a sound: this browser cannot play it',
      'missing.ogg: the server answered 404',
    ]);
  });

  test('restarts leave nothing behind in Howler, and unmounting empties it', async () => {
    const held = () => page.evaluate(() => Howler._howls.map((howl) => howl._sounds.length));
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate((clip) => {
      for (let restart = 0; restart < 50; restart++) {
        engine.reset();
        frusta.playMusic(engine, clip);
        runFrame(20);
      }
    }, HUM);
    await hears(levels(FULL, FULL));
    expect(await held()).toEqual([1]);
    await page.evaluate(() => stage.unmount());
    await eventually(held).toEqual([]);
  });
});

describe('touch', () => {
  /** `seconds` is the event's own time, so that a tap is short on any machine. */
  async function touch(type, points, seconds = 0) {
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    await cdp.send('Input.dispatchTouchEvent', { type: `touch${type}`, touchPoints, timestamp: epoch + seconds });
  }
  const epoch = Date.now() / 1000;
  const cameraHas = (name) => page.evaluate((name) => engine.camera[name], name);

  test('the left half is a stick that shows itself, and flies the camera', async () => {
    const background = pixel(await screenOf(page), 70, 70);
    await touch('Start', [[70, 130]]);
    await touch('Move', [[70, 40]]);
    await eventually(tick).toEqual({ TouchUp: 1 });
    expect((await cameraHas('position'))[2]).toBeLessThan(0);
    expect(pixel(await screenOf(page), 70, 70)[0]).toBeGreaterThan(background[0] + 100);
    await touch('End', []);
    expect(await tick()).toEqual({});
    expect(pixel(await screenOf(page), 70, 70)).toEqual(background);
  });

  test('a second finger looks about, and the horizon stays level however far it goes', async () => {
    const withStick = (point) => [[10, 100], point];
    await touch('Start', withStick([200, 195]));
    await touch('Move', withStick([260, 155]));
    await eventually(() => tick().then(() => cameraHas('rotation'))).toEqual(
      [20, -30, 0].map((angle) => expect.closeTo(angle, 2)),
    );
    await touch('Move', withStick([260, 5]));
    await eventually(() => tick().then(() => cameraHas('rotation'))).toEqual(
      [85, -30, 0].map((angle) => expect.closeTo(angle, 2)),
    );
    await touch('Cancel', []);
    expect(await tick()).toEqual({});
  });

  test('two fingers on one half pinch only on a stage that asks for it', async () => {
    const spread = async (pinch) => {
      await page.evaluate((pinch) => void Object.assign(stage, { pinch }), pinch);
      const fingers = (gap) => [0, gap].map((across) => [200 + across, 100]);
      await touch('Start', fingers(30));
      await tick();
      await touch('Move', fingers(60));
      const controls = await tick();
      await touch('Cancel', []);
      await tick();
      return controls;
    };
    expect(await spread(true)).toEqual({ TouchPinch: 1, Pinch: 1, MouseX: 15 });
    expect(await spread(false)).toEqual({ TouchDrag: 1 });
  });

  test('a short touch is a tap, and a long one is not', async () => {
    await touch('Start', [[50, 50]], 1);
    await touch('End', [], 1.1);
    expect([await tick(), await tick()]).toEqual([{ TouchTap: 1 }, {}]);
    await touch('Start', [[50, 50]], 2);
    await touch('End', [], 3);
    expect(await tick()).toEqual({});
  });

  test("a HUD's button holds its action beside the stick, is no drag or tap, and hides from a mouse", async () => {
    const background = await screenOf(page);
    await withHud((hud) => hud.touchControls({ buttons: { boost: 'Run', fire: 'Fire' } }));
    const [stick, button] = [
      [92, 72],
      [228, 72],
    ];
    const isDrawn = async ([x, y]) =>
      pixel(await screenOf(page), x, y - 15).join() !== pixel(background, x, y - 15).join();
    await touch('Start', [[20, 190], button], 5);
    await touch(
      'Move',
      [
        [90, 190],
        [300, 20],
      ],
      5,
    );
    await eventually(tick).toEqual({ TouchRight: 1, 'Button:boost': 1 });
    expect([await page.evaluate(() => engine.input.held('boost')), await isDrawn([228, 60])]).toEqual([true, true]);
    await touch('End', [], 5.1);
    expect([await tick(), await isDrawn(stick)]).toEqual([{}, true]);
    await page.mouse.click(...button);
    await page.mouse.click(5, 5);
    await tick();
    await page.mouse.click(...button);
    expect(await tick()).toEqual({ Mouse0: 1, MouseX: 223, MouseY: 67 });
  });
});

describe('a gamepad', () => {
  const plug = (axes, buttons = {}, mapping = 'standard') =>
    page.evaluate(
      (pad) => {
        navigator.getGamepads = () => [null, pad];
      },
      { connected: true, mapping, axes, buttons: Array.from({ length: 17 }, (_, i) => ({ value: buttons[i] ?? 0 })) },
    );

  test('has a dead zone, goes by the standard mapping, and lets go when it is unplugged', async () => {
    await plug([0.1, -0.1, 0, 0], { 6: 0.05 });
    expect(await tick()).toEqual({});
    await plug([0, -1, 0.575, 0], { 0: 1, 7: 0.575 });
    expect(await tick()).toEqual({ LeftStickUp: 1, RightStickRight: 0.5, PadA: 1, PadRT: 0.5 });
    await page.evaluate(() => void Object.assign(navigator, { getGamepads: () => [null, null] }));
    expect(await tick()).toEqual({});
  });

  test('is ignored if its mapping is unknown, or the page may not ask', async () => {
    await plug([-1, -1, -1, -1], {}, '');
    expect(await tick()).toEqual({});
    await page.evaluate(() => {
      navigator.getGamepads = () => {
        throw new DOMException('disallowed', 'SecurityError');
      };
    });
    expect(await tick()).toEqual({});
  });
});

test('a key that is down stays held through a reset', async () => {
  onTestFinished(() => page.keyboard.up('KeyW'));
  await page.keyboard.down('KeyW');
  await tick();
  await page.evaluate(() => engine.reset());
  expect(await tick()).toEqual({ KeyW: 1 });
});

test('under a pointer lock, the first movement and a sudden leap are dropped', async () => {
  await page.evaluate(() => frusta.restart({ pointerLock: true }));
  await page.mouse.click(20, 20);
  await eventually(tick).toEqual({ PointerLock: 1 });
  await page.evaluate(() => {
    document.dispatchEvent(new Event('pointerlockchange'));
    for (const movementX of [140, 3, -900, 4])
      stage.canvas.dispatchEvent(new PointerEvent('pointermove', { isPrimary: true, movementX }));
  });
  expect(await tick()).toEqual({ PointerLock: 1, MouseX: 7 });
  await page.evaluate(() => document.exitPointerLock());
});

test('a HUD follows entities and the stage, and a reset destroys it', async () => {
  await page.evaluate(() => {
    stage.resolution = 0.5;
    engine.find('box').position = [1, 0, -Math.sqrt(3)];
    engine.step();
    frusta.addHud(engine, 'hud', (hud) => {
      window.sizes = [];
      hud.onResize((...size) => sizes.push(size));
      window.tag = hud.label(hud.text('<b>box</b>'), engine.find('box'), { offset: [0, 0.5, 0] });
      window.clock = hud.place(
        hud.text(() => `${engine.time.ticks}`),
        [1, 1],
        [-10, -5],
      );
    });
  });
  await eventually(() => tick().then(() => page.evaluate(() => 'clock' in window))).toBe(true);
  await tick();
  // With a field of 60°, one unit at a distance of √3 is half the height.
  expect(await page.evaluate(() => [tag.x, tag.y, clock.x, clock.y, clock.text - engine.time.ticks])).toEqual(
    [260, 50, 310, 195, 0].map((value) => expect.closeTo(value, 2)),
  );
  onTestFinished(() => page.setViewportSize({ width: 320, height: 200 }));
  await page.setViewportSize({ width: 200, height: 100 });
  await page.evaluate(() => void engine.find('box').set({ transform: { position: [0, 0, 5] } }));
  await runFrames(page, 2);
  expect(await page.evaluate(() => [sizes.join(' '), clock.x, tag.renderable])).toEqual([
    '320,200 200,100',
    190,
    false,
  ]);
  await page.evaluate(() => engine.find('box').remove());
  await tick();
  expect(await page.evaluate(() => [tag.destroyed, clock.destroyed])).toEqual([true, false]);
  await page.evaluate(() => engine.reset());
  expect(await page.evaluate(() => [clock.destroyed, stage.hud.children.length])).toEqual([true, 0]);
});

test('a HUD shows an image, and a text in a font from a file; a bad font warns', async () => {
  const path = new opentype.Path();
  for (const [i, [x, y]] of [
    [0, 0],
    [0, 800],
    [3000, 800],
    [3000, 0],
  ].entries())
    path[i ? 'lineTo' : 'moveTo'](x, y);
  const glyphs = ['.notdef', 'I'].map(
    (name, i) => new opentype.Glyph({ name, unicode: 73 * i, advanceWidth: 3000, path }),
  );
  const font = new opentype.Font({
    familyName: 'Slab',
    styleName: 'Regular',
    unitsPerEm: 1000,
    ascender: 800,
    descender: -200,
    glyphs,
  });
  await withHud(
    (hud, bytes) => {
      window.warnings = [];
      engine.on('warning', (message) => warnings.push(message));
      const image = { width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 0, 255, 0) };
      hud.place(hud.image(image), [0, 1]).scale.set(40);
      hud.place(hud.text('I', { fontFamily: hud.font(Uint8Array.from(bytes)), fontSize: 30 }), [0, 0]);
      hud.font(new Uint8Array(9));
    },
    [...new Uint8Array(font.toArrayBuffer())],
  );
  const look = async () => {
    await tick();
    const screen = await screenOf(page);
    return [pixel(screen, 5, 180), pixel(screen, 75, 180), pixel(screen, 80, 15)];
  };
  await eventually(look).toEqual([
    [255, 0, 0],
    [0, 255, 0],
    [255, 255, 255],
  ]);
  expect(await page.evaluate(() => warnings)).toEqual(['a font of the HUD: this browser cannot read it']);
});

test('storage outlasts an engine, and bears damage and a full disk', async () => {
  const read = await page.evaluate(async () => {
    frusta.storageOf(engine).set('best', 12.5);
    Object.assign(localStorage, { torn: '{"spans', text: '"9"', ghost: '{"version":1,"spans":7}' });
    await frusta.restart();
    const storage = frusta.storageOf(engine);
    const stored = [storage.number('best'), storage.get('torn'), storage.number('text'), storage.replay('ghost')];
    storage.set('best', 'x'.repeat(2 ** 24));
    return [...stored, storage.get('best').length];
  });
  expect(read).toEqual([12.5, undefined, undefined, undefined, 2 ** 24]);
});

test('the shell shows a screen for each state but playing', async () => {
  const words = async () => {
    await runFrames(page, 2);
    return page.evaluate(() => {
      const textOf = ({ text = '', children }) => [text, ...children.map(textOf)].join(' ');
      return textOf(stage.hud);
    });
  };
  await page.evaluate(() => {
    const game = { name: 'trial', title: 'Trial', tagline: 'Win', keys: [], accent: 'gold', better: 'lower' };
    frusta.runGame(engine, { ...game, formatScore: frusta.formatTime, build: () => undefined });
  });
  await eventually(words).toMatch(/TRIAL.*A tap starts/);
  await runFrames(page, 5, 100);
  await page.mouse.click(160, 144);
  expect(await words()).not.toMatch(/TRIAL/);
  await page.keyboard.press('KeyP');
  expect(await words()).toMatch(/PAUSED/);
  await runFrames(page, 5, 100);
  await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 160, y: 115 }] });
  await eventually(words).not.toMatch(/PAUSED/);
  await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await page.touchscreen.tap(273, 112);
  await eventually(words).toMatch(/PAUSED/);
  await page.keyboard.press('Escape');
  expect(await words()).not.toMatch(/PAUSED/);
  await page.evaluate(() => frusta.Run.of(engine).win(67.42));
  expect(await words()).toMatch(/YOU WIN.*1:07.42.*A NEW BEST/);
});
