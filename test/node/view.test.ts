import { get } from 'node:http';
import { expect, test } from 'vitest';
import { launchBrowser, openPage, PATIENCE_MS, runFrames, screenOf } from '../support/browser.ts';
import { workspace } from '../support/cli.ts';
import { RED_PNG, textured } from './samples.ts';

const browser = await launchBrowser();

/** Serves a model with the built command line and the built studio. */
async function viewing() {
  const { launch, read } = workspace({
    ...textured('models/wall #1', '../maps/red.png'),
    'maps/red.png': RED_PNG,
    'models/diary.txt': 'private',
  });
  const page = new URL(await launch(['view', 'models/wall #1.obj', '--root', '.', '--no-open']).firstLine());
  return { page, model: new URL(page.searchParams.get('file') ?? '', page), read };
}

const bytesAt = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

/** Unlike `fetch`, it sends the path and the Host as they are given. */
const statusOf = ({ hostname, port, host }, path, claimedHost = host) =>
  new Promise((resolve, reject) => {
    get({ hostname, port, path, headers: { host: claimedHost } }, (response) =>
      resolve(response.resume().statusCode),
    ).on('error', reject);
  });

test('view serves an isolated studio, the model and its side files', async () => {
  const { page, model, read } = await viewing();
  const response = await fetch(page);
  expect(page.hostname).toBe('127.0.0.1');
  expect(response.headers.get('cross-origin-opener-policy')).toBe('same-origin');
  expect(response.headers.get('cross-origin-embedder-policy')).toBe('require-corp');
  expect(await bytesAt(model)).toEqual(read('models/wall #1.obj'));
  expect(await bytesAt(new URL('wall%20%231.mtl', model))).toEqual(read('models/wall #1.mtl'));
  expect(await bytesAt(new URL('../maps/red.png', model))).toEqual(read('maps/red.png'));
});

test('the studio opens on the model, with its texture', { timeout: PATIENCE_MS }, async () => {
  const options = { viewport: { width: 480, height: 440 }, manualClock: true };
  const { page, faults } = await openPage(browser, (await viewing()).page.href, options);
  await runFrames(page, 1);
  const { data, width, height } = await screenOf(page);
  const [red, green] = data.subarray(4 * (width * (height / 2) + width / 2));
  expect(red - green).toBeGreaterThan(80);
  expect([await page.title(), await page.locator('.notice').count(), faults]).toEqual(['wall #1.obj · Frusta', 0, []]);
  await page.close();
});

test('the studio opens on a picture in GLSL', { timeout: PATIENCE_MS }, async () => {
  const { launch } = workspace({ 'flood.glsl': 'void mainImage(out vec4 c, in vec2 at) { c = vec4(0, 1, .2, 1); }' });
  const address = await launch('view flood.glsl --no-open').firstLine();
  const { page, faults } = await openPage(browser, address, {
    viewport: { width: 480, height: 440 },
    manualClock: true,
  });
  await runFrames(page, 1);
  const { data, width, height } = await screenOf(page);
  expect([...data.subarray(4 * (width * (height / 2) + width / 2)).subarray(0, 3), faults]).toEqual([0, 255, 51, []]);
  await page.close();
});

test('view serves nothing else, and under no other name', async () => {
  const { page, model } = await viewing();
  for (const path of [new URL('diary.txt', model).pathname, '/../cli.js', '/%2e%2e/cli.js', '/assets', '/%']) {
    expect(await statusOf(page, path)).toBe(404);
  }
  expect(await statusOf(page, model.pathname, `elsewhere.test:${page.port}`)).toBe(403);
  expect(await statusOf(page, model.pathname, `localhost:${page.port}`)).toBe(200);
  expect((await fetch(model, { method: 'PUT' })).status).toBe(405);
});
