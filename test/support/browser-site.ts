// Builds pages as a user's would be, and serves them as a strict static host would.

import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, inject, vi } from 'vitest';
import { ISOLATION } from '../../tools/isolation.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const POLICY = { 'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };

export interface Site {
  /** What is served. A test may write more files into it. */
  folder: string;
  /** A sub-path with no special headers, where an engine has one thread. */
  url: string;
  /** The same files, cross-origin isolated. */
  isolatedUrl: string;
}

/** The first file of a run that wants a site builds it. Any other waits for that, and then uses the same. */
async function builtOnce(root: string): Promise<string> {
  const place = join(inject('runFolder'), encodeURIComponent(resolve(root)));
  const [outDir, outcome] = [join(place, 'site'), join(place, 'outcome')];
  if (await mkdir(place, { recursive: true })) {
    const options = { outDir, reportCompressedSize: false };
    const built = build({
      root: resolve(root),
      configFile: resolve('vite.config.ts'),
      mode: 'production',
      logLevel: 'error',
      build: options,
    });
    await writeFile(outcome, await built.then(() => 'built', String));
  }
  const result = await vi.waitUntil(() => readFile(outcome, 'utf8').catch(() => ''), {
    timeout: 240_000,
    interval: 200,
  });
  if (result !== 'built') throw new Error(`${root} does not build: ${result}`);
  return outDir;
}

/**
 * Builds the index.html in `root` with the project's configuration, and serves it until the test file ends.
 * The studio, which is `.`, is taken from the last build.
 */
export async function serveSite(root: string): Promise<Site> {
  const folder = await mkdtemp(join(tmpdir(), 'frusta-site-'));
  const server = createServer(async (request, response) => {
    const [, mount, ...steps] = new URL(request.url ?? '/', 'http://localhost').pathname.split('/');
    try {
      const file = join(folder, steps.map(decodeURIComponent).join('/') || 'index.html');
      const body = await readFile(file.startsWith(folder) ? file : '');
      const type = TYPES[extname(file)] ?? 'application/octet-stream';
      response.writeHead(200, { 'Content-Type': type, ...POLICY, ...(mount === 'isolated' && ISOLATION) }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  afterAll(async () => {
    server.close();
    server.closeAllConnections();
    await rm(folder, { recursive: true, force: true });
  });
  await cp(root === '.' ? 'dist/studio' : await builtOnce(root), folder, { recursive: true });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { folder, url: `${origin}/plain/`, isolatedUrl: `${origin}/isolated/` };
}
