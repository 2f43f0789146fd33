// Makes the tutorials' projects from the blocks on their pages, and runs them.
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import {
  eventually,
  launchBrowser,
  openPage,
  PATIENCE_MS,
  runFrames,
  screenOf,
  serveSite,
} from '../support/browser.ts';
import { writeTutorialProject } from '../support/tutorial-project.ts';
import { expectNear } from './support.ts';

vi.setConfig({ testTimeout: PATIENCE_MS, hookTimeout: PATIENCE_MS });
const [project, walk] = ['game', 'character'].map((name) => writeTutorialProject(name));
for (const folder of [project, walk]) afterAll(() => rmSync(folder, { recursive: true, force: true }));

const walkCode = ['index.html', 'src/main.ts'].map((file) => readFileSync(join(walk, file), 'utf8')).join('');
const PEEPHOLE = 'window.frusta = { hero, warnings: [] }; engine.on("warning", (text) => frusta.warnings.push(text));';
appendFileSync(join(walk, 'src/main.ts'), PEEPHOLE);

// The tutorial's own tests, which play it to a loss and to a win, become this file's.
await import(join(project, 'src/game.test.ts'));
const [site, walkSite, browser] = await Promise.all([serveSite(project), serveSite(walk), launchBrowser()]);

test('in Chromium it shows the rink and a banner, and Space starts the hunter and the music', async () => {
  const { page, faults } = await openPage(browser, site.url, {
    manualClock: true,
    viewport: { width: 400, height: 240 },
    before: () => Object.assign(window, { frusta: {} }),
  });
  async function look() {
    await runFrames(page, 5);
    const { width, data } = await screenOf(page);
    const where = (isWanted) =>
      [...new Uint32Array(data.buffer, data.byteOffset, data.length / 4).keys()]
        .filter((i) => isWanted(...data.subarray(4 * i, 4 * i + 3)))
        .map((i) => i % width);
    return {
      hasBanner: where((...rgb) => Math.min(...rgb) === 255).filter((x) => x > width / 2).length > 100,
      hunterX: Math.min(...where((red, green) => red > 150 && green < 50)),
    };
  }
  await eventually(() => page.locator('canvas').count()).toBe(1);
  // A page that is still blank is as white as the banner.
  await eventually(() => look().then(({ hasBanner, hunterX }) => hasBanner && hunterX < Infinity)).toBe(true);
  const { hunterX } = await look();
  expect(hunterX).toBeLessThan(200);

  await page.keyboard.press('Space');
  await runFrames(page, 25, 100);
  const after = await look();
  expect(after.hasBanner).toBe(false);
  expect(after.hunterX).toBeGreaterThan(hunterX);
  const isHeard = () => page.evaluate(() => window.Howler?._howls.some((howl) => howl.playing()));
  await eventually(() => runFrames(page, 1, 0).then(isHeard)).toBe(true);
  expect(faults).toEqual([]);
});

test('the character tutorial is under 60 lines, and its fox stands, runs where the camera looks, and jumps', async () => {
  expect(walkCode.split('\n').length).toBeLessThan(60);
  const { page, faults } = await openPage(browser, walkSite.url, { manualClock: true });
  const look = async (frames) => {
    await runFrames(page, frames, 100);
    return page.evaluate(() => ({ position: frusta.hero.position, ...frusta.hero.get('animation') }));
  };
  expectNear((await look(6)).position, [0, 0, 0], 0.02);
  await page.mouse.move(100, 60);
  await page.mouse.down();
  await page.mouse.move(100 + 360, 60);
  await page.mouse.up();
  await look(1);
  await page.keyboard.down('KeyS');
  const running = await look(5);
  expectNear([...running.position, running.at], [-3, 0, 0, 7], 0.2);
  await page.keyboard.up('KeyS');
  await page.keyboard.press('Space');
  expect(await look(3)).toSatisfy(({ clip, position }) => clip === 'Fall' && position[1] > 2);
  expect([...faults, ...(await page.evaluate(() => frusta.warnings))]).toEqual([]);
});
