// The frozen frame, taken apart.
import { expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { toNumber } from './drive-lab.ts';
import { openLab } from './lab-page.ts';

const { choose, clickAt, enter, expectNewPictures, factsOf, labelled, numbersOf, page, press, shown, tab } =
  await openLab();

test('the slots of the frozen frame are stepped through, and each shows its own output', async () => {
  const next = () => page.keyboard.press(']');
  await page.keyboard.press('Home');
  expect((await numbersOf('cube: object → world')).slice(0, 4)).toEqual([0.819, 0, 0.574, -1.2]);
  await next();
  expect((await numbersOf('World → view')).slice(0, 3)).toEqual([0.978, 0, -0.208]);
  await expectNewPictures([next], 'Observer');
  expect(await factsOf('Clusters')).toMatchObject({
    cube: ['1', '0', '0'],
    floor: ['0', '1', '0'],
    cone: ['0', '0', '1'],
  });
  await expectNewPictures([next, next]);
  expect(await labelled('Pipeline').textContent()).toContain('guard band');
  const newVertices = async () => Number((await factsOf('Cuts')).floor[3]);
  const guarded = await newVertices();
  await expectNewPictures([() => press('Cut at all six planes')], 'Observer');
  expect(await newVertices()).toBeGreaterThan(guarded);
  await choose('Variant', 'simd');
  await expectNewPictures([next], 'Observer');
  await expectNewPictures([next, next]);
  expect((await factsOf('Bins')).Tiles).toEqual(['5 × 4']);
  await expectNewPictures([next, next, next, next]);
  const samples = (await numbersOf('Overdraw')).filter(Number.isFinite);
  await next();
  const [shaded] = (await factsOf('Work'))['Samples shaded'];
  expect(samples.slice(1).reduce((sum, count) => sum + count)).toBe(toNumber(shaded));
});

test('a polygon is chosen, and followed plane by plane to its pieces', async () => {
  const polygon = () => labelled('Polygon').locator('option:checked').textContent();
  const next = () => page.keyboard.press('ArrowRight');
  await tab('clip');
  expect(await polygon()).toBe('floor, face 0: near, left, right, bottom');
  expect(Object.keys(await factsOf('Vertices'))).toEqual(['', 'A in', 'B out', 'C in', 'D in', '1 new', '2 new']);
  await tab('near');
  await expectNewPictures([next, next], 'Observer');
  const [x, , , w] = (await factsOf('Vertices'))['3 new'].map(toNumber);
  expect(x).toBe(-w);
  await page.keyboard.press('End');
  expect(Object.keys(await factsOf('Pieces')).length).toBeGreaterThan(2);
  await clickAt('Camera', [0.6, 0.8, 0.3]);
  expect(await polygon()).toMatch(/^sphere, face \d+: not cut$/);
  await clickAt('Observer', [3.5, 0, 3]);
  expect(await polygon()).toMatch(/^floor/);
});

test('a pixel is taken apart, and a vertex followed to where it is drawn', async () => {
  await tab('Pixel');
  await clickAt('Camera', [-1.2, 0.5, 0.5]);
  const [pixel, shares] = [await factsOf('Pixel'), await factsOf('Shares')];
  expect([pixel.Entity, pixel.Face[0]]).toEqual([['cube'], expect.stringContaining('front')]);
  expect(Object.keys(shares)).toEqual(expect.arrayContaining(['sun: diffuse', 'lamp: specular']));
  for (const [channel, value] of pixel.Colour[0].match(/[\d.]+/g).entries())
    expect(Math.abs(Math.min(shares.sum[channel], 1) - value)).toBeLessThan(0.01);

  await tab('Vertex');
  await choose('Body', 'sphere');
  expect(await numbersOf('Object')).toEqual([0, -0.65, 0, 1]);
  expect(await numbersOf('World')).toEqual([0.9, 0, 0.3, 1]);
  await enter('Vertex', 380);
  const [x, y] = await numbersOf('Screen');
  await tab('Pixel');
  await enter('Pixel x', x);
  await enter('Pixel y', y + 2);
  expect(await factsOf('Fragments')).toHaveProperty('sphere');
});

test('variants are swapped and compared, and one that throws is named', async () => {
  const differing = async () => toNumber((await factsOf('Difference'))['Pixels that differ'][0]);
  await tab('depth');
  await choose('Compare with', 'plain');
  expect(await differing()).toBe(0);
  await expectNewPictures([() => choose('Variant', 'painter')]);
  expect(await differing()).toBeGreaterThan(50);
  await choose('Variant', 'simd');

  await page.evaluate(() => frusta.engine.systems.register('cull', 'mine', () => JSON.parse('{')));
  await tab('cull');
  const before = await shown();
  await choose('Variant', 'mine');
  expect(await page.getByRole('alert').textContent()).toContain('the system "cull" (mine) failed');
  await tab('Pixel');
  await choose('Variant', 'simd');
  expect([await page.getByRole('alert').count(), await tab('Bodies').then(shown)]).toEqual([0, before]);
});

test('the frame is drawn again only for the graph of its time', async () => {
  await page.evaluate(() => {
    window.drawCount = 0;
    for (const engine of [frusta.engine, frusta.observer])
      engine.systems.add('count', () => window.drawCount++, { phase: 'finish' });
  });
  const drawn = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(window.drawCount)))),
    );
  await tab('Lights');
  await tab('depth');
  expect(await drawn()).toBe(0);
  await tab('Timing');
  await page.getByRole('button', { name: 'Run' }).waitFor();
  await eventually(drawn).toBeGreaterThan(2);
  await tab('Bodies');
  expect(await drawn()).toBe(await drawn());
});
