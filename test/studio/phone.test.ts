import { describe, expect, test } from 'vitest';
import { eventually, openPage, runFrames } from '../support/browser.ts';
import { openViewer } from './viewer-page.ts';

const { before, browser, buttonNamed, camera, ROOM_URL, settle, site } = await openViewer();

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
