// The views, worked with the mouse, the keyboard and fingers.
import { expect, test } from 'vitest';
import { eventually, openPage } from '../support/browser.ts';
import { driveLab } from './drive-lab.ts';
import { openLab } from './lab-page.ts';

const {
  browser,
  drag,
  dragBetween,
  enter,
  expectNewPictures,
  labelled,
  numberIn,
  page,
  placeOf,
  positionOf,
  press,
  shown,
  site,
  tab,
} = await openLab();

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
