// The built playground, on a host whose strict content security policy spares only the sandbox's own page.
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { build, preview } from 'vite';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { fragmentOf } from '../../src/studio/playground/share/address.ts';
import { ISOLATION } from '../../tools/isolation.ts';
import { eventually, launchBrowser, PATIENCE_MS, screenOf, serveSite } from '../support/browser.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });
const [site, browser] = await Promise.all([serveSite('.'), launchBrowser()]);
const faults = [];
afterEach(() => expect(faults).toEqual([]));

/** `file` is served with no policy, at the addresses that match. */
async function newContext(addresses, file, options) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(PATIENCE_MS);
  context.on('weberror', (error) => faults.push(error.error().message));
  // Chromium's own editing tries an inline style whenever a selection is typed over.
  const isBreach = (text) =>
    /Content Security Policy.*'self'/s.test(text) && !text.includes('hashes do not apply to event handlers');
  context.on('console', (message) => isBreach(message.text()) && faults.push(message.text()));
  await context.route(addresses, (route) => route.fulfill({ path: join(site.folder, file), headers: ISOLATION }));
  return context;
}

// It finds out only after some seconds, which the other tests fill.
const refused = await browser.newPage();
await refused.goto(`${site.url}?playground`);

const context = await newContext(/sandbox\.html$/, 'playground/sandbox.html', {
  viewport: { width: 720, height: 400 },
});
const page = await context.newPage();
await page.goto(`${site.isolatedUrl}?playground=shader`);

const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const PAINT = `uniform float green = 0.0; // 0..1
uniform vec3 tint = vec3(1.0, 0.0, 0.0);
void mainImage(out vec4 color, vec2 pixel) { color = vec4(mix(tint, vec3(0, 1, 0), green), 1); }`;

const PROBES = [
  'localStorage.length',
  "indexedDB.open('frusta')",
  'caches.keys()',
  'parent.document',
  'document.cookie.length',
  `fetch('${site.url}', { mode: 'no-cors' })`,
];
const PROBING = `for (const probe of [${PROBES.map((probe) => `() => ${probe}`)}])
  console.log(await (async () => probe())().then(() => 'reached', () => 'refused'));
console.log(origin, '<img src=x>');`;
const REFUSALS = [...PROBES.map(() => 'refused'), 'null <img src=x>'];

const program = (body, background = '#f00') => `import type { Engine } from 'frusta';
import { addHud } from 'frusta/browser';
import { glsl } from 'frusta/programs';
export default function scene(engine: Engine): void {
  const camera = engine.spawn({ camera: {}, orbit: {} });
  engine.configure({ background: '${background}' });
  ${body}
}`;

const click = (name, on = page) => on.getByRole('button', { name, exact: typeof name === 'string' }).click();
const textOf = async (on = page) => (await on.locator('.cm-line').allTextContents()).join('\n');
const stateIs = (state, on = page) => eventually(() => on.locator('.transport').getAttribute('data-state')).toBe(state);
const logOf = (on = page) => on.getByRole('log').locator('p').allTextContents();
const mistake = () => page.locator('.messages .error').allTextContents();

const colorOf = (on = page) =>
  on.getByRole('application').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1);
    return [...data.subarray(0, 3)];
  });
const shows = (color, on = page) => eventually(() => colorOf(on)).toEqual(color);

async function write(text, on = page) {
  await on.locator('.cm-content').press('ControlOrMeta+a');
  await on.keyboard.insertText(text);
}

async function openShared(files, on = page, name = 'Shared') {
  await on.goto(
    `${site.isolatedUrl}?playground${await fragmentOf({ name, main: Object.keys(files)[0], files, tunings: [] })}`,
  );
  await eventually(() => on.title()).toContain(name);
}

test('GLSL shows as it is typed, on several threads, and a mistake is marked while the picture stays', async () => {
  await write(PAINT);
  await shows(RED);
  if ((await page.evaluate(() => navigator.hardwareConcurrency)) > 1)
    await eventually(() => page.locator('.figures').textContent()).toMatch(/\d+ threads/);
  await page.keyboard.type('\nfloat a = oops;');
  await eventually(mistake).toEqual(['image.glsl:4oops is not declared']);
  expect([await page.locator('.cm-lintRange-error').textContent(), await colorOf()]).toEqual(['oops', RED]);
  await page.keyboard.press('ControlOrMeta+Shift+k');
  await eventually(mistake).toEqual([]);
});

test('a slider and a colour picker change the picture and the text, which a reload brings back', async () => {
  const slider = page.getByRole('slider', { name: 'green' });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 5, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 9, y + height / 2);
  await shows(GREEN);
  await page.mouse.up();
  await eventually(textOf).toContain('green = 1.0; // 0..1');
  await slider.press('Home');
  await page.getByLabel('tint', { exact: true }).fill('#0000ff');
  await shows(BLUE);
  await page.reload();
  await shows(BLUE);
  expect(await textOf()).toContain('green = 0.0; // 0..1\nuniform vec3 tint = vec3(0.0, 0.0, 1.0);');
});

test('a shader that was edited is the B of a comparison', async () => {
  await click('Compare');
  await click('Make the present text A');
  await write(PAINT);
  await page.getByLabel('Width, px').selectOption('320');
  await page.getByLabel('Frames').selectOption('12');
  await click('Start');
  const colors = await Promise.all(
    [/last frame with the project as of/, /last frame with your edits/].map((name) =>
      page
        .getByLabel(name)
        .evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data.subarray(0, 3)]),
    ),
  );
  expect(colors).toEqual([BLUE, RED]);
});

test('a second file becomes the one that is run: a scene file, with its mistake at its field', async () => {
  await click('New file');
  await page.keyboard.type('../scene.json\n');
  expect(await page.getByRole('dialog').textContent()).toContain('That will not do');
  await page.getByLabel('File name').fill('scene.json');
  await page.keyboard.press('Enter');
  await page.keyboard.insertText(
    '{ "version": 1, "entities": [],\n"settings": { "picture":\n{ "file": "image.glsl",\n"uniforms": { "green": 1 } } } }',
  );
  await click('Rename, run or delete this file');
  await click('Make it the file that is run');
  await shows(GREEN);
  await write('{ "version": 1,\n"entities": [\n{ "light": { "type": "candle" } }] }');
  await eventually(mistake).toEqual([expect.stringMatching(/^scene.json:3entities\[0\].light.type: expected/)]);
  expect(await colorOf()).toEqual(GREEN);
});

test('the gallery draws its pictures, and opens a scene with its source beside the work that is kept', async () => {
  await click('Gallery');
  const card = page.getByRole('button', { name: /^Cyclic overlap/ });
  await card.scrollIntoViewIfNeeded();
  const colorsIn = (canvas) =>
    new Set(new Uint32Array(canvas.getContext('2d').getImageData(0, 0, 400, 250).data.buffer)).size;
  await eventually(() => card.locator('canvas').evaluate(colorsIn)).toBeGreaterThan(20);
  await card.press('Enter');
  await stateIs('running');
  expect(await readFile('scenes/classic/cycle.ts', 'utf8')).toContain((await textOf()).slice(0, 200));
  expect([page.url(), await mistake()]).toEqual([`${site.isolatedUrl}?playground=cycle`, []]);
  await click('Gallery');
  await page
    .getByRole('region', { name: 'Your work' })
    .getByRole('button', { name: /^A shader/ })
    .click();
  expect(await textOf()).toContain('candle');
});

test('code in an address waits for a click, even once edited, and then reaches nothing of the page', async () => {
  await page.evaluate(() => Object.assign(document, { cookie: 'secret=1' }));
  const text = `${PROBING}\nexport default (engine) => engine.spawn({ camera: {} });`;
  await openShared({ 'a.js': text }, page, '<img src=x>');
  await page.locator('.cm-content').press('Space');
  await page.reload();
  await page.getByText('This code came in an address').waitFor();
  await click('Compare');
  await click('Start');
  await page.getByText('run it first').waitFor();
  expect([await logOf(), await page.locator('iframe').count()]).toEqual([[], 0]);

  await click('Run this code');
  await eventually(logOf).toEqual(REFUSALS);
  await click('Gallery');
  expect(await page.locator('.work strong').allTextContents()).toEqual(['<img src=x>', 'A shader']);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  await page.keyboard.press('Escape');
});

test('a program in TypeScript gets the mouse and the keys, has a HUD, and keeps its view over an edit', async () => {
  const body = `engine.systems.add('keys', ({ input }) => input.pressed('Space') && console.log(camera.get('orbit')?.azimuth));
  addHud(engine, 'hud', (hud) => hud.place(new hud.pixi.Graphics().circle(0, 0, 9).fill('COLOR'), [0.5, 0.5]));`;
  await openShared({ 'main.ts': program(body.replace('COLOR', '#00f')) });
  await click('Run this code');
  await shows(BLUE);
  await page.getByRole('application').hover();
  await page.mouse.down();
  await page.mouse.move(700, 100, { steps: 3 });
  await page.keyboard.press('Space');
  await eventually(logOf).toHaveLength(1);
  await page.mouse.up();
  const [azimuth] = await logOf();
  expect(Math.abs(azimuth)).toBeGreaterThan(5);

  await write(program(body.replace('COLOR', '#0f0')));
  await shows(GREEN);
  await page.getByRole('application').press('Space');
  await eventually(logOf).toEqual([azimuth]);
});

test.each([
  ['let a = ;', 'Unexpected token'],
  ['let camera;', 'already been declared'],
  ["engine.systems.add('mine', () => missing());", 'the system "mine" failed: missing is not defined'],
  ['glsl(`void update() { wrong; }`);', 'wrong is not declared'],
])('%s is marked at its line, and the last good version runs on', async (body, message) => {
  await write(program(body));
  await eventually(mistake).toEqual([expect.stringMatching(`^main.ts:7.*${message}`)]);
  expect(await colorOf()).toEqual(GREEN);
  await stateIs('running');
});

test('an endless loop leaves the page alive, can be stopped, and loses no text', async () => {
  const endless = program("engine.systems.add('wait', ({ time }) => { while (time.seconds > 0.1); });");
  await write(endless);
  await stateIs('stuck');
  await click('Stop');
  await stateIs('stopped');
  expect([await textOf(), await colorOf()]).toEqual([endless, RED]);
  await page.reload();
  await eventually(textOf).toBe(endless);
  await write(program('', '#00f'));
  await shows(BLUE);
});

test("a program's own variant is the B of a comparison", async () => {
  await write(program("engine.systems.register('shade', 'mine', () => engine.configure({ background: '#0f0' }));"));
  await click('Compare');
  await eventually(() => page.getByLabel('B, to try').inputValue()).toBe('shade=mine');
  await page.getByLabel('Width, px').selectOption('320');
  await page.getByLabel('Frames').selectOption('12');
  await click('Start');
  expect(await page.locator('.verdict').textContent()).toMatch(/shade=mine.*pictures differ/s);
});

test('every control has a label, and Tab reaches it', async () => {
  const controls = await page.evaluate(() => {
    const shown = [...document.querySelectorAll('a, button, input, select, [tabindex="0"], .cm-content')].filter(
      (one) => one.checkVisibility(),
    );
    window.unreached = new Set(shown);
    addEventListener('focusin', ({ target }) => unreached.delete(target));
    return shown.map((one) => one.ariaLabel ?? one.textContent);
  });
  expect(controls.filter((label) => !/\p{L}{3}/u.test(label))).toEqual([]);
  await page.getByRole('link').focus();
  for (let presses = 0; presses < controls.length + 5; presses++) await page.keyboard.press('Tab');
  expect(await page.evaluate(() => [...unreached].map(({ outerHTML }) => outerHTML))).toEqual([]);
});

test('two tabs that edit the same work each keep their own', async () => {
  const other = await context.newPage();
  await other.goto(`${site.isolatedUrl}?playground`);
  await eventually(() => textOf(other)).toBe(await textOf());
  await write('// one', other);
  // Storage reaches another tab a moment later, though sooner than a person does.
  await eventually(() => page.evaluate(() => Object.values(localStorage).join())).toContain('// one');
  await write('// two', page);
  for (const tab of [other, page]) await tab.reload();
  await eventually(() => Promise.all([textOf(other), textOf()])).toEqual(['// one', '// two']);
  await other.close();
});

test('on a phone, from a host with no policy, a shared address opens, and fingers work the picture and the sliders', async () => {
  const main = program(`engine.configure({ picture: glsl(paint, { uniforms: { green: 0 } }) });
  engine.systems.add('tap', ({ input }) => input.pressed('TouchDrag') && console.log('tap'));`);
  await openShared(
    { 'main.ts': `import paint from './paint.glsl?raw';\n${main}\n${PROBING}`, 'paint.glsl': PAINT },
    page,
    'Phone',
  );
  await click('Share');
  const address = await page.getByLabel('Address').inputValue();
  await page.keyboard.press('Escape');

  const handheld = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
  const phone = await (await newContext(/\?playground/, 'index.html', handheld)).newPage();
  onTestFinished(() => phone.close());
  await phone.goto(address);
  await phone.getByRole('button', { name: 'Run this code' }).tap();
  await shows(RED, phone);
  await phone.getByRole('application').tap({ position: { x: 300, y: 50 } });
  await eventually(() => logOf(phone)).toEqual([...REFUSALS, 'tap']);
  await phone.getByRole('button', { name: 'Uniforms' }).tap();
  const slider = phone.getByRole('slider');
  await slider.tap({ position: { x: (await slider.boundingBox()).width - 1, y: 9 } });
  await shows(GREEN, phone);
  // The code assigns to this one, so its value is kept beside the text.
  await phone.reload();
  await shows(GREEN, phone);
  const cutOff = (all) => all.filter((one) => one.getBoundingClientRect().right > 390).length;
  expect(await phone.locator('button, input, canvas').evaluateAll(cutOff)).toBe(0);
});

test('the download is a Vite project that builds and draws', async () => {
  const [download] = await Promise.all([page.waitForEvent('download'), click('Download')]);
  const files = unzipSync(await readFile(await download.path()));
  const folder = await mkdtemp(join(tmpdir(), 'frusta-download-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  for (const [path, bytes] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
  // As npm would install them, but from this checkout.
  const root = join(folder, 'phone');
  await mkdir(join(root, 'node_modules'));
  for (const [name, version] of Object.entries(JSON.parse(strFromU8(files['phone/package.json'])).dependencies)) {
    const target = version.startsWith('file:') ? join(root, version.slice(5)) : resolve('node_modules', name);
    await symlink(target, join(root, 'node_modules', name), 'junction');
  }
  const options = { root, mode: 'production', logLevel: 'error' } as const;
  await build({ ...options, build: { minify: false, reportCompressedSize: false } });
  const server = await preview({ ...options, preview: { port: 0, host: '127.0.0.1' } });
  onTestFinished(() => server.close());
  await page.goto(server.resolvedUrls.local[0]);
  await eventually(async () => [...(await screenOf(page)).data.subarray(0, 3)]).toEqual(RED);
  await page.close();
});

test('a host whose policy forbids the sandbox is told what to change, and the text is there all the same', async () => {
  expect(await refused.locator('.messages .error').textContent()).toContain(
    'must serve playground/sandbox.html with no',
  );
  expect(await textOf(refused)).toContain('export default');
});
