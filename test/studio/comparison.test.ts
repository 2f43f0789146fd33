// On the real clock, as a comparison needs one. Nothing is asserted about how long anything takes.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { checkTrace } from '../experiments/trace-format.ts';
import { eventually, launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';
import { FALLING, GREEN_CUBE, writeFiles } from './model-files.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
await writeFiles(join(site.folder, 'models'), GREEN_CUBE);
const { page, faults } = await openPage(browser, `${site.isolatedUrl}?file=models/cube.obj`, {
  viewport: { width: 640, height: 480 },
  before: () => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }),
});
afterEach(() => expect(faults).toEqual([]));

const panel = page.getByLabel('Comparison');
const buttonNamed = (name) => page.getByRole('button', { name, exact: true });
const rowOf = (table, name) => panel.getByLabel(table, { exact: true }).locator(`tr:has(th:text-is("${name}")) td`);

async function start(slot, variant, frames = '12') {
  for (const [label, value] of Object.entries({ Slot: slot, 'B, to try': variant, 'Size, px': '320', Frames: frames }))
    await panel.getByLabel(label, { exact: true }).selectOption(value);
  await buttonNamed('Run').click();
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), buttonNamed(name).click()]);
  return readFile(await file.path(), 'utf8');
}

/** Whether the live engine draws in the next few of the page's frames. */
const isDrawing = () =>
  page.evaluate(async () => {
    const { systems } = frusta.engine.stats;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return frusta.engine.stats.systems !== systems;
  });

test('it opens by keyboard, on a graph that follows the running engine', async () => {
  await page.evaluate(() => void Object.assign(frusta.stage, { resolution: 0.25 }));
  await buttonNamed('Compare').press('Enter');
  await eventually(() => panel.getByLabel('Milliseconds in each system').textContent()).toMatch(/depth\d.*shade\d/);
  const graph = () => panel.locator('.graph canvas').evaluate((canvas) => canvas.toDataURL());
  const before = await graph();
  await eventually(graph).not.toBe(before);
  for (const key of ['Tab', 'Tab', 'ArrowDown']) await page.keyboard.press(key);
  expect(await panel.getByLabel('Slot').inputValue()).toBe('clip');
});

test('a comparison shows times, work and the check of the pictures, and saves them', async () => {
  await start('cull', 'plain');
  expect(await panel.locator('.verdict').textContent()).toMatch(/cull=plain.*The pictures are the same/);
  const json = JSON.parse(await download('JSON'));
  expect(json).toMatchObject({
    scene: 'cube.obj',
    baseline: { width: 320, height: 240, variants: { cull: 'simd' } },
    candidate: { variants: { cull: 'plain' } },
  });
  const { baseline, candidate, ratio } = json;
  const expected = [baseline.frameMs, baseline.p95.frameMs, candidate.frameMs, candidate.p95.frameMs, ratio.value];
  const shown = await rowOf('Time in each system', 'frame').allTextContents();
  expect(shown.slice(0, 5).map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 0.9)));
  expect(await rowOf('Work', 'entities after cull').allTextContents()).toEqual(['1', '1']);
  expect(await download('CSV')).toContain('cull=plain,320,240,2,cull,plain,');
  expect(await download('HTML')).toContain('<h1>cube.obj</h1>');
  expect(Object.keys(checkTrace(await download('Trace')))).toContain('cull=plain/worker 1');
});

test('a sweep plots both curves with their intervals, and refuses values that make no sense', async () => {
  const values = panel.getByLabel('Values');
  await panel.getByLabel('Sweep', { exact: true }).selectOption('entities');
  await values.fill('10, <b>');
  await start('cull', 'plain');
  expect(await panel.getByRole('alert').textContent()).toContain('from 0 to 100000, not <b>');
  await values.fill('20 0');
  await buttonNamed('Run').press('Enter');
  const plot = panel.getByRole('img', { name: 'Sweep over added entities' });
  await plot.waitFor();
  expect(await Promise.all(['polyline', '.band', 'circle'].map((mark) => plot.locator(mark).count()))).toEqual([
    2, 2, 4,
  ]);
  expect(await rowOf('Work', 'entities after cull').allTextContents()).toEqual(['21', '21']);
  await panel.getByLabel('Value to show in detail').press('ArrowUp');
  expect(await rowOf('Work', 'entities after cull').allTextContents()).toEqual(['1', '1']);
  expect(await download('CSV')).toContain('cube.obj,added entities,20,cull=plain');
  await panel.getByLabel('Sweep', { exact: true }).selectOption('nothing');
});

test('it shows where two pictures differ and explains "none found", with its close button clear of the text', async () => {
  await page.evaluate(() => {
    const { systems } = frusta.engine;
    systems.register('antialias', 'dot', (world) => {
      systems.get('antialias', 'simd')(world);
      world.view.pass.writePixel(5, 7, -1);
    });
  });
  await start('antialias', 'dot');
  const marked = await panel
    .getByRole('img', { name: 'Where the pictures differ' })
    .evaluate((canvas) => [...canvas.getContext('2d').getImageData(5, 7, 1, 1).data]);
  expect(marked).toEqual([255, 95, 162, 255]);
  const text = await panel.textContent();
  expect(text.includes('does not mean that A and B are equally fast')).toBe(text.includes('none found'));
  const [cross, run] = await Promise.all(['Close', 'Run'].map((name) => buttonNamed(name).boundingBox()));
  expect(cross.y + cross.height).toBeLessThanOrEqual(run.y);
});

test('the live view rests while it runs, and goes on when it is cancelled', async () => {
  await start('depth', 'plain', '200');
  expect([await isDrawing(), await panel.getByLabel('Progress').isVisible()]).toEqual([false, true]);
  await buttonNamed('Cancel').click();
  await panel.getByText('Cancelled.').waitFor();
  expect([await isDrawing(), await page.evaluate(() => frusta.stage.paused)]).toEqual([true, false]);
});

test('a variant that throws is reported by name, as text, and the page lives on', async () => {
  await page.evaluate(() =>
    frusta.engine.systems.register('spin', '<img src=x>', () => {
      throw new Error('out of luck');
    }),
  );
  await start('spin', '<img src=x>');
  expect(await panel.getByRole('alert').textContent()).toContain('"spin" (<img src=x>) failed: out of luck');
  expect([await page.locator('img').count(), await isDrawing()]).toEqual([0, true]);
});

test('a scene file with physics is compared too', async () => {
  const file = { name: 'falling.json', mimeType: '', buffer: Buffer.from(FALLING) };
  await page.setInputFiles('input[type=file]:not([webkitdirectory])', file);
  await eventually(() => page.title()).toContain('falling.json');
  await start('cull', 'plain');
  expect(await panel.locator('.verdict, .problem').textContent()).toContain('The pictures are the same');
});

test('Escape closes it, stops a run and gives the focus back', async () => {
  await start('depth', 'plain', '200');
  await page.keyboard.press('Escape');
  await eventually(isDrawing).toBe(true);
  expect([await panel.isVisible(), await page.locator(':focus').textContent()]).toEqual([false, 'Compare']);
});
