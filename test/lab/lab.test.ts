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
  dragBetween,
  placeOf,
  positionOf,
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
  await press('Move');
  await tab('shade');
});
afterEach(() => expect(faults).toEqual([]));

test('each helper is switched for one view alone', async () => {
  for (const [view, other, count] of [
    ['Observer', 'Camera', 7],
    ['Camera', 'Observer', 5],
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
  expect((await numbersOf('View → clip')).slice(0, 6)).toEqual([expect.closeTo(0.75, 2), 0, 0, 0, 0, 1]);
  expect((await numbersOf('Textbook form')).slice(10, 12)).toEqual([-1.435, -6.087]);
  expect(await factsOf('Depth')).toMatchObject({ near: ['2.50', '1.000', '−1.000'], far: ['14.00', '0.000', '1.000'] });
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
    ['“camera”: near (20) must be less than far (7)'],
    2.5,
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

test('gizmos move, turn and scale a body, each drag as one step to undo', async () => {
  const start = [-1.2, 0.5, 0.5];
  const [middle, right] = [await placeOf('Camera', start), await placeOf('Camera', [-0.2, 0.5, 0.5])];
  await dragBetween(await placeOf('Camera', [-0.7, 0.5, 0.5]), await placeOf('Camera', [0.3, 0.5, 0.5]));
  expect(await positionOf('cube')).toEqual([-0.2, 0.5, 0.5].map((value) => expect.closeTo(value, 1)));
  await press('Undo');
  expect(await numberIn('Step 2 x')).toBe(-1.2);

  await press('Scale');
  await dragBetween(middle, [middle[0] + 136, middle[1]]);
  expect([await labelled('Product').textContent(), await numberIn('Step 2 y')]).toEqual(['T·S·R =', 2]);
  await press('Turn');
  // The ring about z is 68 pixels from the middle, and nearly faces the camera.
  await dragBetween([middle[0] + 45, middle[1] - 45], [middle[0] - 45, middle[1] - 45]);
  expect(Math.abs((await numberIn('Step 3 angle')) - 90)).toBeLessThan(15);
  expect(await positionOf('cube')).toEqual(start.map((value) => expect.closeTo(value, 5)));
  expect(await placeOf('Camera', [-0.2, 0.5, 0.5])).toEqual(right);
});

test.each([
  ['lamp', 'Lights'],
  ['camera', 'Camera'],
])('the %s is dragged in the observer, which opens its panel', async (name, panel) => {
  const [x, y] = await placeOf('Observer', await positionOf(name));
  await expectNewPictures([() => dragBetween([x, y], [x + 10, y - 30])]);
  expect(await placeOf('Observer', await positionOf(name))).toEqual(
    [x + 10, y - 30].map((at) => expect.closeTo(at, 0)),
  );
  expect(await page.getByRole('tabpanel').getAttribute('aria-label')).toBe(panel);
});

test('W flies the view last used for as long as it is held, but not from a field', async () => {
  const before = await positionOf('camera');
  await labelled('Name').press('w');
  expect(await positionOf('camera')).toEqual(before);
  await labelled('Name').fill('cube');
  await labelled('Camera view').focus();
  await page.keyboard.down('w');
  await eventually(async () => (await positionOf('camera'))[2]).toBeLessThan(before[2] - 0.3);
  await page.keyboard.up('w');
  await page.keyboard.press('Control+z');
  expect(await positionOf('camera')).toEqual(before);
  await expectNewPictures([() => labelled('Observer view').press('d')], 'Observer');
  expect(await positionOf('camera')).toEqual(before);
});

test('the normal and the up vector of the camera are typed in, and are the rows of its matrix', async () => {
  await tab('Camera');
  await tab('view');
  for (const [name, value] of Object.entries({ 'Normal x': 0, 'Normal y': 0, 'Normal z': 2, 'Up vector x': 0.75 }))
    await enter(name, value);
  const axes = [0.8, -0.6, 0, 0.6, 0.8, 0, 0, 0, 1];
  expect([await numbersOf('Axes'), await numberIn('Normal z')]).toEqual([axes, 2]);
  expect((await numbersOf('World → view')).filter((_, place) => place < 12 && place % 4 < 3)).toEqual(axes);
  await enter('Normal z', 0);
  expect([await notices(), await numberIn('Normal z')]).toEqual([[expect.stringContaining('parallel')], 2]);
  await expectNewPictures([() => press('Frame the view volume')], 'Observer');
});

test('new bodies stand apart and in view, and a far plane that cuts one off says so', async () => {
  for (let count = 0; count < 3; count++) await press('Add cube');
  const places = await Promise.all(['cube', 'cube(2)', 'cube(3)', 'cube(4)'].map(positionOf));
  for (const [index, place] of places.entries()) {
    for (const other of places.slice(0, index))
      expect(Math.max(...place.map((value, axis) => Math.abs(value - other[axis])))).toBeGreaterThan(1);
  }
  await tab('cull');
  const kept = async () => (await factsOf('Clusters'))['cube(4)'][2] === '0';
  expect(await kept()).toBe(true);
  await enter('Step 1 z', -30);
  await tab('shade');
  await press('Move the far plane back');
  await enter('Step 1 y', -8);
  await tab('cull');
  expect(await kept()).toBe(true);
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

test('on a phone nothing is cut off, every control has a name, and fingers pinch and drag', async () => {
  const phone = await openPage(browser, `${site.url}?lab`, { viewport: { width: 390, height: 844 }, hasTouch: true });
  const lab = driveLab(phone.page);
  for (const [panel, slot] of Object.entries({ Material: 'view', Lights: 'cull', Vertex: 'depth', Camera: 'clip' })) {
    await lab.tab(panel);
    await lab.tab(slot);
    const strays = await phone.page.locator('.lab :is(button, input, select, table, p):visible').evaluateAll((all) =>
      all
        .filter((one) => {
          const isNamed = one.matches('table, p, :disabled') || one.ariaLabel || one.labels[0] || one.textContent;
          return (
            !isNamed || one.getBoundingClientRect().right > one.closest('.card, .lab').getBoundingClientRect().right
          );
        })
        .map((one) => one.outerHTML),
    );
    expect(strays).toEqual([]);
  }

  const heightOf = async () => (await lab.labelled('Camera view').boundingBox()).height;
  const small = await heightOf();
  await phone.page.getByRole('button', { name: 'Camera', exact: true }).tap();
  await eventually(heightOf).toBeGreaterThan(small);
  expect(await lab.labelled('Observer view').isVisible()).toBe(false);

  const screen = await phone.page.context().newCDPSession(phone.page);
  async function swipe(...moments) {
    for (const [index, points] of [...moments, []].entries()) {
      const type = index === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd';
      await screen.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    }
  }
  const [x, y] = await lab.placeOf('Camera', [0, 0.55, 0]);
  await swipe(...[30, 60].map((reach) => [-reach, reach].map((side) => [x + side, y])));
  await eventually(() => lab.numberIn('Camera radius')).toBeCloseTo(6.5 / 2, 1);
  await lab.press('Undo');
  await lab.tab('Bodies');
  const knob = await lab.placeOf('Camera', [-1.2, 0.5, 0.5]);
  await swipe([knob], [[knob[0], knob[1] - 40]]);
  await eventually(() => lab.numberIn('Step 2 y')).toBeGreaterThan(1);
  expect(phone.faults).toEqual([]);
  await phone.page.close();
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
