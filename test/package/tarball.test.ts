import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { decode } from 'fast-png';
import { build, createServer, preview } from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { ENTRY_POINTS } from '../../tools/entry-points.ts';
import { ISOLATION as headers } from '../../tools/isolation.ts';
import { launchBrowser, openPage, PATIENCE_MS, runFrames, screenOf } from '../support/browser.ts';
import { start } from '../support/cli.ts';
import { pack, projectWith } from './install.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });

const RAPIER = '@dimforge/rapier3d-deterministic-compat';
const { tarball, size, files } = pack();
const { folder, path, run } = await projectWith(tarball, `${RAPIER}@${manifest.peerDependencies[RAPIER]}`);
const script = run('node script.js');
const browser = await launchBrowser();

function redPixels({ data }) {
  return data.filter((red, i) => i % 4 === 0 && red > 40 && red > 2 * data[i + 1]).length;
}

describe('the tarball', () => {
  test('holds the build, the schema and the notices, and little else', () => {
    const others = ['LICENSE', 'README.md', 'THIRD-PARTY.md', 'package.json', 'scene.schema.json'];
    expect(files.filter((file) => !file.startsWith('dist/')).sort()).toEqual(others);
    expect(files).toEqual(expect.arrayContaining(['dist/LICENSES.txt', 'dist/studio/index.html']));
    expect(files.filter((file) => /occt-import-js/.test(file))).toEqual([]);
    expect(size).toBeLessThan(10e6);
  });

  test('brings no native addon and no install script, and one copy of each package that users import too', () => {
    const packages = Object.entries(JSON.parse(readFileSync(path('package-lock.json'), 'utf8')).packages);
    expect(packages.filter(([, { hasInstallScript, os, cpu }]) => hasInstallScript || os || cpu)).toEqual([]);
    const installed = readdirSync(path('node_modules'), { recursive: true });
    expect(installed.filter((name) => /\.node$|binding\.gyp$/.test(name))).toEqual([]);
    const shared = packages.map(([name]) => name).filter((name) => /\/(bitecs|pixi\.js)$/.test(name));
    expect(shared).toEqual(['node_modules/bitecs', 'node_modules/pixi.js']);
  });

  test('depends only on what it imports', () => {
    const library = files.filter((file) => /^dist\/(chunks\/)?[^/]+\.js$/.test(file));
    const code = library.map((file) => readFileSync(file, 'utf8')).join('');
    const names = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(names.filter((name) => !new RegExp(`(from |import\\(|PACKAGE = )"${name}["/]`).test(code))).toEqual([]);
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])('has types that compile under %s', (resolution, module) => {
    const imports = ENTRY_POINTS.map(({ specifier, bundle }) => `export * as ${bundle} from '${specifier}';`);
    const use = [
      "import { createEngine } from 'frusta';",
      "(await createEngine()).spawn({ body: 'dynamic' });",
      '// @ts-expect-error',
      "(await createEngine()).spawn({ light: { type: 'candle' } });",
    ];
    writeFileSync(path('types.ts'), [...imports, ...use].join('\n'));
    const options = `--noEmit --strict --pretty false --target es2023 --module ${module} --moduleResolution ${resolution}`;
    const { stdout, stderr } = run(`node "${resolve('node_modules/typescript/bin/tsc')}" types.ts ${options}`);
    // Our own declarations are checked too. What other libraries' have wrong is theirs.
    const errors = stdout.split('\n').filter((line) => /^\S/.test(line) && !/^node_modules\/(?!frusta\/)/.test(line));
    expect([errors, stderr]).toEqual([[], '']);
  });
});

describe('in Node', () => {
  function render(line) {
    expect(run(`npx --no frusta render ${line} --size 64 --out out.png`)).toMatchObject({ status: 0, stderr: '' });
    return decode(readFileSync(path('out.png')));
  }

  test('a script draws, and exits though it does not dispose of its engine', () => {
    expect(script).toMatchObject({ status: 0, stderr: '' });
    expect(JSON.parse(script.stdout)).toMatchObject({ hasFallen: true, meshes: 2, threads: 2 });
  });

  test('the command draws a model', () => {
    expect(redPixels(render('public/ring.glb'))).toBeGreaterThan(300);
  });

  test('the command runs the physics of a scene file', () => {
    expect(redPixels(render('falling.json'))).toBeGreaterThan(100);
    expect(redPixels(render('falling.json --time 2'))).toBe(0);
  });

  test("the command shares the library with a user's system", () => {
    const { stdout } = run('npx --no frusta render public/ring.glb --use antialias=./own-system.js --out out.png');
    expect(stdout).toContain('meshes: 1, same library: true');
  });

  test('the command serves the studio', async () => {
    const command = [path('node_modules/frusta/dist/cli.js'), 'view', 'public/ring.glb', '--no-open'];
    const address = await start(process.execPath, command, folder).firstLine();
    expect(await (await fetch(address)).text()).toBe(readFileSync('dist/studio/index.html', 'utf8'));
  });
});

describe('in a new Vite project', () => {
  const address = { host: '127.0.0.1', port: 0 };
  const project = { root: folder, configFile: false, logLevel: 'error' };

  async function visit(server, name = '') {
    onTestFinished(() => server.close());
    const options = { manualClock: true, viewport: { width: 320, height: 240 } };
    const { page } = await openPage(browser, server.resolvedUrls.local[0] + name, options);
    onTestFinished(() => page.close());
    return page;
  }

  async function expectHeavyParts(server, threads) {
    const page = await visit(server, 'heavy.html');
    expect(await page.evaluate(() => frusta)).toEqual({
      ...JSON.parse(script.stdout),
      threads,
      sharesPixi: true,
      drawsText: true,
    });
  }

  test('Draco, solids, physics and threads work in development', async () => {
    const server = await createServer({ ...project, server: { ...address, headers, watch: null } });
    await expectHeavyParts(await server.listen(), 2);
  });

  test('they work in a production build, under a strict policy, isolated or not', async () => {
    await build({ ...project, build: { rolldownOptions: { input: path('heavy.html') }, reportCompressedSize: false } });
    const policy = { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    const serve = (more) => preview({ ...project, preview: { ...address, headers: { ...policy, ...more } } });
    await expectHeavyParts(await serve(headers), 2);
    await expectHeavyParts(await serve({}), 1);
  });

  test('the first program shows its box', async () => {
    await build(project);
    const page = await visit(await preview({ ...project, preview: address }));
    await runFrames(page, 2);
    expect(redPixels(await screenOf(page))).toBeGreaterThan(1000);
  });

  test('a visitor to the first program downloads under 200 kB gzipped, Pixi aside', async ({ annotate }) => {
    const ofPixi = /node_modules[\\/](pixi\.js|@pixi|colord|eventemitter3|ismobilejs|parse-svg-path|tiny-lru)[\\/]/;
    const groups = [{ name: 'pixi', test: ofPixi, includeDependenciesRecursively: false }];
    await build({ ...project, build: { rolldownOptions: { output: { codeSplitting: { groups } } } } });
    const asked = new Set(['/index.html']);
    const listen = ({ httpServer }) => void httpServer.prependListener('request', ({ url }) => asked.add(url));
    const plugins = [{ name: 'listen', configurePreviewServer: listen }];
    await runFrames(await visit(await preview({ ...project, plugins, preview: { ...address, headers } })), 2);

    const ours = [...asked].filter((url) => /\.(html|js|wasm|css)$/.test(url) && !url.startsWith('/assets/pixi-'));
    const sizes = Object.fromEntries(ours.map((url) => [url, gzipSync(readFileSync(path(`dist${url}`))).length]));
    const total = Object.values(sizes).reduce((sum, bytes) => sum + bytes);
    await annotate(`${total} bytes: ${JSON.stringify(sizes)}`);
    expect(ours.filter((url) => url.includes('kernels'))).toHaveLength(1);
    expect(total).toBeLessThan(200_000);
  });
});
