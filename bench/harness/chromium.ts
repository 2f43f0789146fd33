import type { Image } from 'frusta';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { browserPath } from '../../test/support/browser-path.ts';
import { ISOLATION } from '../../tools/isolation.ts';
import type { Commands } from '../page/main.ts';
import type { Renderer } from './duel.ts';
import { inProject, withFolder } from './places.ts';
import { SIZE } from './turns.ts';

/** Calls one of the page's commands. */
export type Call = <Name extends keyof Commands>(
  name: Name,
  ...args: Parameters<Commands[Name]>
) => Promise<Awaited<ReturnType<Commands[Name]>>>;

/** Builds bench/page as a user's page is built, from dist/, and opens it on loopback in a Chromium with these flags. */
export function withPage<Value>(flags: string[], use: (call: Call, version: string) => Promise<Value>): Promise<Value> {
  return withFolder(async (outDir) => {
    const site = { root: inProject('bench/page'), configFile: false, logLevel: 'error', build: { outDir } } as const;
    await build(site);
    const server = await preview({ ...site, preview: { host: '127.0.0.1', port: 0, headers: ISOLATION } });
    const launch = chromium.launch({ executablePath: browserPath(), args: flags });
    try {
      const browser = await launch;
      const page = await browser.newPage({ viewport: SIZE });
      page.on('pageerror', (error) => console.error(error));
      page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
      await page.goto(server.resolvedUrls?.local[0] ?? '');
      const call: Call = (name, ...args) => page.evaluate(`commands.${name}(...${JSON.stringify(args)})`);
      return await use(call, `Chromium ${browser.version()}`);
    } finally {
      await server.close();
      await (await launch).close();
    }
  });
}

/** The same, with WebGL on Mesa's llvmpipe, and none of its shaders kept from an earlier run. */
export function withLlvmpipePage<Value>(use: (call: Call, version: string) => Promise<Value>): Promise<Value> {
  Object.assign(process.env, {
    EGL_PLATFORM: 'surfaceless',
    LIBGL_ALWAYS_SOFTWARE: '1',
    MESA_SHADER_CACHE_DISABLE: 'true',
  });
  return withPage(['--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist'], use);
}

const imageOf = (base64: string): Image => ({ ...SIZE, data: Buffer.from(base64, 'base64') });

export const frustaIn = (call: Call): Renderer => ({
  turn: (ticks) => call('turn', ticks),
  picture: () => call('pixels').then(imageOf),
});

export const peerIn = (call: Call, setup = 0): Renderer => ({
  turn: (ticks) => call('peerTurn', setup, ticks),
  picture: () => call('peerPixels', setup).then(imageOf),
});
