// What the release's studio left in a browser.
import { expect, onTestFinished, test, vi } from 'vitest';
import { driveLab } from '../lab/drive-lab.ts';
import { eventually, launchBrowser, openPage, PATIENCE_MS, runFrames, serveSite } from '../support/browser.ts';
import { contentsOf, stored, storedJson } from './stored.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);

/** Opens a page, lets `fill` write to its storage, and opens it again. */
async function revisit(query, fill, value, options) {
  const { page } = await openPage(browser, `${site.url}${query}`, options);
  onTestFinished(() => page.close());
  await page.evaluate(fill, value);
  await page.reload();
  await page.waitForFunction(() => 'frusta' in window, undefined, { polling: 50 });
  return page;
}

function keepInLab(kept) {
  for (const image of kept.images) image.data = Uint8Array.from(image.data);
  const opening = indexedDB.open('frusta');
  return new Promise((resolve) => {
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('lab', 'readwrite');
      transaction.objectStore('lab').put(kept, 'scene');
      transaction.oncomplete = () => resolve();
    };
  });
}

test("the lab's scene opens whole", async () => {
  const options = { viewport: { width: 640, height: 1000 } };
  const { bodies, download, notices } = driveLab(
    await revisit('?lab', keepInLab, storedJson('storage/lab-kept.json'), options),
  );
  await eventually(bodies).toContain('sail');
  expect(await contentsOf(await download('Save'))).toMatchObject(
    await contentsOf(stored('storage/lab-saved.json').bytes),
  );
  expect(await notices()).toEqual([]);
});

test('settings, a best score and a ghost are taken up', async () => {
  const values = {
    'frusta.studio.gameStatistics': 'on',
    'frusta.canyon.v1.best': '44.5',
    'frusta.canyon.v1.ghost': String(stored('replays/canyon.json').bytes),
  };
  const options = { manualClock: true, viewport: { width: 640, height: 460 } };
  const page = await revisit('?scene=canyon', (values) => void Object.assign(localStorage, values), values, options);
  const shownText = async () => {
    await runFrames(page, 1);
    return page.evaluate(() => {
      const textsOf = ({ text, children }) => [text ?? [], ...children.map(textsOf)].flat(2);
      return textsOf(frusta.stage.hud).join('\n');
    });
  };
  await eventually(shownText).toMatch(/BEST .*44\.5/);
  expect(await page.evaluate(() => frusta.stage.hud.getChildByLabel('statistics').visible)).toBe(true);
  await page.keyboard.press('Space');
  await runFrames(page, 4);
  expect(await page.evaluate(() => frusta.engine.find('ghost')?.name)).toBe('ghost');
});
