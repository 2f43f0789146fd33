// A user's Vite project, with a real dev server, whose files are saved while its page runs.
import { mkdir, mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createServer } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { eventually, launchBrowser, openPage, PATIENCE_MS } from '../support/browser.ts';

const scene = (background, more = {}) =>
  JSON.stringify({
    version: 1,
    settings: { background },
    entities: [{ camera: {}, transform: { position: [0, 0, 3] } }, { model: 'parts/sail 1.obj' }, more],
  });
const sail = (x) => `mtllib sail.mtl\nusemtl cloth\nv ${x - 1} -1 0\nv ${x + 1} -1 0\nv ${x} 1 0\nf 1 2 3\n`;
const cloth = (rgb) => `newmtl cloth\nKd 0 0 0\nKa 0 0 0\nKe ${rgb}\n`;

const FILES = {
  'index.html': '<body><script type="module" src="/main.js"></script></body>',
  'rules.js': 'export const lives = 3;',
  'main.js': `
    import { createEngine } from 'frusta';
    import { mount, startLive } from 'frusta/browser';
    import { lives } from './rules.js';

    const engine = await createEngine({ threads: 1 });
    await mount(engine, document.body);
    await startLive(engine, import.meta.hot, { level: { scene: 'levels/one.json' } }, ({ level }) => {
      engine.load(level);
      engine.systems.add('rules', () => {});
    });
    import.meta.hot?.accept();
    window.frusta = { engine, lives, earlier: window.frusta };`,
  'public/levels/one.json': scene('blue'),
  'public/levels/parts/sail 1.obj': sail(0),
  'public/levels/parts/sail.mtl': cloth('1 0 0'),
};

const root = await realpath(await mkdtemp(join(tmpdir(), 'frusta-live-')));
const save = (path, text) => writeFile(join(root, path), text);
await mkdir(join(root, 'public/levels/parts'), { recursive: true });
for (const [path, text] of Object.entries(FILES)) await save(path, text);

const server = await createServer({
  root,
  configFile: resolve('vite.config.ts'),
  mode: 'development',
  cacheDir: join(root, 'node_modules/.vite'),
  logLevel: 'error',
  server: { port: 0, host: '127.0.0.1', fs: { allow: [root, resolve('.')] } },
});
afterAll(async () => {
  await server.close();
  await rm(root, { recursive: true, force: true });
});
await server.listen();
const browser = await launchBrowser();

test(
  'saving files updates the page, a mistake leaves it running, and saving code restarts it',
  async () => {
    const { page, faults } = await openPage(browser, server.resolvedUrls.local[0], { manualClock: true });
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    const middle = () =>
      page.evaluate(() => {
        window.runFrame(20);
        const { width, height, data } = frusta.engine.world.picture;
        return [...data.subarray(4 * ((height >> 1) * width + (width >> 1))).subarray(0, 3)];
      });
    await eventually(middle).toEqual([255, 0, 0]);

    await save('public/levels/parts/sail.mtl', cloth('0 1 0'));
    await eventually(middle).toEqual([0, 255, 0]);
    await save('public/levels/parts/sail 1.obj', sail(50));
    await eventually(middle).toEqual([0, 0, 255]);
    await save('public/levels/one.json', scene('yellow'));
    await eventually(middle).toEqual([255, 255, 0]);

    for (const [text, complaint] of [
      ['{ "version": 1, "entities": [', 'not valid JSON'],
      [scene('white', { ligth: {} }), 'entities[2].ligth: there is no such field'],
    ]) {
      await save('public/levels/one.json', text);
      await eventually(() => errors.join()).toContain(complaint);
      expect(await middle()).toEqual([255, 255, 0]);
    }
    await save('public/levels/one.json', scene('white'));
    await eventually(middle).toEqual([255, 255, 255]);

    const flood = (color) => `void mainImage(out vec4 color, in vec2 at) { color = vec4(${color}, 1); }`;
    await save('public/levels/sky.glsl', flood('1, 0, 1'));
    await save('public/levels/one.json', scene('white').replace('"background":"white"', '"picture":"sky.glsl"'));
    await eventually(middle).toEqual([255, 0, 255]);
    await save('public/levels/sky.glsl', flood('0, grean, 0'));
    await eventually(() => errors.join()).toContain('sky.glsl:1:');
    expect(await middle()).toEqual([255, 0, 255]);
    await save('public/levels/sky.glsl', flood('0, 1, 0'));
    await eventually(middle).toEqual([0, 255, 0]);

    await save('rules.js', 'export const lives = 5;');
    await eventually(() => page.evaluate(() => frusta.lives)).toBe(5);
    const state = () => [
      frusta.earlier.engine.disposed,
      frusta.earlier.earlier,
      document.querySelectorAll('canvas').length,
    ];
    expect(await page.evaluate(state)).toEqual([true, undefined, 1]);
    await save('public/levels/one.json', scene('aqua'));
    await eventually(middle).toEqual([0, 255, 255]);
    expect(faults).toEqual([]);
  },
  PATIENCE_MS,
);
