// What the lab's panels edit.
import { expect, test } from 'vitest';
import { eventually } from '../support/browser.ts';
import { openLab } from './lab-page.ts';
import { GREEN, STARTING_BODIES, TRIANGLE } from './samples.ts';

const {
  bodies,
  choose,
  clickAt,
  download,
  enter,
  expectNewPictures,
  factsOf,
  give,
  labelled,
  notices,
  numberIn,
  numbersOf,
  page,
  positionOf,
  press,
  selected,
  shown,
  tab,
} = await openLab();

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
