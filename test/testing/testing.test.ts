import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { box } from 'frusta';
import { readImage } from 'frusta/formats';
import { compareImages } from 'frusta/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { flatCamera, start } from '../game/support.ts';

let folder = '';
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'frusta-'));
  vi.stubEnv('CI', '').stubEnv('FRUSTA_UPDATE', '');
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

function scene(engine) {
  flatCamera(engine);
  engine.spawn({ name: 'hero', mesh: box(), material: { shading: 'unlit', diffuse: 1 }, freeFlight: { speed: 1 } });
}

test('a frame is stored, matched, shown to differ, and updated', async () => {
  const game = await start(scene);
  const file = join(folder, 'hero.png');
  await game.expectFrame(file);
  await game.expectFrame(file);
  await expect(game.hold('KeyD', 25).expectFrame(file)).rejects.toThrow('64 of 4096 pixels differ, by up to 255');
  expect(readdirSync(folder).sort()).toEqual(['hero.actual.png', 'hero.diff.png', 'hero.png']);
  const difference = await readImage({ name: 'diff', bytes: readFileSync(join(folder, 'hero.diff.png')) });
  expect(difference.data[(difference.channels ?? 4) * (32 * 64 + 29) + 1]).toBe(0);
  await game.expectFrame(file, { maxPixels: 64 });

  vi.stubEnv('FRUSTA_UPDATE', '1');
  await game.expectFrame(file);
  vi.stubEnv('FRUSTA_UPDATE', '');
  await game.expectFrame(file);
  expect(readdirSync(folder)).toEqual(['hero.png']);
  game.engine.resize(32, 64);
  await expect(game.expectFrame(file, { maxPixels: 1e6 })).rejects.toThrow('it is 64x64, and the frame is 32x64');
});

test('under CI a missing picture fails, and is not stored', async () => {
  vi.stubEnv('CI', 'true');
  await expect((await start(scene)).expectFrame(join(folder, 'new.png'))).rejects.toThrow('there is no such picture');
  expect(readdirSync(folder)).toEqual(['new.actual.png']);
});

test('a comparison counts what is past the tolerance, whatever the channels', () => {
  const grey = { width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 0) };
  const colour = { width: 2, height: 1, data: Uint8Array.of(2, 0, 0, 255, 0, 0, 9, 255) };
  expect(compareImages(grey, colour, { tolerance: 2 })).toEqual({ same: false, pixels: 1, share: 0.5, largestStep: 9 });
  expect(compareImages(grey, colour, { tolerance: 9 }).same).toBe(true);
});

test('until counts ticks and gives up', async () => {
  const game = await start(scene);
  const hero = game.engine.find('hero');
  expect(game.hold('KeyD').until(() => hero.position[0] > 0.99)).toBe(50);
  expect(() => game.release('KeyD').until(() => hero.position[0] > 2, 10)).toThrow('after 10 ticks');
  expect(() => game.play(join(folder, 'run.json'))).toThrow('run.json: there is no such file or folder');
});
