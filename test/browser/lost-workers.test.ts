import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('test/browser/page'), launchBrowser()]);

/** Draws one scene on three threads and on one. With `firstScript`, the first worker gets that for its script. */
async function startEngines(firstScript?: string) {
  const { page } = await openPage(browser, site.isolatedUrl);
  onTestFinished(() => page.close());
  await page.evaluate(async (firstScript) => {
    const [workers, warnings] = [[], []];
    window.Worker = class extends Worker {
      constructor(script, options) {
        super(workers.length === 0 && firstScript ? firstScript : script, options);
        workers.push(this);
      }
    };
    const start = async (threads) => {
      const onWarning = (text) => warnings.push(text);
      const engine = await frusta.createEngine({ width: 640, height: 480, threads, onWarning });
      engine.spawn({ mesh: frusta.torus(), transform: { position: [0, 0, -2] }, spin: [40, 90, 0] });
      engine.spawn({ light: {} });
      engine.spawn({ camera: {} });
      return engine;
    };
    const engines = [await start(3), await start(1)];
    let wrongFrames = 0;
    window.compareFrame = () => {
      for (const engine of engines) engine.step();
      const [drawn, expected] = engines.map((engine) => engine.render().data);
      if (drawn.some((byte, at) => byte !== expected[at])) wrongFrames++;
      return { threads: engines[0].stats.threads, wrongFrames, warnings };
    };
    window.workers = workers;
  }, firstScript);
  return { page, compareFrame: () => page.evaluate(() => compareFrame()) };
}

test('a page draws on the others when the script of a worker does not load', async () => {
  const { compareFrame } = await startEngines('missing.js');
  const warnings = ['1 of 2 workers did not start (its script did not load); drawing on 2 threads'];
  expect(await compareFrame()).toEqual({ threads: 2, wrongFrames: 0, warnings });
});

test('a page loses no frame when the browser ends a worker', async () => {
  const { page, compareFrame } = await startEngines();
  expect(await compareFrame()).toEqual({ threads: 3, wrongFrames: 0, warnings: [] });
  await page.evaluate(() => workers[0].terminate());
  await eventually(async () => (await compareFrame()).threads).toBe(2);
  expect(await compareFrame()).toEqual({ threads: 2, wrongFrames: 0, warnings: [expect.stringContaining('a worker')] });
});

test('a worker that is refused its lock draws all the same', async () => {
  const refusal = "navigator.locks.request = () => Promise.reject(new DOMException('', 'SecurityError'));";
  writeFileSync(join(site.folder, 'refused.js'), refusal + readFileSync('src/browser/worker.js', 'utf8'));
  const { compareFrame } = await startEngines('refused.js');
  for (let frame = 0; frame < 5; frame++)
    expect(await compareFrame()).toEqual({ threads: 3, wrongFrames: 0, warnings: [] });
});

test('a page draws on one thread when shared memory is refused', async () => {
  const { page } = await openPage(browser, site.isolatedUrl);
  onTestFinished(() => page.close());
  const stats = await page.evaluate(async () => {
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(options) {
        if (options.shared) throw new RangeError('Out of memory');
        super(options);
      }
    };
    const engine = await frusta.createEngine({ width: 8, height: 8, threads: 2 });
    engine.draw();
    return engine.stats;
  });
  expect(stats).toMatchObject({ threads: 1, singleThreadReason: 'shared memory was refused' });
});
