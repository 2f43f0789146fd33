// The packed tarball in other people's projects. No optional peer is installed here.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { readImage, writeImage } from 'frusta/formats';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import webpack from 'webpack';
import { ISOLATION } from '../../tools/isolation.ts';
import { BLOCKS } from '../docs/pages.ts';
import { ONE_OF_EACH } from '../formats/foreign/samples.ts';
import { eventually, launchBrowser, openPage, PATIENCE_MS, runFrames, screenOf } from '../support/browser.ts';
import { browserPath } from '../support/browser-path.ts';
import { pack, projectWith } from './install.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });

const { folder, path, run } = await projectWith(pack().tarball, 'react@19', 'react-dom@19');
const browser = await launchBrowser();
const blockOf = (page, kind) => BLOCKS.find((block) => block.place.startsWith(page) && block.kind === kind).code;

const TUNE =
  "import { playMusic } from 'frusta/game';\nplayMusic(engine, { pitch: 440, seconds: 1 });\nwindow.frusta = engine;";
writeFileSync(path('readme.js'), blockOf('README.md', 'ts browser') + TUNE);
writeFileSync(path('spinning-box.jsx'), blockOf('docs/guides/deploying.md', 'jsx'));
for (const [name, bytes] of ONE_OF_EACH) writeFileSync(path(`public/${name}`), bytes);

cpSync('test/formats/image/fixtures/etc1s.ktx2', path('public/a.ktx2'));

const painter = await browser.newPage();
for (const [name, type] of [
  ['a.jpg', 'image/jpeg'],
  ['a.webp', 'image/webp'],
]) {
  const url = await painter.evaluate(
    (type) => Object.assign(document.createElement('canvas'), { width: 8 }).toDataURL(type),
    type,
  );
  writeFileSync(path(`public/${name}`), url.split(',')[1], 'base64');
}
await painter.close();

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
/** An icon of its own, so that the browser asks for none. It has two cores, whatever the machine has. */
const pageFor = (script) => `<!doctype html><meta charset="utf-8" /><link rel="icon" href="data:," /><body>
<script>Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });</script>${script}`;

/** Serves a build over the public folder, isolated. `outcome` is what the page posts. */
async function serve(out) {
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit('outcome', await json(request));
    const file = [out, path('public')].map((root) => join(root, request.url)).find(existsSync);
    const headers = { ...ISOLATION, 'Content-Type': TYPES[extname(request.url)] ?? 'application/octet-stream' };
    response.writeHead(file ? 200 : 404, headers).end(file && readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${server.address().port}/page.html`,
    outcome: once(server, 'outcome').then(([outcome]) => outcome),
  };
}

async function withEsbuild(entry, out, options) {
  const settings = { bundle: true, format: 'esm', outdir: out, entryNames: 'main', logLevel: 'silent', ...options };
  const { warnings } = await esbuild.build({ absWorkingDir: folder, entryPoints: [entry], ...settings });
  writeFileSync(join(out, 'page.html'), pageFor('<script type="module" src="main.js"></script>'));
  return warnings.map(({ text }) => text);
}

async function withWebpack(entry, out, mode) {
  const stats = await promisify(webpack)({ context: folder, entry: `./${entry}`, mode, output: { path: out } });
  const { errors, warnings } = stats.compilation;
  writeFileSync(join(out, 'page.html'), pageFor('<script src="main.js"></script>'));
  return [...errors, ...warnings].map(({ message }) => message);
}

async function withVite(entry, out) {
  const warnings = [];
  const note = (message) => warnings.push(message);
  const customLogger = { ...vite.createLogger('silent'), warn: note, warnOnce: note };
  writeFileSync(path('page.html'), pageFor(`<script type="module" src="./${entry}"></script>`));
  const build = {
    outDir: out,
    reportCompressedSize: false,
    copyPublicDir: false,
    rolldownOptions: { input: path('page.html') },
  };
  await vite.build({ root: folder, configFile: false, customLogger, logLevel: 'warn', build });
  return warnings;
}

let builds = 0;

async function visit(bundle, entry, options) {
  const out = path(`out-${builds++}`);
  const warnings = await bundle(entry, out);
  const { page, faults } = await openPage(browser, (await serve(out)).url, options);
  onTestFinished(() => page.close());
  return { page, faults, warnings, out };
}

function listen() {
  Object.assign(window, { sounds: 0, complaints: [] });
  for (const level of ['warn', 'error']) console[level] = (text) => complaints.push(text);
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...given) {
    if (this.buffer?.duration > 0.5) window.sounds++;
    start.apply(this, given);
  };
}

test.each([
  ['Vite', withVite],
  ['webpack', (entry, out) => withWebpack(entry, out, 'production')],
  ['esbuild', (entry, out) => withEsbuild(entry, out, { minify: true })],
  ['esbuild, split', (entry, out) => withEsbuild(entry, out, { splitting: true })],
])("under %s the README's program has its picture, threads and sound, and no warning", async (_, bundle) => {
  const { page, faults, warnings } = await visit(bundle, 'readme.js', { manualClock: true, before: listen });
  await page.mouse.click(5, 5);
  await eventually(() => runFrames(page, 1).then(() => page.evaluate(() => sounds))).toBe(1);
  const { data, width, height } = await screenOf(page);
  const [red, green] = data.subarray(4 * (width * (height / 2 + 20) + width / 2));
  expect(red).toBeGreaterThan(2 * green);
  expect(await page.evaluate(() => [frusta.stats.threads, complaints])).toEqual([2, []]);
  expect([...warnings, ...faults]).toEqual([]);
});

describe('the model formats', () => {
  const INSTALL = 'npm install occt-import-js';

  test.each([
    ['Vite', async (entry, out) => (await withVite(entry, out)).filter((text) => !/larger than 500 kB/.test(text))],
    ['webpack', (entry, out) => withWebpack(entry, out, 'development')],
    ['esbuild', (entry, out) => withEsbuild(entry, out, { splitting: true })],
  ])('load under %s, STEP and IGES once their package is beside the page', async (_, bundle) => {
    const { page, faults, warnings, out } = await visit(bundle, 'formats.js');
    const trianglesOf = (name) => page.evaluate((name) => frusta(name), name);
    expect(await trianglesOf('f.step')).toMatch(
      `f.step: reading STEP needs occt-import-js beside the page: run "${INSTALL} && cp`,
    );
    cpSync('node_modules/occt-import-js/dist', join(out, 'occt-import-js'), { recursive: true });
    for (const [name, , triangles] of ONE_OF_EACH) expect(await trianglesOf(name), name).toBe(triangles);
    expect(await trianglesOf('ring.glb')).toBeGreaterThan(100);
    for (const name of ['a.jpg', 'a.webp']) expect(await page.evaluate((name) => widthOf(name), name), name).toBe(8);
    const image = await readImage({ name: 'a.ktx2', bytes: readFileSync(path('public/a.ktx2')) });
    for (const format of ['jpg', 'webp'])
      expect(await page.evaluate((format) => recode('a.ktx2', format), format)).toEqual([
        ...(await writeImage(image, format)),
      ]);
    expect(await page.evaluate(() => carve())).toBeGreaterThan(100);
    expect([...warnings, ...faults]).toEqual([]);
  });

  test('the command reads FBX as it is installed, and names what STEP needs', () => {
    const { status, stderr } = run('node node_modules/frusta/dist/cli.js render public/f.step public/b.fbx --size 8');
    expect([status, stderr]).toEqual([
      1,
      `error: public/f.step: reading STEP needs occt-import-js: run "${INSTALL}"\n`,
    ]);
    expect(existsSync(path('b.png'))).toBe(true);
  });
});

/** Only Linux tells the names of threads. Elsewhere the page's own counts have to do. */
function workerThreadsOf(group) {
  if (process.platform !== 'linux') return 0;
  const lines = execFileSync('ps', ['-eLo', 'pgid=,comm='], { encoding: 'utf8' }).split('\n');
  return lines.filter((line) => line.trim().startsWith(`${group} DedicatedWorker`)).length;
}

test("a hundred mounts of the manual's React component leave no worker and no memory", async () => {
  await withEsbuild('remount.jsx', path('out-react'), { jsx: 'automatic', splitting: true });
  const { url, outcome } = await serve(path('out-react'));
  const flags = [
    '--headless',
    '--no-sandbox',
    '--no-first-run',
    '--disable-gpu',
    '--disable-3d-apis',
    '--disable-dev-shm-usage',
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--js-flags=--expose-gc',
    `--user-data-dir=${path('profile')}`,
  ];
  const chromium = spawn(browserPath(), [...flags, url], { detached: true, stdio: 'ignore' });
  const ended = once(chromium, 'exit');
  onTestFinished(() => process.kill(-chromium.pid, 'SIGKILL') && ended);
  expect(await Promise.race([outcome, ended])).toEqual({
    engines: 100,
    workers: 100,
    memoriesLeft: 0,
    canvasesLeft: 0,
    faults: [],
  });
  await expect.poll(() => workerThreadsOf(chromium.pid), { timeout: 30_000 }).toBe(0);
});
