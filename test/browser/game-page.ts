import { afterEach, beforeEach, expect, vi } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';

/** Mounts an engine with a clock of its own. Call it at the top of a test file. */
export async function openGamePage() {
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

  return { page, cdp, tick, withHud };
}
