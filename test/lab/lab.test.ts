// The built lab under a strict content security policy, worked with the mouse and the keyboard.

import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS, serveSite } from '../support/browser.ts';
import { driveLab, toNumber } from './drive-lab.ts';
import { GREEN, STARTING_BODIES, TRIANGLE } from './samples.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
const SMALL = { viewport: { width: 640, height: 1000 } };
const { page, faults } = await openPage(browser, `${site.url}?lab`, SMALL);
const {
  labelled,
  press,
  tab,
  choose,
  notices,
  bodies,
  selected,
  numberIn,
  numbersOf,
  factsOf,
  shown,
  enter,
  drag,
  clickAt,
  give,
  download,
} = driveLab(page);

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
  await tab('shade');
});
afterEach(() => expect(faults).toEqual([]));

test('each helper is switched for one view alone', async () => {
  for (const [view, other, count] of [
    ['Observer', 'Camera', 6],
    ['Camera', 'Observer', 4],
  ]) {
    const pane = page.getByRole('region', { name: view, exact: true });
    const before = await shown(other);
    await pane.getByText('Helpers').click();
    await eventually(() => pane.getByRole('checkbox').count()).toBe(count);
    const boxes = await pane.getByRole('checkbox').all();
    // The starting scene's lights are out of the camera's sight.
    const inSight = boxes.slice(view === 'Camera' ? 1 : 0);
    await expectNewPictures(
      inSight.map((box) => () => box.click()),
      view,
    );
    expect(await shown(other)).toBe(before);
    for (const box of inSight) await box.click();
    await page.keyboard.press('Escape');
  }
});

test.each(['Camera', 'Observer'])('the %s moves by mouse, keys, and polar or Cartesian numbers', async (view) => {
  await tab('Camera');
  for (const axis of 'xyz') await enter(`${view} target ${axis}`, 0);
  for (const [name, value] of Object.entries({ radius: 8, azimuth: 90, elevation: 30 }))
    await enter(`${view} ${name}`, value);
  expect(await Promise.all([...'xyz'].map((axis) => numberIn(`${view} ${axis}`)))).toEqual([6.928, 4, 0]);
  await expectNewPictures([() => enter(`${view} y`, 0), () => drag(view), () => page.keyboard.press('ArrowUp')], view);
  // A quarter of the width is a third of the height, which turns by a third of 180°.
  expect(await numberIn(`${view} azimuth`)).toBeCloseTo(30, 0);
  expect(await numberIn(`${view} elevation`)).toBe(5);
  await page.mouse.wheel(0, 100);
  await eventually(() => numberIn(`${view} radius`)).toBe(7.621);
});

test('bodies are added, named apart, clicked in either view and discarded', async () => {
  await press('Add cube');
  await give('+ file…', { 'cube.obj': TRIANGLE });
  await eventually(bodies).toEqual([...STARTING_BODIES, 'cube(2)', 'cube(3)']);
  await press('Discard');
  await clickAt('Camera', [0.6, 0.8, 0.3]);
  expect(await selected()).toBe('sphere');
  await clickAt('Observer', [-2.9, 0.4, 3.1]);
  expect(await selected()).toBe('cone');
  await press('Discard');
  expect(await bodies()).toEqual(['cube', 'sphere', 'torus', 'cylinder', 'floor', 'cube(2)']);
  await give('+ file…', { 'broken.stl': 'solid x\nfacet normal' });
  await eventually(notices).toEqual([expect.stringContaining('broken.stl')]);
});

test('steps are added, edited, reordered and removed, before and after the view', async () => {
  const [before, after] = ['Before', 'After'].map((when) => labelled(`${when} world → view`));
  const shift = async (group) => (await numbersOf('Matrix', group)).filter((_, place) => place % 4 === 3);
  await enter('Step 1 angle', 90, before);
  expect([await labelled('Product').textContent(), await shift(before)]).toEqual(['T·R =', [-1.2, 0.5, 0.5, 1]]);
  await expectNewPictures([() => press('Step 2 earlier', before)]);
  expect([await labelled('Product').textContent(), await shift(before)]).toEqual(['R·T =', [0.5, 0.5, 1.2, 1]]);
  await expectNewPictures([
    () => press('Add Scale', before),
    () => press('Remove step 2', before),
    () => press('Add Translate', after),
    () => labelled('Step 1 y', after).press('Shift+ArrowUp'),
  ]);
  expect(await shift(after)).toEqual([1, 1, 0, 1]);

  // The observer and the mouse find the cube where the view steps have put it.
  const place = await page.evaluate(() => {
    const { id } = frusta.engine.find('cube');
    return [...frusta.engine.world.components.Transform.world.subarray(16 * id + 12, 16 * id + 15)];
  });
  for (const view of ['Camera', 'Observer']) {
    await labelled('Body').selectOption({ label: 'floor' });
    await clickAt(view, place);
    expect(await selected()).toBe('cube');
  }
});

test('every projection can be chosen, and an impossible camera is a message', async () => {
  await tab('Camera');
  await enter('Field of view', 90);
  expect((await numbersOf('View → clip')).slice(0, 6)).toEqual([0.75, 0, 0, 0, 0, 1]);
  const thenEnter = (kind, name, value) => () => choose('Projection', kind).then(() => enter(name, value));
  await expectNewPictures([
    thenEnter('off-centre frustum', 'Left', -2),
    thenEnter('screen and distance', 'Distance', 4),
    thenEnter('orthographic', 'Height', 6),
    thenEnter('oblique', 'Angle', 30),
    thenEnter('general form', '1 / Q', 0),
    thenEnter('view plane and window', 'Centre x', 1),
    () => enter('Far', 7),
  ]);
  const before = await shown();
  await enter('Near', 20);
  expect([await notices(), await numberIn('Near'), await shown()]).toEqual([
    [expect.stringMatching(/near/)],
    3,
    before,
  ]);
});

test('the controls of materials and textures each change the picture', async () => {
  await tab('Material');
  await choose('Body', 'sphere');
  await expectNewPictures([
    ...['points', 'edges', 'faces and edges'].map((style) => () => choose('Draw', style)),
    () => choose('Draw', 'faces').then(() => choose('Model', 'off')),
    ...['flat', 'Gouraud'].map((model) => () => choose('Model', model)),
    ...['Ambient', 'Diffuse', 'Specular', 'Emission'].map((term) => () => enter(`${term} red`, 0.1)),
    () => enter('Shininess', 4),
    () => choose('Highlight', 'Phong: reflected ray'),
    () => enter('Opacity', 0.5),
    () => choose('Sides', 'both'),
    () => enter('Back colour red', 1),
    () => choose('Image', 'dots'),
    ...['decal', 'blend', 'replace'].map((mode) => () => choose('Mode', mode)),
    () => enter('Repeats', 3),
    () => choose('Wrap', 'clamp'),
    () => give('File…', { 'green.png': GREEN }),
  ]);
});

test('the controls of lights each change the picture', async () => {
  await tab('Lights');
  await expectNewPictures([
    ...['Ambient', 'Diffuse', 'Specular'].map((term) => () => enter(`${term} green`, 0.3)),
    () => enter('Light azimuth', 40),
    () => page.getByText('Casts shadows').click(),
    () => press('Discard'),
    () => press('Add light'),
    () => enter('Half-angle', 10),
    () => choose('Type', 'point'),
    () => enter('Fall-off square', 0.2),
    () => enter('Ambient light red', 0.8),
  ]);
});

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
  await expectNewPictures([next]);
  expect(Object.keys(await factsOf('Cuts')).sort()).toEqual(['', 'cylinder', 'floor']);
  expect(await labelled('Pipeline').textContent()).toContain('guard band');
  await expectNewPictures([next], 'Observer');
  await expectNewPictures([next, next]);
  expect((await factsOf('Bins')).Tiles).toEqual(['5 × 4']);
  await expectNewPictures([next, next, next, next]);
  const samples = (await numbersOf('Overdraw')).filter(Number.isFinite);
  await next();
  const [shaded] = (await factsOf('Work'))['Samples shaded'];
  expect(samples.slice(1).reduce((sum, count) => sum + count)).toBe(toNumber(shaded));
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

test('a drag of a view or of a slider is one step to undo and redo', async () => {
  await tab('Material');
  const pictures = [await shown()];
  await drag('Camera');
  pictures.push(await shown());
  const slider = labelled('Opacity slider');
  await slider.dragTo(slider, { sourcePosition: { x: 80, y: 10 }, targetPosition: { x: 30, y: 10 }, steps: 4 });
  pictures.push(await shown());
  expect(new Set(pictures).size).toBe(3);
  const undo = () => page.keyboard.press('Control+z');
  for (const [act, place] of [
    [undo, 1],
    [() => press('Undo'), 0],
    [() => page.keyboard.press('Control+Shift+z'), 1],
    [() => press('Redo'), 2],
  ]) {
    await act();
    expect(await shown()).toBe(pictures[place]);
  }
});

test.each(['<img src=x>', '=1+1'])('a body named %s stays text, in the SVG too', async (name) => {
  await enter('Name', name);
  expect(await bodies()).toContain(name);
  await tab('cull');
  expect(await factsOf('Clusters')).toHaveProperty([name]);
  expect(await page.locator('img').count()).toBe(0);
  const drawing = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
      const titles = [...svg.querySelectorAll('title')].map((title) => title.textContent);
      return { titles, strays: svg.querySelectorAll('img, parsererror').length };
    },
    String(await download('Export SVG')),
  );
  expect(drawing).toEqual({ titles: expect.arrayContaining([name, 'sphere']), strays: 0 });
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
