// A real browser for tests. Call `launchBrowser` and `serveSite` at the top of a test file: its pages and its site end with it.
import { readImage } from 'frusta/formats';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, expect, vi } from 'vitest';
import type { Image } from '../../src/base/image.ts';
import { toRgba } from '../../src/formats/image/to-rgba.ts';
import { browserPath } from './browser-path.ts';

export { type Site, serveSite } from './browser-site.ts';

/** Only how long a broken test takes to fail: nothing is asserted about time. */
export const PATIENCE_MS = 240_000;

/** Files that run in one process share these, each with pages of its own. They end with the process. */
const browsers = new Map<boolean, Promise<Browser>>();

/** With `webgl` there is GL in software, which every machine can have. Without, there is none. */
export async function launchBrowser({ webgl = false } = {}): Promise<Browser> {
  // The compositor stays off the emulated GPU, where it would be very slow.
  const gl = [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-gpu-compositing',
    '--disable-accelerated-2d-canvas',
  ];
  const args = webgl ? gl : ['--disable-3d-apis', '--disable-gpu'];
  const launch = browsers.get(webgl) ?? chromium.launch({ executablePath: browserPath(), args, timeout: PATIENCE_MS });
  browsers.set(webgl, launch);
  const browser = await launch;
  afterAll(() => Promise.all(browser.contexts().map((context) => context.close())));
  return browser;
}

/** Gives the page a clock that stands still but for `runFrames`, and for `spend(ms)` called from inside the page. */
function installClock() {
  const requests = new Map();
  let [nowMs, lastRequest] = [0, 0];
  performance.now = () => nowMs;
  window.requestAnimationFrame = (callback) => {
    requests.set(++lastRequest, callback);
    return lastRequest;
  };
  window.cancelAnimationFrame = (request) => void requests.delete(request);
  window.spend = (ms) => {
    nowMs += ms;
  };
  window.runFrame = (ms) => {
    nowMs += ms;
    for (const [request, callback] of [...requests]) if (requests.delete(request)) callback(nowMs);
  };
}

export interface PageOptions extends BrowserContextOptions {
  /** Frames come only from `runFrames`, so that results do not depend on the machine's speed. */
  manualClock?: boolean;
  /** Runs in the page before its own scripts. */
  before?: () => void;
}

export interface OpenPage {
  page: Page;
  /** Uncaught errors and breaches of the content security policy, so far. */
  faults: string[];
}

/** Opens a small page, and waits until it has set `window.frusta` or shows an error. */
export async function openPage(browser: Browser, url: string, options: PageOptions = {}): Promise<OpenPage> {
  const { manualClock, before, ...context } = options;
  const page = await browser.newPage({ viewport: { width: 160, height: 120 }, ...context });
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  if (manualClock) await page.addInitScript(installClock);
  if (before) await page.addInitScript(before);
  await page.goto(url);
  const isSettled = async () =>
    faults.length > 0 || page.evaluate(() => 'frusta' in window || !!document.querySelector('[role=alert]'));
  await vi.waitUntil(isSettled, { timeout: PATIENCE_MS });
  expect(faults).toEqual([]);
  return { page, faults };
}

export const eventually = <Value>(read: () => Value | Promise<Value>) => expect.poll(read, { timeout: PATIENCE_MS });

/** Under `manualClock`: frames that each come `ms` after the last. */
export const runFrames = (page: Page, count: number, ms = 20): Promise<void> =>
  page.evaluate(
    ([count, ms]) => {
      for (let frame = 0; frame < count; frame++) window.runFrame(ms);
    },
    [count, ms],
  );

/** What is on the screen, as RGBA. */
export async function screenOf(page: Page): Promise<Image> {
  const image = await readImage({ name: 'screen.png', bytes: await page.screenshot() });
  return { width: image.width, height: image.height, data: toRgba(image) };
}
