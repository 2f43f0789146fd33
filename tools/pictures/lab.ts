// Takes the picture of docs/guides/lab.md: `npx tsx tools/pictures/lab.ts`.
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { createServer } from 'vite';
import { browserPath } from '../../test/support/browser-path.ts';

const path = fileURLToPath(new URL('../../docs/pictures/lab.png', import.meta.url));

const server = await (await createServer({ logLevel: 'error', server: { port: 0, hmr: false } })).listen();
const browser = await chromium.launch({ executablePath: browserPath() });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${server.resolvedUrls?.local[0]}?lab`);
  for (const name of ['clip', 'right', 'Camera']) await page.getByRole('tab', { name, exact: true }).click();
  await page.screenshot({ path });
} finally {
  await browser.close();
  await server.close();
}
