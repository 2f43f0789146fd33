import { join } from 'node:path';
import { afterEach, expect, vi } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS, runFrames, serveSite } from '../support/browser.ts';
import { GREEN_CUBE, RED_SKY, ROOM, writeFiles } from './model-files.ts';

/** Opens the viewer on a room, in a browser with no WebGL. Call it at the top of a test file. */
export async function openViewer() {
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
      return [
        (frusta.stage.width * (1 - (p[0] * right) / out)) / 2,
        (frusta.stage.height * (1 + (p[5] * up) / out)) / 2,
      ];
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

  return {
    site,
    browser,
    ROOM_URL,
    before,
    page,
    near,
    buttonNamed,
    labelled,
    status,
    setResolution,
    settle,
    camera,
    hold,
    open,
    placeOf,
    colorAt,
    CRATE_FRONT,
    HOME,
  };
}
