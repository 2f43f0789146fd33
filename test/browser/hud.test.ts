// A game's HUD, screens and storage in a page.
import opentype from 'opentype.js';
import { expect, onTestFinished, test } from 'vitest';
import { pixel } from '../game/support.ts';
import { eventually, runFrames, screenOf } from '../support/browser.ts';
import { openGamePage } from './game-page.ts';

const { cdp, page, tick, withHud } = await openGamePage();

test('a HUD follows entities and the stage, and a reset destroys it', async () => {
  await page.evaluate(() => {
    stage.resolution = 0.5;
    engine.find('box').position = [1, 0, -Math.sqrt(3)];
    engine.step();
    frusta.addHud(engine, 'hud', (hud) => {
      window.sizes = [];
      hud.onResize((...size) => sizes.push(size));
      window.tag = hud.label(hud.text('<b>box</b>'), engine.find('box'), { offset: [0, 0.5, 0] });
      window.clock = hud.place(
        hud.text(() => `${engine.time.ticks}`),
        [1, 1],
        [-10, -5],
      );
    });
  });
  await eventually(() => tick().then(() => page.evaluate(() => 'clock' in window))).toBe(true);
  await tick();
  // With a field of 60°, one unit at a distance of √3 is half the height.
  expect(await page.evaluate(() => [tag.x, tag.y, clock.x, clock.y, clock.text - engine.time.ticks])).toEqual(
    [260, 50, 310, 195, 0].map((value) => expect.closeTo(value, 2)),
  );
  onTestFinished(() => page.setViewportSize({ width: 320, height: 200 }));
  await page.setViewportSize({ width: 200, height: 100 });
  await page.evaluate(() => void engine.find('box').set({ transform: { position: [0, 0, 5] } }));
  await runFrames(page, 2);
  expect(await page.evaluate(() => [sizes.join(' '), clock.x, tag.renderable])).toEqual([
    '320,200 200,100',
    190,
    false,
  ]);
  await page.evaluate(() => engine.find('box').remove());
  await tick();
  expect(await page.evaluate(() => [tag.destroyed, clock.destroyed])).toEqual([true, false]);
  await page.evaluate(() => engine.reset());
  expect(await page.evaluate(() => [clock.destroyed, stage.hud.children.length])).toEqual([true, 0]);
});

test('a HUD shows an image, and a text in a font from a file; a bad font warns', async () => {
  const path = new opentype.Path();
  for (const [i, [x, y]] of [
    [0, 0],
    [0, 800],
    [3000, 800],
    [3000, 0],
  ].entries())
    path[i ? 'lineTo' : 'moveTo'](x, y);
  const glyphs = ['.notdef', 'I'].map(
    (name, i) => new opentype.Glyph({ name, unicode: 73 * i, advanceWidth: 3000, path }),
  );
  const font = new opentype.Font({
    familyName: 'Slab',
    styleName: 'Regular',
    unitsPerEm: 1000,
    ascender: 800,
    descender: -200,
    glyphs,
  });
  await withHud(
    (hud, bytes) => {
      window.warnings = [];
      engine.on('warning', (message) => warnings.push(message));
      const image = { width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 0, 255, 0) };
      hud.place(hud.image(image), [0, 1]).scale.set(40);
      hud.place(hud.text('I', { fontFamily: hud.font(Uint8Array.from(bytes)), fontSize: 30 }), [0, 0]);
      hud.font(new Uint8Array(9));
    },
    [...new Uint8Array(font.toArrayBuffer())],
  );
  const look = async () => {
    await tick();
    const screen = await screenOf(page);
    return [pixel(screen, 5, 180), pixel(screen, 75, 180), pixel(screen, 80, 15)];
  };
  await eventually(look).toEqual([
    [255, 0, 0],
    [0, 255, 0],
    [255, 255, 255],
  ]);
  expect(await page.evaluate(() => warnings)).toEqual(['a font of the HUD: this browser cannot read it']);
});

test('storage outlasts an engine, and bears damage and a full disk', async () => {
  const read = await page.evaluate(async () => {
    frusta.storageOf(engine).set('best', 12.5);
    Object.assign(localStorage, { torn: '{"spans', text: '"9"', ghost: '{"version":1,"spans":7}' });
    await frusta.restart();
    const storage = frusta.storageOf(engine);
    const stored = [storage.number('best'), storage.get('torn'), storage.number('text'), storage.replay('ghost')];
    storage.set('best', 'x'.repeat(2 ** 24));
    return [...stored, storage.get('best').length];
  });
  expect(read).toEqual([12.5, undefined, undefined, undefined, 2 ** 24]);
});

test('the shell shows a screen for each state but playing', async () => {
  const words = async () => {
    await runFrames(page, 2);
    return page.evaluate(() => {
      const textOf = ({ text = '', children }) => [text, ...children.map(textOf)].join(' ');
      return textOf(stage.hud);
    });
  };
  await page.evaluate(() => {
    const game = { name: 'trial', title: 'Trial', tagline: 'Win', keys: [], accent: 'gold', better: 'lower' };
    frusta.runGame(engine, { ...game, formatScore: frusta.formatTime, build: () => undefined });
  });
  await eventually(words).toMatch(/TRIAL.*A tap starts/);
  await runFrames(page, 5, 100);
  await page.mouse.click(160, 144);
  expect(await words()).not.toMatch(/TRIAL/);
  await page.keyboard.press('KeyP');
  expect(await words()).toMatch(/PAUSED/);
  await runFrames(page, 5, 100);
  await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 160, y: 115 }] });
  await eventually(words).not.toMatch(/PAUSED/);
  await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await page.touchscreen.tap(273, 112);
  await eventually(words).toMatch(/PAUSED/);
  await page.keyboard.press('Escape');
  expect(await words()).not.toMatch(/PAUSED/);
  await page.evaluate(() => frusta.Run.of(engine).win(67.42));
  expect(await words()).toMatch(/YOU WIN.*1:07.42.*A NEW BEST/);
});
