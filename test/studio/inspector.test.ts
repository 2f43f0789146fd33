import { join } from 'node:path';
import { writePng } from 'frusta/formats';
import { describe, expect, test } from 'vitest';
import { eventually, runFrames } from '../support/browser.ts';
import { ANIMATED, RED_SKY, ROOM, TWO_COATS } from './model-files.ts';
import { openViewer } from './viewer-page.ts';

const { buttonNamed, CRATE_FRONT, colorAt, labelled, near, open, page, placeOf, settle, site } = await openViewer();

describe('the inspector', () => {
  const node = (name) => page.getByRole('treeitem', { name });
  const selected = () => page.locator('[role=treeitem][aria-selected=true]').getAttribute('aria-label');
  const tab = (name) => page.getByRole('tab', { name }).click();
  const isFetched = (name) =>
    page.evaluate((name) => performance.getEntriesByType('resource').some((entry) => entry.name.includes(name)), name);

  test('is downloaded when it is opened, and lists the entities with their names as text', async () => {
    await open('room.json', ROOM);
    expect(await isFetched('inspector')).toBe(false);
    await buttonNamed('Inspect').press('Enter');
    await node('<img src=x>').waitFor();
    expect([await isFetched('inspector'), await page.locator('img').count()]).toEqual([true, 0]);
    await runFrames(page, 1);
    expect(await page.evaluate(() => frusta.stage.width)).toBe(400);
  });

  test('a click on the picture picks, and a drag does not', async () => {
    await page.mouse.click(...(await placeOf(CRATE_FRONT)));
    expect([await selected(), await labelled('Selection').textContent()]).toEqual([
      'crate',
      expect.stringContaining('Triangles12Size1 × 1 × 1'),
    ]);
    await runFrames(page, 1);
    const [[x, y], box] = [
      await placeOf(CRATE_FRONT),
      await page.evaluate(() => ({ ...frusta.stage.hud.getChildByLabel('selection').getBounds() })),
    ];
    expect([box.minX < x, x < box.maxX, box.minY < y, y < box.maxY, box.maxX - box.minX < 100]).not.toContain(false);
    await page.mouse.move(100, 400);
    await runFrames(page, 1);
    await page.mouse.down();
    await page.mouse.move(120, 400);
    await page.mouse.move(100, 400);
    await page.mouse.up();
    expect(await selected()).toBe('crate');
  });

  test('the keys walk the tree, hide and frame', async () => {
    const lit = await colorAt(CRATE_FRONT);
    await page.getByRole('tree').press('ArrowLeft');
    expect(await selected()).toBe('<img src=x>');
    for (const key of ['Space', 'ArrowLeft']) await page.keyboard.press(key);
    expect([await selected(), await node('crate').count()]).toEqual(['<img src=x>, hidden', 0]);
    expect(await colorAt(CRATE_FRONT)).not.toEqual(lit);
    await buttonNamed('Show all').click();
    expect(await colorAt(CRATE_FRONT)).toEqual(lit);
    for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.getByRole('tree').press(key);
    await settle();
    expect([await selected(), await placeOf([1, 0.5, 0])]).toEqual(['crate', near([200, 240], 0)]);
    expect((await placeOf([1.5, 0.5, 0.5]))[0]).toSatisfy((x) => x > 290 && x < 400);
  });

  test('the tree follows the scene, finds by name, and holds few of many entities', async () => {
    await page.evaluate(() => {
      for (let place = 0; place < 3000; place++) frusta.engine.spawn({ name: `ant ${place}` });
    });
    await settle();
    expect(await page.getByRole('treeitem').count()).toBeLessThan(20);
    await labelled('Find by name').pressSequentially('ANT 2999');
    expect(await page.getByRole('treeitem').allTextContents()).toEqual(['ant 2999Group']);
    await open('room.json', ROOM);
    await tab('Views');
  });

  test.each([
    ['Normals', [128, 128, 255]],
    ['Base colour', [204, 51, 26]],
    ['Metallic', [191, 191, 191]],
    ['Roughness', [64, 64, 64]],
    ['Emission', [0, 0, 102]],
    ['Opacity', [255, 255, 255]],
    ['Clearcoat', [128, 128, 128]],
    // The crate and the floor: a fifth of the way to ten.
    ['Overdraw', [0x2f, 0x5d, 0x8a]],
  ])('%s shows the crate’s own', async (name, color) => {
    await labelled(name).check();
    expect(await colorAt(CRATE_FRONT)).toEqual(near(color, -0.6));
  });

  test('wireframe, clusters and time by tile each paint the scene, and closing leaves it as it was', async () => {
    const picture = async () => {
      await runFrames(page, 2);
      return page.evaluate(() => frusta.engine.world.picture.data.join());
    };
    await labelled('Shaded').check();
    const pictures = [await picture()];
    await labelled('Wireframe').check();
    pictures.push(await picture());
    expect(await colorAt(CRATE_FRONT)).toSatisfy(([red, , blue]) => red < blue && blue < 100);
    await labelled('Clusters').check();
    pictures.push(await picture());
    await page.keyboard.press('ArrowRight');
    pictures.push(await picture());
    expect([new Set(pictures).size, await page.locator('.scale').textContent()]).toEqual([
      4,
      expect.stringMatching(/ms$/),
    ]);
    await labelled('Normals').check();
    await page.keyboard.press('Escape');
    await buttonNamed('Inspect').press('Enter');
    expect((await picture()) === pictures[0]).toBe(true);
  });

  test('the scrubber holds a clip at any moment, and follows it as it plays', async () => {
    await open('clips.gltf', ANIMATED);
    await tab('Clips');
    const height = () => page.evaluate(() => frusta.engine.find('model').children[0].position[0]);
    await labelled('Time').press('End');
    await runFrames(page, 3);
    expect([await height(), await labelled('Time').getAttribute('aria-valuetext')]).toEqual([1, '1.00 s']);
    await labelled('Time').press('Home');
    await buttonNamed('Play').click();
    await runFrames(page, 5, 100);
    expect([await height(), Number(await labelled('Time').inputValue())]).toEqual([
      expect.closeTo(0.5, 1),
      expect.closeTo(100, -1),
    ]);
    await labelled('Clip').selectOption({ label: '<b>grow</b>' });
    await runFrames(page, 1);
    expect(await labelled('Animation').inputValue()).toBe('<b>grow</b>');
  });

  test('a model’s variants are listed by name', async () => {
    await open('coats.gltf', TWO_COATS);
    const middle = [0.25, 0.25, 0];
    expect(await colorAt(middle)).toSatisfy(([red, green, blue]) => red === green && green === blue);
    await labelled('Materials').selectOption({ label: '<i>moss</i>' });
    expect(await colorAt(middle)).toSatisfy(([red, green]) => green > red + 60);
  });

  const settings = () =>
    page.evaluate(() => {
      const { environmentMap, exposure, toneMapping } = frusta.engine.settings;
      return { map: environmentMap && { ...environmentMap, image: environmentMap.image.width }, exposure, toneMapping };
    });
  const lamps = () => page.evaluate(() => frusta.engine.entities.filter((entity) => entity.get('light')).length);
  const CORNER = [10, 470];

  test('a panorama that is dropped lights the model in place of its lamps, and turns and blurs', async () => {
    await tab('Light');
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(site.folder, 'models', 'red.hdr')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
    await eventually(lamps).toBe(0);
    const [red, , blue] = await colorAt(CORNER);
    expect([red > 180, blue < 40, await labelled('Environment').inputValue()]).toEqual([true, true, 'red.hdr']);
    await labelled('Rotation').press('End');
    expect(await colorAt(CORNER)).toSatisfy(([red, , blue]) => blue > red + 100);
    await labelled('Blur').press('End');
    expect((await colorAt(CORNER))[0]).toBeGreaterThan(50);
    await labelled('As the background').uncheck();
    expect(await colorAt(CORNER)).toEqual([0x45, 0x48, 0x4e]);
    expect(await page.evaluate(() => frusta.engine.find('model').get('variant'))).toBeDefined();
  });

  test('exposure and tone mapping change the picture; the panorama and the floor stay for the next model', async () => {
    const triangle = [0.25, 0.25, 0];
    await labelled('Environment').selectOption('Built-in studio');
    const colors = [await colorAt(triangle)];
    await labelled('Exposure').press('PageUp');
    colors.push(await colorAt(triangle));
    await labelled('Tone mapping').selectOption('AgX');
    expect([await lamps(), colors[1][1] > colors[0][1] + 20]).toEqual([3, true]);
    expect(await colorAt(triangle)).not.toEqual(colors[1]);

    await labelled('Shadow on a floor').check();
    const buffer = Buffer.from(writePng({ width: 2, height: 1, data: new Uint8Array(8).fill(255) }));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), buttonNamed('Open a panorama…').click()]);
    await chooser.setFiles({ name: 'white.png', mimeType: '', buffer });
    await eventually(async () => (await settings()).map?.image).toBe(2);
    await open('clips.gltf', ANIMATED);
    const hasFloor = await page.evaluate(() =>
      frusta.engine.entities.some((entity) => entity.get('material')?.shadowOnly),
    );
    expect([await settings(), hasFloor]).toEqual([
      { map: { image: 2, visible: true }, exposure: 1, toneMapping: 'neutral' },
      true,
    ]);
  });

  test('a broken panorama is named, and the old one stays', async () => {
    const file = { name: 'torn.hdr', mimeType: '', buffer: RED_SKY.subarray(0, -9) };
    await page.setInputFiles('input[type=file][multiple]:not([webkitdirectory])', file);
    expect(await page.locator('.notice.error span').textContent()).toMatch(/^torn\.hdr: /);
    expect((await settings()).map.image).toBe(2);
    await buttonNamed('Dismiss').click();
  });

  test('every control has a name, and Tab reaches it', async () => {
    for (const name of ['Nodes', 'Views', 'Clips', 'Light']) {
      await tab(name);
      const missed = await page.evaluate(() => {
        const controls = [...document.querySelectorAll('button, input, select, summary, a, [tabindex="0"]')];
        const nameOf = ({ ariaLabel, labels, textContent }) => ariaLabel || labels?.[0]?.textContent || textContent;
        const isReached = (control) => control.tabIndex >= 0 || control.role === 'tab';
        return controls
          .filter((one) => one.checkVisibility() && !(nameOf(one) && isReached(one)))
          .map((one) => one.outerHTML);
      });
      expect(missed).toEqual([]);
    }
    await page.keyboard.press('Home');
    expect(await page.locator(':focus').textContent()).toBe('Nodes');
    await buttonNamed('Close').click();
  });
});
