import { afterEach, beforeEach, expect, vi } from 'vitest';
import { launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';
import { driveLab } from './drive-lab.ts';

/** Opens the built lab under a strict content security policy. Call it at the top of a test file. */
export async function openLab() {
  vi.setConfig({ testTimeout: PATIENCE_MS });
  const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
  const SMALL = { viewport: { width: 640, height: 1000 } };
  const { page, faults } = await openPage(browser, `${site.url}?lab`, SMALL);
  const lab = driveLab(page);
  const { press, tab, shown } = lab;

  /** Each action must give a picture that none before it gave. */
  async function expectNewPictures(actions, view = 'Camera') {
    const seen = [await shown(view)];
    for (const action of actions) {
      await action();
      expect(seen, String(action)).not.toContain(await shown(view));
      seen.push(await shown(view));
    }
  }

  beforeEach(async () => {
    await press('Start afresh');
    await tab('Bodies');
    await press('Move');
    await tab('shade');
  });
  afterEach(() => expect(faults).toEqual([]));

  return { ...lab, site, browser, page, expectNewPictures };
}
