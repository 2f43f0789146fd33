// Works the lab's controls and reads its panels, by the names that a person sees.
import { readFile } from 'node:fs/promises';
import { eventually } from '../support/browser.ts';

export const toNumber = (text) => Number(text.replace('−', '-').replaceAll(',', ''));

export function driveLab(page) {
  const labelled = (name, within = page) => within.getByLabel(name, { exact: true });
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const tab = (name) => page.getByRole('tab', { name, exact: true }).click();
  const choose = (name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const notices = (on = page) => on.locator('.notice:not(.busy) span').allTextContents();
  const bodies = (on = page) => labelled('Body', on).locator('option').allTextContents();
  const selected = () => page.getByRole('textbox', { name: 'Name' }).inputValue();
  const numberIn = async (name) => Number(await page.getByRole('spinbutton', { name, exact: true }).inputValue());
  const numbersOf = async (name, within = page) =>
    (await within.getByRole('table', { name, exact: true }).locator('td').allTextContents()).map(toNumber);
  const factsOf = (name) =>
    page
      .getByRole('table', { name, exact: true })
      .evaluate(({ rows }) =>
        Object.fromEntries(
          [...rows]
            .map(({ cells }) => [...cells].map((cell) => cell.textContent))
            .map(([head, ...rest]) => [head, rest]),
        ),
      );
  /** Stands for what a view shows. */
  const shown = (view = 'Camera') =>
    labelled(`${view} view`).evaluate((canvas) =>
      canvas
        .getContext('2d')
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.reduce((hash, byte) => (hash * 31 + byte) | 0),
    );

  async function enter(name, value, within = page) {
    await labelled(name, within).and(page.locator('input')).fill(String(value));
    await page.keyboard.press('Enter');
  }

  async function pointIn(view, across, down) {
    await labelled(`${view} view`).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await labelled(`${view} view`).boundingBox();
    return [x + across * width, y + down * height];
  }

  async function dragBetween(from, to) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }

  const drag = async (view) => dragBetween(await pointIn(view, 0.5, 0.9), await pointIn(view, 0.75, 0.9));

  /** Where a point of the world is in a view. */
  async function placeOf(view, point) {
    const [x, y] = await page.evaluate(
      ([name, point]) => {
        const { matrix, projection } = frusta[name].world.view;
        const times = (m, v) =>
          v.map((_, row) => v.reduce((sum, value, column) => sum + m[4 * column + row] * value, 0));
        const [x, y, , w] = times(projection, times(matrix, [...point, 1]));
        return [x / w, y / w];
      },
      [view === 'Camera' ? 'engine' : 'observer', point],
    );
    return pointIn(view, (1 + x) / 2, (1 - y) / 2);
  }

  const clickAt = async (view, point) => page.mouse.click(...(await placeOf(view, point)));
  const positionOf = (name) => page.evaluate((name) => frusta.engine.find(name).worldPosition, name);

  async function give(button, files) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(button)]);
    await chooser.setFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
    );
    await eventually(() => page.locator('.notice.busy').count()).toBe(0);
  }

  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent('download'), press(button)]);
    return readFile(await file.path());
  }

  return {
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
  };
}
