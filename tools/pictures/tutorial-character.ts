// The character tutorial's page, a few steps in: `npx tsx tools/pictures/tutorial-character.ts`.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { browserPath } from '../../test/support/browser-path.ts';
import { writeTutorialProject } from '../../test/support/tutorial-project.ts';

const root = writeTutorialProject('character');
const config = { root, configFile: resolve('vite.config.ts'), mode: 'production', logLevel: 'error' } as const;
await build(config);
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: browserPath() });
try {
  const page = await browser.newPage({ viewport: { width: 640, height: 360 } });
  // Frames come only when asked for, and seem to cost nothing, so the resolution is full on any machine.
  await page.clock.install();
  await page.addInitScript('Object.defineProperty(performance, "now", { value: () => 0 })');
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  await page.waitForSelector('canvas');
  await page.clock.pauseAt(Date.now() + 600_000);
  await page.clock.runFor(500);
  await page.keyboard.down('KeyD');
  await page.clock.runFor(250);
  await page.screenshot({ path: 'docs/pictures/tutorial-character.png' });
} finally {
  await browser.close();
  await server.close();
  rmSync(root, { recursive: true });
}
