// The manual's code, checked and run against the built package, in a project that has it as a dependency.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createEngine } from 'frusta';
import { readScene, writePng } from 'frusta/formats';
import { build, preview } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { addNeededFields } from '../../src/node/files/add-needed-fields.ts';
import { launchBrowser, openPage, PATIENCE_MS, runFrames } from '../support/browser.ts';
import { BLOCKS } from './pages.ts';

const samplesOf = (kind) =>
  BLOCKS.filter((block) => block.kind === kind).map((block) => ({
    ...block,
    name: block.place.replaceAll(/\W/g, '-'),
  }));
const [scripts, forNode, forPages] = ['js', 'ts', 'ts browser'].map(samplesOf);

const root = realpathSync(mkdtempSync(join(tmpdir(), 'frusta-docs-')));
afterAll(() => rmSync(root, { recursive: true }));
const write = (name, text) => writeFileSync(join(root, name), text);
// Samples run as on a reader's own machine, where a stored picture that is missing gets written.
const env = { ...process.env, CI: undefined };
const node = (...args) => spawnSync(process.execPath, args, { cwd: root, env, encoding: 'utf8', timeout: PATIENCE_MS });

mkdirSync(join(root, 'node_modules'));
symlinkSync(resolve('.'), join(root, 'node_modules/frusta'), 'junction');
for (const name of ['@types', 'bitecs', 'pixi.js', 'valibot']) {
  symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name), 'junction');
}
const compilerOptions = {
  strict: true,
  module: 'nodenext',
  target: 'es2023',
  moduleDetection: 'force',
  skipLibCheck: true,
  types: ['node'],
};
write('package.json', '{ "type": "module" }');
write('tsconfig.json', JSON.stringify({ compilerOptions }));
for (const { name, code } of [...forNode, ...forPages]) write(`${name}.ts`, code);
for (const { name, code } of scripts) write(`${name}.js`, code);
for (const { name } of forPages) {
  write(`${name}.html`, `<script type="module">import('./${name}.js').then(() => { window.frusta = {}; });</script>`);
}

const compiler = node(resolve('node_modules/typescript/bin/tsc'), '--pretty', 'false');
const typeErrorsOf = (name) => compiler.stdout.split('\n').filter((line) => line.startsWith(`${name}.ts(`));
const run = node(resolve('test/docs/run-samples.mjs'), ...[...forNode, ...scripts].map(({ name }) => `${name}.js`));

const config = { root, configFile: false, logLevel: 'error' };
const input = forPages.map(({ name }) => join(root, `${name}.html`));
await build({ ...config, build: { rolldownOptions: { input }, reportCompressedSize: false } });
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
afterAll(() => server.close());
const browser = await launchBrowser();

test('the samples compile, and their process ends by itself', () => {
  expect(compiler).toMatchObject({ status: 0, stdout: '' });
  expect(run.status, run.stderr).toBe(0);
});

test('no sample escapes by its label', () => {
  const known = ['ts', 'ts browser', 'ts fragment', 'js'];
  const strays = BLOCKS.filter(({ kind }) => /^(ts|js|typescript|javascript)\b/.test(kind) && !known.includes(kind));
  expect(strays.map(({ place }) => place).filter((place) => !place.startsWith('docs/reference/api.md'))).toEqual([]);
});

test.each([...forNode, ...scripts])('$place runs in Node', ({ name }) => {
  const faults = JSON.parse(readFileSync(join(root, 'faults.json'), 'utf8'));
  expect([...typeErrorsOf(name), faults[`${name}.js`]]).toEqual([null]);
});

test.each(forPages)('$place runs in a page', { timeout: PATIENCE_MS }, async ({ name }) => {
  expect(typeErrorsOf(name)).toEqual([]);
  const { page, faults } = await openPage(browser, `${server.resolvedUrls.local[0]}${name}.html`, {
    manualClock: true,
  });
  onTestFinished(() => page.close());
  await runFrames(page, 3);
  expect([...faults, ...(await page.getByRole('alert').allTextContents())]).toEqual([]);
});

test.each(samplesOf('json'))('$place is JSON, and loads if it is a scene', async ({ place, code }) => {
  const { entities } = JSON.parse(code);
  if (!entities) return;
  const readSideFile = async () => writePng({ width: 1, height: 1, data: new Uint8Array(4) });
  const scene = await readScene({ name: place, bytes: Buffer.from(code), readSideFile });
  const engine = await createEngine({ width: 32, height: 32, threads: 1 });
  onTestFinished(() => engine.dispose());
  await addNeededFields(engine, scene);
  expect(engine.load(scene)).toHaveLength(entities.length);
  expect(scene.warnings).toEqual([]);
  engine.draw();
});
