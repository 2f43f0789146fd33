// Takes the picture of docs/tutorials/game.md, from that page's own code: `npx tsx tools/pictures/tutorial-game.ts`.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { browserPath } from '../../test/support/browser-path.ts';
import { writeTutorialProject } from '../../test/support/tutorial-project.ts';

/** Long enough for the page to settle on its full resolution. */
const SETTLING_MS = 2000;

const root = writeTutorialProject();
const config = { root, configFile: resolve('vite.config.ts'), logLevel: 'error', preview: { port: 0 } } as const;
await build(config);
const server = await preview(config);
const browser = await chromium.launch({ executablePath: browserPath() });
try {
  const page = await browser.newPage({ viewport: { width: 800, height: 450 } });
  await page.goto(`${server.resolvedUrls?.local[0]}`);
  await page.locator('canvas').waitFor();
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: 'docs/pictures/tutorial-game.png' });
} finally {
  await browser.close();
  await server.close();
  rmSync(root, { recursive: true, force: true });
}
