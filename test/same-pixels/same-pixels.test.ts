import { EventEmitter, once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { writePng } from 'frusta/formats';
import { build, preview } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { bmp, fixture } from '../formats/image/samples.ts';
import { compressedModel } from '../package/compressed-model.ts';
import { launchBrowser, PATIENCE_MS } from '../support/browser.ts';
import { visitInFirefox } from '../support/firefox.ts';
import { IMAGES, MODELS, NOISE } from './page/cases.ts';
import { drawCases } from './page/draw-cases.ts';

const files = {
  ...Object.fromEntries(IMAGES.map((name) => [name, fixture(name)])),
  'noise.png': writePng(NOISE),
  'noise.bmp': bmp({ width: 16, height: 16, bits: 24, pixels: NOISE.data.subarray(0, 768) }),
};
for (const [name, extension] of Object.entries(MODELS)) files[name] = await compressedModel(extension);
const read = async (name) => files[name];

const posts = new EventEmitter();
const postOffice = {
  name: 'post-office',
  configurePreviewServer({ middlewares }) {
    middlewares.use('/files', (request, response) => response.end(files[request.url.slice(1)]));
    middlewares.use('/outcome', async (request, response) => {
      posts.emit('outcome', await json(request));
      response.end();
    });
  },
};
const nextOutcome = async () => (await once(posts, 'outcome', { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];

const outDir = await mkdtemp(join(tmpdir(), 'frusta-site-'));
const config = {
  root: resolve('test/same-pixels/page'),
  configFile: resolve('vite.config.ts'),
  mode: 'production',
  logLevel: 'error',
  build: { outDir, reportCompressedSize: false },
};
await build(config);
const server = await preview({ ...config, plugins: [postOffice], preview: { host: '127.0.0.1', port: 0 } });
const [url] = server.resolvedUrls.local;
afterAll(() => server.close().then(() => rm(outDir, { recursive: true })));

const { frames } = await drawCases(1, read);
const SAME = { 1: { threads: 1, frames }, 3: { threads: 3, frames } };
const chromium = await launchBrowser();

test('each case is a picture, and each feature changes it', () => {
  expect(Object.keys(frames).filter((name) => frames[name].colors < 4)).toEqual([]);
  // A slot's variants are meant to agree, and the image files hold one picture.
  const features = Object.keys(frames).filter((name) => !name.includes('=') && !IMAGES.includes(name));
  const firstLike = (name) => features.find((other) => frames[other].digest === frames[name].digest);
  expect(features.map(firstLike)).toEqual(features);
});

test('Node draws the same on three threads', { timeout: PATIENCE_MS }, async () => {
  expect(await drawCases(3, read)).toEqual(SAME[3]);
});

test('Chromium draws the same, on one thread and on three', { timeout: 2 * PATIENCE_MS }, async () => {
  const page = await chromium.newPage();
  const [outcome] = await Promise.all([nextOutcome(), page.goto(url, { waitUntil: 'commit' })]);
  await page.close();
  expect(outcome).toEqual(SAME);
});

test('Firefox draws the same, on one thread and on three', { timeout: 2 * PATIENCE_MS }, async () => {
  expect(await visitInFirefox(url, nextOutcome())).toEqual(SAME);
});
