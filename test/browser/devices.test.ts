import { describe, expect, onTestFinished, test } from 'vitest';
import { pixel } from '../game/support.ts';
import { eventually, screenOf } from '../support/browser.ts';
import { openGamePage } from './game-page.ts';

const { cdp, page, tick, withHud } = await openGamePage();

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
